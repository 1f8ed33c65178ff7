#include "solvers/auto/matrix_plan.hpp"

#include <unordered_map>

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

/// The matrix of the vertices that have these names, in their order.
std::shared_ptr<MissMatrix> part_of(const MissMatrix& matrix, const std::vector<Vertex>& names,
                                    const Kernel& kernel, Meter& meter) {
  std::unordered_map<Vertex, int> place;
  for (int v = 0; v < matrix.size(); ++v) place[matrix.names[v]] = v;
  std::vector<int> order;
  order.reserve(names.size());
  for (const Vertex name : names) order.push_back(place.at(name));
  auto part = std::make_shared<MissMatrix>();
  kernel.pack(matrix, order, *part, meter);
  return part;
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

MatrixPlan::MatrixPlan(const MissMatrix& unordered, const Remains& remains,
                       const Settings& settings, SolveState& state)
    : settings_(settings), state_(state) {
  Meter meter(state);
  for (const Remains& side : remains.sides) {
    sides_.push_back({part_of(unordered, side.within.value(), *settings.kernel, meter), side});
  }
  if (!sides_.empty()) return;
  earlier_ = remains;
  whole_ = Subproblem::whole(part_of(unordered, remains.order, *settings.kernel, meter), state.k(),
                             static_cast<int>(remains.order.size()));
  if (!whole_.choose_all(state.required())) state.prove_upper_bound(state.best_size());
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
  std::vector<Vertex> best = state_.best();
  std::ranges::sort(best);
  for (const std::vector<int>& vertices : sides) {
    Side& side = sides_.emplace_back();
    settings_.kernel->pack(*whole_.matrix, vertices, *side.matrix, meter);
    side.remains = {.best = share_of(best, side.matrix->names),
                    .bound = ColouringBound(side.matrix, state_.k(), meter).value(),
                    .within = side.matrix->names};
  }
}

std::optional<Roots> MatrixPlan::next_roots() {
  if (sides_.empty()) return state_.proved() ? std::nullopt : std::optional(roots());
  for (;;) {
    if (side_plan_) {
      if (std::optional<Roots> roots = side_plan_->next_roots()) return roots;
      Remains& solved = sides_[side_++].remains;
      solved = {side_state_->best(), side_state_->best_size(), std::move(solved.within)};
      side_plan_.reset();
    }
    int bound = 0;
    std::vector<Vertex> others;
    for (std::size_t i = 0; i < sides_.size(); ++i) {
      const Remains& side = sides_[i].remains;
      bound += side.bound;
      if (i != side_) others.insert(others.end(), side.best.begin(), side.best.end());
    }
    state_.prove_upper_bound(bound, "join");
    if (state_.proved()) return std::nullopt;
    const auto& [matrix, remains] = sides_.at(side_);
    side_state_ = std::make_unique<SolveState>(state_, matrix->names, std::move(others),
                                               bound - remains.bound);
    side_state_->offer(remains.best);
    side_state_->prove_upper_bound(remains.bound);
    side_plan_ = remains.begun()
                     ? std::make_unique<MatrixPlan>(*matrix, remains, settings_, *side_state_)
                     : std::make_unique<MatrixPlan>(*matrix, settings_, *side_state_);
  }
}

Remains MatrixPlan::remains(Remains of_roots) const {
  if (sides_.empty()) return of_roots;
  Remains all{state_.best(), state_.upper_bound()};
  for (const Side& side : sides_) all.sides.push_back(side.remains);
  all.sides[side_] = side_plan_->remains(std::move(of_roots));
  all.sides[side_].within = sides_[side_].remains.within;
  return all;
}

/// The kernel colours greedily. Where the graph hides a far better colouring, which nearly meets
/// the best size, the search is given that one.
std::optional<Subproblem> MatrixPlan::guided_by_colouring(Meter& meter) const {
  ColouringBound colouring(whole_.matrix, state_.k(), meter);
  const int greedy = colouring.value();
  // The filling rule makes use of any colouring that is nearly tight for a clique.
  const bool is_clique = state_.k() == 1;
  const auto is_hidden = [&] {
    return (is_clique || colouring.value() <= tuning::hidden_per_greedy * greedy) &&
           colouring.value() <= tuning::hidden_per_best * state_.best_size();
  };
  if (greedy > (is_clique ? 3 : 2) * state_.best_size() ||
      2 * whole_.matrix->size() > MissMatrix::most_vertices)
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
  Meter meter(state_);
  roots.order = [matrix = whole_.matrix] { return matrix->names; };
  roots.make_opener = [all = choose_tasks(roots, meter)] {
    return [&](const Task& task, int /*to_beat*/, Meter&) {
      std::optional node = OpenNode{all, task.symmetric};
      if (!node->problem.narrow_to(task)) node.reset();
      return node;
    };
  };
  return roots;
}

/// Returns the subproblem that the tasks are cut from.
Subproblem MatrixPlan::choose_tasks(Roots& roots, Meter& meter) const {
  if (earlier_) {
    take_up(*earlier_, roots);
    const bool may_be_guided = roots.first_strategy == strategy_for_hidden_parts &&
                               std::ranges::none_of(roots.tasks, &Task::symmetric);
    return may_be_guided ? guided_by_colouring(meter).value_or(whole_) : whole_;
  }
  const std::vector<int> orbit =
      settings_.symmetry ? find_orbit(whole_, *settings_.kernel, meter) : std::vector<int>{};
  if (!orbit.empty()) {
    Subproblem without = whole_;
    const Subproblem with_first = split_on_orbit(without, orbit);
    roots.tasks = {without.task(true), with_first.task(true)};
    return whole_;
  }
  if (sparse_complement_) {
    roots.tasks = {whole_.task(false)};
    roots.first_strategy = strategy_for_sparse_complements;
    return whole_;
  }
  if (std::optional<Subproblem> guided = guided_by_colouring(meter)) {
    roots.tasks = {whole_.task(false)};
    roots.first_strategy = strategy_for_hidden_parts;
    return std::move(*guided);
  }
  // Root v has the solutions whose last candidate is v. The first roots are too small to matter.
  const int first = std::max(0, state_.best_size() - static_cast<int>(whole_.chosen.size()));
  for (int v = first; v < whole_.matrix->size(); ++v) {
    if (whole_.is_candidate(v)) roots.tasks.push_back({.root = v});
  }
  roots.are_vertices = true;
  return whole_;
}

}  // namespace seesaw::engine
