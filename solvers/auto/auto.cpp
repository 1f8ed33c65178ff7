#include "solvers/auto/auto.hpp"

#include <numeric>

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

Auto::Auto(const Graph& graph, const Settings& settings, SolveState& state)
    : settings_(settings), state_(state), schedule_(settings_) {
  const Vertex n = graph.vertex_count();
  const InducedGraph input(graph);
  Meter meter(state);
  // Any k vertices are a k-plex.
  state.offer(first_vertices(state.required(), std::min<Vertex>(n, state.k())));
  for (const Vertex v : state.required()) {
    state.prove_upper_bound(static_cast<int>(graph.degree(v)) + state.k(), "degree");
  }
  if (state.proved()) return;

  const bool dense = is_dense(n, graph.edge_count()) && state.k() < tuning::least_k_for_pieces;
  if (settings.one_matrix.value_or(dense)) {
    matrix_.emplace(input.matrix_of(first_vertices({}, n), meter), settings_, state);
    return;
  }
  if (settings.heuristics && !state.required().empty()) {
    improve_nearby(input, state.best(), settings, meter);
  } else if (settings.heuristics && n > settings.largest_peeled_whole) {
    scout(input, settings, state);
  }
  core_ = Core::of(input, state.best_size() + 1, settings, state);
  state.prove_upper_bound(core_->order.degeneracy() + state.k(), "degree");
  find_first_solution(*core_, settings, meter);
}

void Auto::advance(std::uint64_t until) {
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
  }
}

const RootSearch* Auto::deciding_search() const {
  return search_ && schedule_.favours_search ? &*search_ : nullptr;
}

/// Sizes up to 2k - 1 may fall to the sieve or to a search, so both run. Larger ones are the
/// search's alone.
void Auto::plan() {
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
