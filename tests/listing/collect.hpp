#pragma once

#include <algorithm>
#include <vector>

#include "solvers/listing/listing.hpp"

namespace seesaw::testing {

using Kplexes = std::vector<std::vector<Vertex>>;

inline Kplexes sorted(Kplexes kplexes) {
  std::sort(kplexes.begin(), kplexes.end());
  return kplexes;
}

/// In the order in which they are listed.
inline Kplexes collect(const Graph& graph, const ListOptions& options,
                       const engine::Settings& settings = {}) {
  Kplexes all;
  const auto keep = [&](std::span<const Vertex> kplex) {
    all.emplace_back(kplex.begin(), kplex.end());
    return true;
  };
  listing::list_kplexes(graph, options, keep, settings);
  return all;
}

}  // namespace seesaw::testing
