#include "solvers/auto/matrix_plan.hpp"

#include <unordered_set>

#include "solvers/engine/colouring/colouring_bound.hpp"
#include "solvers/engine/heuristics/first_solution.hpp"
#include "solvers/engine/symmetry/orbit_branching.hpp"
#include "solvers/engine/symmetry/symmetry.hpp"

namespace seesaw::engine {
namespace {

/// The smallest first.
std::vector<std::vector<int>> sides_of(const MissMatrix& matrix, Meter& meter) {
  std::vector<Word> unreached(matrix.words());
  for (int w = 0; w < matrix.words(); ++w) unreached[w] = prefix_word(matrix.size(), w);
  std::vector<std::vector<int>> sides;
  for (int start = 0, left = matrix.size(); left > 0; ++start) {
    if ((unreached[start / 64] & bit_of(start)) == 0) continue;
    unreached[start / 64] &= ~bit_of(start);
    std::vector<int>& side = sides.emplace_back(1, start);
    for (std::size_t i = 0; i < side.size() && std::ssize(side) < left; ++i) {
      for (int w = 0; w < matrix.words(); ++w) {
        Word reached = unreached[w] & matrix.plane(w)[side[i]];
        unreached[w] &= ~reached;
        for (; reached != 0; reached &= reached - 1)
          side.push_back(64 * w + std::countr_zero(reached));
      }
      meter.spend(2 * matrix.words());
    }
    left -= static_cast<int>(side.size());
  }
  std::stable_sort(sides.begin(), sides.end(),
                   [](const auto& one, const auto& other) { return one.size() < other.size(); });
  return sides;
}

/// Where a vertex misses little more than it may, the exchange and join rules undo most of
/// the graph. That should happen once, not in every root.
bool has_sparse_complement(const MatrixPeeling& peeling, int k) {
  const auto size = std::ssize(peeling.order);
  std::int64_t missing_edges = 0;
  for (int v = 0; v < size; ++v) missing_edges += v - peeling.degrees[v];
  return 2 * missing_edges <= size * (k + 3);
}

}  // namespace

MatrixPlan::MatrixPlan(const MissMatrix& unordered, const Settings& settings, SolveState& state)
    : settings_(settings), state_(state) {
  const int k = state.k();
  Meter meter(state);
  MatrixPeeling peeling = peel_and_walk(unordered, settings, meter);
  state.prove_upper_bound(std::min(unordered.size(), peeling.degeneracy() + k), "degree");
  if (state.proved()) return;
  while (peeling.degrees[peeling.order.size() - 1] < state.degree_sought())
    peeling.order.pop_back();
  sparse_complement_ = has_sparse_complement(peeling, k);
  const auto matrix = std::make_shared<MissMatrix>();
  settings.kernel->pack(unordered, peeling.order, *matrix, meter);

  state.begin_search();
  state.prove_upper_bound(ColouringBound(matrix, k, meter).value(), "colouring");
  whole_ = Subproblem::whole(matrix, k, matrix->size());
  if (state.proved() || !whole_.choose_all(state.required()) || is_solved_at_once(meter)) {
    state.prove_upper_bound(state.best_size());
  } else {
    find_sides(meter);
  }
}

/// Whether some strategy settles the whole graph at once, as bounds often do.
bool MatrixPlan::is_solved_at_once(Meter& meter) {
  SearchContext context{meter, Incumbent(state_), settings_.moment};
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    const Allowance allowance(meter, settings_.moment / 5);
    context.strategy = strategies[settings_.only_strategy.value_or(i)];
    if (settings_.kernel->search(whole_, context)) return true;
  }
  return false;
}

void MatrixPlan::find_sides(Meter& meter) {
  const std::vector<std::vector<int>> sides = sides_of(*whole_.matrix, meter);
  if (sides.size() < 2 || std::ssize(sides[sides.size() - 2]) <= state_.k()) return;
  const std::vector<Vertex> best = state_.best();
  const std::unordered_set<Vertex> in_best(best.begin(), best.end());
  for (const std::vector<int>& vertices : sides) {
    Side& side = sides_.emplace_back();
    settings_.kernel->pack(*whole_.matrix, vertices, *side.matrix, meter);
    for (const Vertex name : side.matrix->names) {
      if (in_best.contains(name)) side.best.push_back(name);
    }
    side.bound = ColouringBound(side.matrix, state_.k(), meter).value();
  }
}

