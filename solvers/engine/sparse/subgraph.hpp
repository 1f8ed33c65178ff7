#pragma once

#include <span>
#include <vector>

#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::engine {

/// An induced subgraph of the input, numbered afresh but in the same order. A vertex's *name* is
/// its number in the input. Copies share their storage.
class InducedGraph : public Graph {
 public:
  /// All of the input.
  explicit InducedGraph(const Graph& input) : Graph(input) {}

  Vertex name(Vertex v) const { return names_ ? (*names_)[v] : v; }
  std::vector<Vertex> names_of(std::span<const Vertex> vertices) const;
  /// The vertices that have these names. Names that are not here are left out.
  std::vector<Vertex> find(std::vector<Vertex> names) const;

  /// The matrix of `vertices`, in their order.
  MissMatrix matrix_of(std::span<const Vertex> vertices, Meter& meter) const;

  /// The subgraph on `vertices`, which may repeat.
  InducedGraph on(std::span<const Vertex> vertices, const Settings& settings,
                  SolveState& state) const;

  /// The vertices that have `least` neighbours or more.
  std::vector<Vertex> with_degree(Vertex least, const Settings& settings) const;

  /// A subgraph that holds every subgraph whose degrees are `degree` or more, and little else. It
  /// is found by sweeps that read the lists in order, and only those of that degree.
  InducedGraph near_core(int degree, const Settings& settings, SolveState& state) const;

 private:
  class Selection;
  InducedGraph on(Selection& kept, const Settings& settings, SolveState& state) const;

  std::shared_ptr<const std::vector<Vertex>> names_;  ///< Ascending. None for all of the input.
};

/// Asks the memory for the start of a list that will be read soon. Unless this is inlined at once,
/// g++ takes it for a function without effect, and drops the call.
[[gnu::always_inline]] inline void prefetch_list(std::span<const Vertex> list) {
  constexpr std::size_t per_line = 16;
  const auto line = [&](std::size_t i) {
    return list.data() + std::min(per_line * i, list.size());
  };
  __builtin_prefetch(line(0));
  __builtin_prefetch(line(1));
  if (list.size() <= per_line * 3 / 2) return;
  for (std::size_t i = 2; i < 5; ++i) __builtin_prefetch(line(i));
}

}  // namespace seesaw::engine
