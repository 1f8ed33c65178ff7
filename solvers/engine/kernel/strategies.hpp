#pragma once

#include <array>
#include <string_view>

namespace seesaw::engine {

/// How a search branches, and which of the dearer rules it applies.
struct Strategy {
  enum class Branching {
    least_support,  ///< In two, on the vertex of the rest with the least support.
    most_excess,    ///< In two, on the candidate with the most excess.
    partition,      ///< On what a cover by parts, then by colour classes, leaves.
    colour,         ///< On what a cover by colour classes leaves.
  };
  std::string_view name;
  Branching branching = Branching::partition;
  /// Every node gets a fresh partition, and the degree and exchange rules.
  bool thorough = false;
  bool budget = false;
  bool multipliers = false;
  /// Weighs its work in a race, in percent. Specialists look better on small heats than they are.
  int handicap = 100;
};

/// The strategies that compete, starting from the first. Each wins by far on some graphs.
inline constexpr std::array<Strategy, 5> strategies{{
    {.name = "pivot",
     .branching = Strategy::Branching::least_support,
     .thorough = true,
     .budget = true},
    {.name = "lean", .branching = Strategy::Branching::least_support, .budget = true},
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
/// With stand-in members for the classes of a colouring, it branches on the smallest class.
inline constexpr std::size_t strategy_for_hidden_parts = 2;
static_assert(strategies[strategy_for_hidden_parts].name == "partition");

}  // namespace seesaw::engine