std::optional<Roots> MatrixPlan::next_roots() {
  if (sides_.empty()) return state_.proved() ? std::nullopt : std::optional(roots());
  for (;;) {
    if (side_plan_) {
      if (std::optional<Roots> roots = side_plan_->next_roots()) return roots;
      sides_[side_].best = side_state_->best();
      sides_[side_++].bound = side_state_->best_size();
      side_plan_.reset();
    }
    int bound = 0;
    std::vector<Vertex> others;
    for (std::size_t i = 0; i < sides_.size(); ++i) {
      bound += sides_[i].bound;
      if (i != side_) others.insert(others.end(), sides_[i].best.begin(), sides_[i].best.end());
    }
    state_.prove_upper_bound(bound, "join");
    if (state_.proved()) return std::nullopt;
    const Side& side = sides_.at(side_);
    side_state_ = std::make_unique<SolveState>(state_, side.matrix->names, std::move(others),
                                               bound - side.bound);
    side_state_->offer(side.best);
    side_plan_ = std::make_unique<MatrixPlan>(*side.matrix, settings_, *side_state_);
  }
}

/// The kernel colours greedily. Where the graph hides a far better colouring, which nearly meets
/// the best size, the search is given that one.
std::optional<Subproblem> MatrixPlan::guided_by_colouring(Meter& meter) const {
  ColouringBound colouring(whole_.matrix, state_.k(), meter);
  const int greedy = colouring.value();
  const auto is_hidden = [&] {
    return colouring.value() <= tuning::hidden_per_greedy * greedy &&
           colouring.value() <= tuning::hidden_per_best * state_.best_size();
  };
  if (greedy > 2 * state_.best_size() || 2 * whole_.matrix->size() > MissMatrix::most_vertices)
    return std::nullopt;
  for (int in_vain = 0; in_vain < (is_hidden() ? 5 : 1) && !state_.proved();) {
    const int before = colouring.value();
    const Allowance allowance(meter, tuning::moments_to_recolour * settings_.moment);
    colouring.improve(meter);
    state_.prove_upper_bound(colouring.value(), "colouring");
    in_vain = colouring.value() < before ? 0 : in_vain + 1;
  }
  if (!is_hidden()) return std::nullopt;
  Subproblem guided = colouring.with_classes();
  guided.choose_all(state_.required());
  return guided;
}

Roots MatrixPlan::roots() const {
  Roots roots{.state = state_, .matrix = whole_.matrix};
  std::vector<OpenNode> nodes{{whole_}};
  Meter meter(state_);
  const std::vector<int> orbit =
      settings_.symmetry ? find_orbit(whole_, *settings_.kernel, meter) : std::vector<int>{};
  if (!orbit.empty()) {
    nodes.push_back({split_on_orbit(nodes[0].problem, orbit), true});
    nodes[0].symmetric = true;
  } else if (sparse_complement_) {
    roots.first_strategy = strategy_for_sparse_complements;
  } else if (std::optional<Subproblem> guided = guided_by_colouring(meter)) {
    nodes[0].problem = std::move(*guided);
    roots.first_strategy = strategy_for_hidden_parts;
  } else {
    // Root v has the solutions whose last candidate is v. The first roots are too small to matter.
    const int first = std::max(0, state_.best_size() - static_cast<int>(whole_.chosen.size()));
    const auto open = [first, whole = whole_](std::size_t index, int /*to_beat*/, Meter&) {
      const int root = first + static_cast<int>(index);
      if (!whole.is_candidate(root)) return std::optional<OpenNode>();
      std::optional node = OpenNode{whole};
      for (int w = 0; w < whole.matrix->words(); ++w)
        node->problem.candidates[w] &= prefix_word(root + 1, w);
      node->problem.choose(root);
      return node;
    };
    roots.count = std::max(0, whole_.matrix->size() - first);
    roots.are_vertices = true;
    roots.make_opener = [open] { return open; };
    return roots;
  }
  roots.count = nodes.size();
  roots.make_opener = [nodes] {
    return [&](std::size_t index, int /*to_beat*/, Meter&) { return nodes[index]; };
  };
  return roots;
}

}  // namespace seesaw::engine
