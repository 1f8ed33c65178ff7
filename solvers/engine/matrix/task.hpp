#pragma once

#include <optional>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw::engine {

/// A set of k-plexes, in the input's numbering: those that have the chosen vertices, and otherwise
/// only candidates. It needs no matrix and no rule of a search to be understood, so it can be
/// saved.
struct Task {
  /// If set, a place in the search's order. Its vertex and the required ones are then the chosen,
  /// and those before it are the candidates.
  std::optional<Vertex> root{};
  std::vector<Vertex> chosen{};  ///< Ascending. The required ones are among them.
  std::vector<Vertex> candidates{};
  bool symmetric = false;  ///< Whether to look for an orbit in it.
  std::uint32_t part = 0;  ///< In a divided solve.
};

}  // namespace seesaw::engine
