#include "solvers/auto/auto.hpp"

#include "solvers/engine/heuristics/first_solution.hpp"
#include "solvers/engine/heuristics/scout.hpp"
#include "solvers/engine/jobs/side_jobs.hpp"

namespace seesaw::engine {
namespace {

/// The required vertices, and then the first others, up to `count`.
std::vector<Vertex> first_vertices(const std::vector<Vertex>& required, std::size_t count) {
  std::vector<Vertex> vertices = required;
  for (Vertex v = 0; vertices.size() < count; ++v) {
    if (!std::ranges::binary_search(required, v)) vertices.push_back(v);
  }
  return vertices;
}

}  // namespace

Auto::Auto(const Graph& graph, const Settings& settings, SolveState& state, const Remains& earlier)
    : settings_(settings), state_(state), schedule_(settings_) {
  InducedGraph input(graph);
  if (earlier.begun()) {
    take_up_search(input, earlier);
  } else {
    // Any k vertices are a k-plex.
    state.offer(
        first_vertices(state.required(), std::min<Vertex>(graph.vertex_count(), state.k())));
    for (const Vertex v : state.required()) {
      state.prove_upper_bound(static_cast<int>(graph.degree(v)) + state.k(), "degree");
    }
  }
  if (state.proved()) return;
  if (earlier.within) {
    input = input.on(*earlier.within, settings, state);
    small_sizes_.emplace(settings_, state, earlier.hint("sieve_work"));
  }
  if (!earlier.begun()) {
    begin(input);
  } else if (earlier.within) {
    core_ = Core::of(input, state.best_size() + 1, settings, state);
    searched_vertices_ = core_->order.core(state.degree_sought()).size();
  }
}

void Auto::begin(const InducedGraph& input) {
  const Vertex n = input.vertex_count();
  Meter meter(state_);
  const bool dense = is_dense(n, input.edge_count()) && state_.k() < tuning::least_k_for_pieces;
  if (settings_.one_matrix.value_or(dense) && n > 0) {
    matrix_.emplace(input.matrix_of(first_vertices({}, n), meter), settings_, state_);
    return;
  }
  if (settings_.heuristics && !state_.required().empty()) {
    improve_nearby(input, state_.best(), settings_, meter);
  } else if (settings_.heuristics && n > settings_.largest_peeled_whole) {
    scout(input, settings_, state_);
  }
  core_ = Core::of(input, state_.best_size() + 1, settings_, state_);
  state_.prove_upper_bound(core_->order.degeneracy() + state_.k(), "degree");
  find_first_solution(*core_, settings_, meter);
}

void Auto::take_up_search(const InducedGraph& input, const Remains& earlier) {
  std::vector<Vertex> vertices = earlier.order;
  for (const Remains& side : earlier.sides) {
    vertices.insert(vertices.end(), side.within.value().begin(), side.within.value().end());
  }
  // The lists look only for more than k vertices, and around some that are chosen.
  const bool needs_matrix = !earlier.sides.empty() || state_.best_size() < state_.k() ||
                            std::ranges::any_of(earlier.tasks, [](const Task& task) {
                              return !task.root && task.chosen.empty();
                            });
  const bool fits = vertices.size() <= MissMatrix::most_vertices;
  if (needs_matrix && !fits) throw InputError("the checkpoint needs a matrix that is too large");
  if (needs_matrix || (fits && settings_.one_matrix.value_or(earlier.hint("matrix") != 0))) {
    Meter meter(state_);
    matrix_.emplace(input.matrix_of(vertices, meter), earlier, settings_, state_);
    return;
  }
  const auto two_hop = std::make_shared<const TwoHopRoots>(input, earlier, settings_, state_);
  Roots roots = roots_of(two_hop, settings_, state_);
  take_up(earlier, roots);
  start_search(std::move(roots), walk_job(two_hop, settings_));
}

void Auto::advance(std::uint64_t until, const std::function<void()>& at_rest) {
  for (plan(); !state_.proved() && schedule_.work() < until; plan()) {
    state_.begin_search();
    const std::uint64_t so_far = schedule_.work() - search_start_;
    if (schedule_.work() >= next_forecast_) {
      next_forecast_ =
          schedule_.work() + std::max(so_far, tuning::moments_to_first_plan * settings_.moment);
      if (so_far > 0 && settings_.forecasts && deciding_search() != nullptr) {
        const std::uint64_t budget =
            tuning::work_for_forecast(so_far / schedule_.threads(), settings_.moment);
        schedule_.forecast_work = lookout_.look(*search_, so_far, budget, settings_);
      }
    }
    schedule_.run(std::min(until, next_forecast_));
    if (at_rest) at_rest();
  }
}

std::optional<Remains> Auto::remains(bool tasks_only) const {
  if (planning_ || state_.proved()) return std::nullopt;
  Remains open{state_.best(), state_.upper_bound()};
  if (search_) open = remains_of(*search_, schedule_.accounts());
  if (search_ && matrix_) open = matrix_->remains(std::move(open));
  if (!core_ || !small_sizes_ || !SmallSizes::are_open(settings_, state_)) return open;

  std::vector<Vertex> left = small_sizes_->left(*core_);
  std::ranges::sort(left);
  if (left.empty()) return Remains{open.best, 0};
  if (!tasks_only) {
    open.within = core_->graph.names_of(left);
    open.hints["sieve_work"] = small_sizes_->work_per_root();
  } else if (!open.begun() || !schedule_.favours_search) {
    open = {.best = state_.best(), .bound = state_.upper_bound()};
    for (const Vertex v : core_->order.core(0)) {
      if (std::ranges::binary_search(left, v)) open.order.push_back(core_->graph.name(v));
    }
    for (Vertex root = 0; root < open.order.size(); ++root) open.tasks.push_back({.root = root});
  }
  return open;
}

const RootSearch* Auto::deciding_search() const {
  return search_ && schedule_.favours_search ? &*search_ : nullptr;
}

/// Sizes up to 2k - 1 may fall to the sieve or to a search, so both run. Larger ones are the
/// search's alone.
void Auto::plan() {
  planning_ = true;
  if (search_ && !schedule_.has(JobKind::search)) stop_search();
  if (core_ && !state_.proved()) {
    // Screening the roots finds good k-plexes, so it comes before the sieve.
    if (schedule_.work() == 0 && state_.upper_bound() > least_two_hop_size(state_))
      choose_search(false);
    if (SmallSizes::are_open(settings_, state_)) {
      if (!small_sizes_) small_sizes_.emplace(settings_, state_);
      core_ = small_sizes_->keep_sifting(core_, schedule_);
      if (!state_.proved()) choose_search(small_sizes_->is_one_dense_spot(*core_));
    } else if (!state_.proved()) {
      schedule_.stop_small_sizes();
      choose_search(true);
    }
  }
  if (matrix_ && !search_ && !state_.proved()) {
    if (std::optional<Roots> roots = matrix_->next_roots()) start_search(std::move(*roots));
  }
  planning_ = false;
}

/// Sets up the search that suits the core, unless one is under way that is still worth keeping.
void Auto::choose_search(bool favoured) {
  const std::span<const Vertex> vertices = core_->order.core(state_.degree_sought());
  const std::size_t size = vertices.size();
  const std::uint64_t edges = core_->order.edges_among(size);
  const bool was_favoured = std::exchange(schedule_.favours_search, favoured);
  const bool outdated = !was_favoured && (favoured ? 8 * size < 7 * searched_vertices_
                                                   : 2 * size < searched_vertices_);
  if ((search_ || matrix_) && !outdated) return;

  const bool large_sizes_open = state_.upper_bound() >= least_two_hop_size(state_);
  const bool one_matrix = settings_.one_matrix.value_or(
      is_dense(size, edges) ||
      size <= (large_sizes_open ? small_matrix : tuning::largest_matrix_beside_sieve));
  const bool screens = !one_matrix && state_.upper_bound() > least_two_hop_size(state_);
  if (!favoured && !screens &&
      schedule_.work() < tuning::set_up_per_edge * edges + tuning::set_up_per_pair * size * size)
    return;
  if (!one_matrix && !large_sizes_open) return;

  stop_search();
  matrix_.reset();
  if (one_matrix) {
    Meter meter(state_);
    matrix_.emplace(core_->graph.matrix_of(vertices, meter), settings_, state_);
  } else {
    const auto two_hop = std::make_shared<const TwoHopRoots>(core_, settings_, state_);
    start_search(roots_of(two_hop, settings_, state_), walk_job(two_hop, settings_));
  }
  searched_vertices_ = core_->order.core(state_.degree_sought()).size();
}

void Auto::start_search(Roots all, MakeJob walk) {
  const std::size_t strategy = settings_.only_strategy.value_or(all.first_strategy);
  lookout_ = {};
  RootSearch& search = search_.emplace(std::move(all), strategy, schedule_.threads());
  SolveState& state = search.roots.state;
  search_start_ = next_forecast_ = schedule_.work();
  schedule_.earlier = search.roots.earlier;
  schedule_.start(JobKind::search, state, [&](Meter& meter, int thread) -> Job {
    return [worker = std::make_shared<Worker>(search, settings_, meter, thread)] {
      return worker->advance();
    };
  });
  schedule_.start(JobKind::probe, state, probe_job(search, settings_));
  if (const auto& matrix = search.roots.matrix) {
    walk = walk_job(matrix, settings_);
    schedule_.start(JobKind::colouring, state, colouring_job(matrix));
    schedule_.start(JobKind::eigenvalue, state, eigenvalue_job(matrix, settings_));
  }
  schedule_.start(JobKind::walk, state, std::move(walk));
}

void Auto::stop_search() {
  schedule_.stop_search();
  search_.reset();
}

}  // namespace seesaw::engine
