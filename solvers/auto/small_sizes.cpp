#include "solvers/auto/small_sizes.hpp"

#include "solvers/engine/heuristics/climb.hpp"
#include "solvers/engine/heuristics/list_walk.hpp"
#include "solvers/engine/jobs/side_jobs.hpp"
#include "solvers/engine/lists/knapsack.hpp"

namespace seesaw::engine {
namespace {

MakeJob job_of(std::function<bool(Meter&)> turn) {
  return [turn = std::move(turn)](Meter& meter, int /*thread*/) -> Job {
    return [&] { return turn(meter); };
  };
}

}  // namespace

bool SmallSizes::are_open(const Settings& settings, const SolveState& state) {
  return !settings.jobs_off[static_cast<std::size_t>(JobKind::sieve)] && !state.proved() &&
         state.best_size() < least_two_hop_size(state);
}

std::shared_ptr<const Core> SmallSizes::keep_sifting(std::shared_ptr<const Core> core,
                                                     Schedule& schedule) {
  if (schedule.has(JobKind::sieve)) return core;
  const std::vector<Vertex> kept = left(*core);
  if (sieve_)
    work_per_root_ = std::min(work_per_root_, Meter::unlimited / 8) * tuning::sieve_growth;
  if (kept.size() < core->graph.vertex_count()) {
    core = Core::of(core->graph.on(kept, settings_, state_), state_.best_size() + 1, settings_,
                    state_);
  }
  state_.prove_upper_bound(core->order.degeneracy() + state_.k(),
                           kept.empty() ? "search" : "degree");
  sieve_.emplace(core->graph, state_.k(), core->order.core(0), state_.required(), &remainders_);
  schedule.start(JobKind::sieve, state_, job_of([this](Meter& meter) {
                   Incumbent incumbent(state_);
                   return !sieve_->sift(incumbent, meter, work_per_root_) &&
                          are_open(settings_, state_);
                 }));
  start_helpers(core, schedule);
  return core;
}

std::vector<Vertex> SmallSizes::left(const Core& core) const {
  const std::span<const Vertex> first = core.order.core(state_.degree_sought());
  return sieve_ ? sieve_->left() : std::vector(first.begin(), first.end());
}

void SmallSizes::start_helpers(const std::shared_ptr<const Core>& core, Schedule& schedule) {
  const auto combine_components = [this, core](Meter& meter) {
    const std::uint64_t work = meter.left();
    climb_sizes(state_, least_two_hop_size(state_), [&](int size) {
      const Allowance allowance(meter, work);
      Components(core->graph, core->order.core(size - state_.k()), meter)
          .combine(size, settings_, meter);
      return state_.best_size() >= size;
    });
    return true;
  };
  const auto settle_remainders = [this, core](Meter& meter) {
    const int degree = state_.degree_sought();
    while (const std::optional<int> size = remainders_.unsettled_size(degree)) {
      const std::optional<bool> present = exists(*core, *size, degree, false, meter);
      if (!present) break;
      remainders_.settle(degree, *size, *present);
    }
    return true;
  };
  const auto walk = [core](Meter& meter) {
    walk_lists(*core, meter.left(), meter, meter.work);
    return true;
  };
  const auto refutes = [this, core](int size, Meter& meter) {
    constexpr std::uint64_t least_work_per_root = 500;
    const int degree = size + 1 - state_.k();
    return meter.left() > least_work_per_root * core->order.core(degree).size() &&
           exists(*core, size + 1, degree, true, meter) == false;
  };
  // Each turn of these reads the whole graph, however little it is allowed.
  const std::uint64_t least = 4 * core->graph.edge_count();
  schedule.start(JobKind::knapsack, state_, job_of(combine_components));
  schedule.start(JobKind::remainders, state_, job_of(settle_remainders), least);
  schedule.start(JobKind::list_walk, state_, job_of(walk), least);
  schedule.start(JobKind::list_probe, state_, probe_job(0, refutes), least);
}

/// Whether there is a subgraph of this size and degree, or nothing if the meter runs out first. One
/// that is a `whole` solution has the required vertices, and is offered.
std::optional<bool> SmallSizes::exists(const Core& core, int size, int degree, bool whole,
                                       Meter& meter) {
  Sieve sieve(core.graph, size - degree, core.order.core(degree),
              whole ? state_.required() : std::vector<Vertex>(), &remainders_);
  Incumbent incumbent(size - 1, size);
  if (!sieve.sift(incumbent, meter)) return std::nullopt;
  if (whole) state_.offer(incumbent.best);
  return !incumbent.best.empty();
}

bool SmallSizes::is_one_dense_spot(const Core& core) const {
  const std::span<const Vertex> vertices = core.order.core(state_.degree_sought());
  Meter meter(state_);
  return settings_.one_matrix.value_or(
      is_dense(vertices.size(), core.order.edges_among(vertices.size())) &&
      Components(core.graph, vertices, meter).count() == 1);
}

}  // namespace seesaw::engine
