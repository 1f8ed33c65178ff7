// One run of `auto`, from a checkpoint to a checkpoint.

#include "solvers/auto/auto.hpp"
#include "solvers/checkpoint/contents.hpp"
#include "solvers/variants.hpp"
#include "solvers/verified.hpp"

namespace seesaw {
namespace checkpoints {
namespace {

using engine::Remains;

class Run {
 public:
  Run(const Graph& graph, const SolveOptions& options, Checkpoint& checkpoint, const Pauses& pauses,
      const RunLimits& limits)
      : graph_(graph),
        options_(options),
        checkpoint_(checkpoint),
        pauses_(pauses),
        limits_(limits),
        start_(checkpoint.contents()),
        open_(start_.remains) {
    options_.containing = start_.required();
    state_.emplace(graph, options_);
    start_.end_division();
    // Every thread of every run of every part walks another way.
    limits_.settings.seed +=
        1009 * start_.effort.runs + 1000003 * (start_.part ? *start_.part + 1 : 0);
  }

  SolveResult to_end() {
    state_->offer(open_.best);
    state_->prove_upper_bound(open_.bound, start_.bound_source);
    const bool was_finished = open_.finished();
    bool interrupted = false;
    try {
      if (!was_finished) advance();
    } catch (const Interrupted&) {
      interrupted = true;
      note_what_is_open();
    }
    solver_.reset();
    if (!was_finished) update_checkpoint();
    state_->count("work", state_->work());
    return verified_result(graph_, options_, *state_, "auto", interrupted || !state_->proved());
  }

 private:
  void advance() {
    if (pauses_.call) state_->pause_at(pauses_.every_seconds);
    solver_.emplace(graph_, limits_.settings, *state_, start_.remains);
    solver_->advance(limits_.work, [&] {
      note_what_is_open();
      if (!state_->pause_is_due() || state_->proved()) return;
      update_checkpoint();
      pauses_.call(checkpoint_);
      state_->offer(checkpoint_.vertices());
      state_->pause_at(state_->wall_seconds() + pauses_.every_seconds);
    });
    note_what_is_open();
  }

  /// What was open earlier still holds all that is open now, so it will do in the middle of a plan.
  void note_what_is_open() {
    std::optional<Remains> now = solver_ ? solver_->remains(limits_.tasks_only) : std::nullopt;
    if (!now) return;
    const Remains& before = start_.remains;
    if (now->within && before.within && now->within->size() == before.within->size() &&
        now->best.size() == before.best.size()) {
      const std::uint64_t idle = now->hints["idle_work"] =
          before.hint("idle_work") + state_->work();
      if (idle > engine::tuning::moments_of_idle_runs * limits_.settings.moment)
        now = solver_->remains(true);
    }
    open_ = std::move(now.value());
  }

  void update_checkpoint() {
    Checkpoint::Contents next = start_;
    next.remains = open_;
    next.remains.bound = std::min(open_.bound, state_->upper_bound());
    std::vector<Vertex> best = state_->best();
    std::ranges::sort(best);
    next.remains.settle();
    next.remains.offer(best, state_->required());
    next.bound_source = state_->bound_source();
    next.settle(state_->upper_bound());
    const PhaseTime time = state_->elapsed();
    next.effort += {{1, state_->nodes(), time.wall_seconds, time.cpu_seconds}, state_->work()};
    // An interruption may have come between the end of the last task and the proof.
    state_->offer(next.remains.best);
    state_->prove_upper_bound(next.remains.bound, next.bound_source);
    checkpoint_ = Checkpoint(std::move(next));
  }

  const Graph& graph_;
  SolveOptions options_;
  Checkpoint& checkpoint_;
  const Pauses& pauses_;
  RunLimits limits_;
  Checkpoint::Contents start_;
  Remains open_;
  std::optional<SolveState> state_;
  std::optional<engine::Auto> solver_;
};

}  // namespace

SolveResult run(const Graph& graph, const SolveOptions& options, Checkpoint& checkpoint,
                const Pauses& pauses, RunLimits limits) {
  return Run(graph, options, checkpoint, pauses, limits).to_end();
}

void check_run(const Graph& graph, const SolveOptions& options, const Checkpoint& checkpoint,
               bool is_part) {
  if (const Variant variant = resolve_variant(options.variant); variant.host != "auto") {
    throw InputError("only auto can stop and go on, not " + variant.name);
  }
  if (checkpoint.part().has_value() != is_part) {
    throw InputError(is_part ? "the checkpoint is not a part of a divided solve"
                             : "the checkpoint is only a part of a divided solve, and must be "
                               "merged into the whole");
  }
  checkpoint.check(graph, options);
}

}  // namespace checkpoints

SolveResult solve(const Graph& graph, const SolveOptions& options, Checkpoint& checkpoint,
                  const Pauses& pauses) {
  checkpoints::check_run(graph, options, checkpoint, false);
  return checkpoints::run(graph, options, checkpoint, pauses, {{.threads = options.threads}});
}

void solve_part(const Graph& graph, const SolveOptions& options, Checkpoint& part,
                const Pauses& pauses) {
  checkpoints::check_run(graph, options, part, true);
  checkpoints::run(graph, options, part, pauses, {{.threads = options.threads}});
}

}  // namespace seesaw
