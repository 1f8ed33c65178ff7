#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "solvers/auto/kernel/kernel.hpp"

namespace seesaw::automatic {

/// The strategies that compete, starting from the first. Each wins by far on some graphs.
inline constexpr std::array<Strategy, 5> strategies{{
    {.name = "pivot",
     .branching = Strategy::Branching::least_support,
     .thorough = true,
     .budget = true},
    {.name = "lean",
     .branching = Strategy::Branching::least_support,
     .budget = true,
     .handicap = 115},
    {.name = "partition", .branching = Strategy::Branching::partition, .thorough = true},
    {.name = "multipliers",
     .branching = Strategy::Branching::most_excess,
     .thorough = true,
     .multipliers = true,
     .handicap = 350},
    {.name = "colour", .branching = Strategy::Branching::colour, .handicap = 125},
}};

/// On a sparse complement, branching next to the members lets exchanges do the rest.
inline constexpr std::size_t strategy_for_sparse_complements = 3;
static_assert(strategies[strategy_for_sparse_complements].name == "multipliers");

/// How `auto` spends its effort. Every setting gives exact answers. Tests change them to reach, on
/// small graphs, what only large or hard ones reach otherwise.
struct Settings {
  const Kernel* kernel = usable_kernels().back();
  int threads = 1;
  std::optional<std::size_t> only_strategy{};
  /// Whether to hold the whole graph in one matrix. By default its size and density decide.
  std::optional<bool> one_matrix{};
  bool heuristics = true;
  bool symmetry = true;
  /// Whether sizes below 2k - 1 may be put together from components, or are left to the lists.
  bool knapsack = true;
  /// A two-hop subproblem of more vertices is searched on the adjacency lists.
  int largest_two_hop_matrix = 16384;
  /// A sparse graph of more vertices is sampled, and cut down to a core, before it is peeled.
  Vertex largest_peeled_whole = 1 << 18;
  /// If set, a search that lasts is handed to it, and the solve then ends as if interrupted.
  const Survey* survey = nullptr;
  /// The work that counts as a moment, about 0.1 ms. All schedules are multiples of it.
  std::uint64_t moment = 100'000;
};

}  // namespace seesaw::automatic
