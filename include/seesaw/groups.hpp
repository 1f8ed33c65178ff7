#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "seesaw/solve.hpp"

namespace seesaw {

/// A k-plex among the vertices that the groups before it have left.
struct Group {
  std::vector<Vertex> vertices;  ///< Ascending.
  std::uint64_t edges = 0;       ///< Among them.
  std::size_t upper_bound = 0;   ///< No k-plex of what was left is larger.

  bool proved() const { return vertices.size() == upper_bound; }
  /// Its share of the possible edges, from 0 to 1.
  double density() const;
};

struct GroupOptions {
  int k = 2;
  std::optional<std::size_t> top = 10;  ///< The most groups, or nothing for all.
  /// At least 1. By default 2k - 1, from which every k-plex is connected, but no less than 3.
  std::optional<std::size_t> min_size{};
  /// For all groups together. One that is hard gets a part of it, and is then taken unproved.
  std::optional<double> cutoff_seconds{};
  int threads = 1;  ///< 0 means all cores.
  /// Set it from any thread or a signal handler to stop, with the best group that is under way.
  const std::atomic<bool>* cancel = nullptr;
  /// Follows each group that needs a long search, one call at a time.
  std::function<void(const Progress&)> on_progress{};
  /// Receives each group as soon as it is found, on the caller's thread.
  std::function<void(const Group&)> on_group{};
};

struct GroupsResult {
  /// `optimal` if the groups are complete and each is proved.
  Status status = Status::optimal;
  std::vector<Group> groups;
  bool complete = true;  ///< There are `top` groups, or no k-plex of `min_size` is left.
  std::size_t min_size = 0;
  double seconds = 0;
};

/// Finds a largest k-plex, then a largest among the other vertices, and so on, and checks each
/// against `graph`. Unless time runs out, the choice among equal sizes depends on the graph and k
/// alone. Throws InputError on bad options.
GroupsResult find_groups(const Graph& graph, const GroupOptions& options);

}  // namespace seesaw
