#include "solvers/engine/search/worker.hpp"

#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::engine {

Worker::Worker(RootSearch& search, const Settings& settings, Meter& meter, int thread)
    : search_(search),
      settings_(settings),
      meter_(meter),
      thread_(thread),
      open_(search.roots.make_opener()),
      context_{meter, Incumbent(meter.state, search.roots.floor), settings.moment},
      races_(meter.state, settings, search.strategy, search.barred,
             search.roots.earlier.search / usable_threads(settings)),
      orbits_(settings) {}

bool Worker::advance() {
  Incumbent& incumbent = context_.incumbent;
  races_.replace_if_barred(search_.strategy);
  const std::size_t strategy = races_.champion();
  const std::uint64_t nodes_before = meter_.nodes;
  while (incumbent.refresh() && !meter_.exhausted() && races_.champion() == strategy) {
    const auto* const task = search_.agenda.take(thread_);
    if (task == nullptr) break;
    const auto opened = task->node
                            ? std::nullopt
                            : open_(search_.roots.tasks[task->root], incumbent.to_beat, meter_);
    const std::optional<OpenNode>& node = task->node ? task->node : opened;
    if (!task->node) {
      const bool is_plain = node && !node->on_lists && !node->symmetric;
      races_.begin_root(is_plain ? &node->problem : nullptr, incumbent.to_beat, meter_.work);
    }
    context_.strategy = strategies[strategy];
    search_.agenda.finish(thread_, node ? work_on(*node) : std::vector<OpenNode>());
    meter_.check_in_if_due();
  }
  if (races_.champion() != strategy) search_.strategy = races_.champion();
  meter_.state.count(std::string(strategies[strategy].name) + "_nodes",
                     meter_.nodes - nodes_before);

  // Another thread may find a k-plex and finish its root at any time, so the size is read last.
  const auto open = static_cast<int>(search_.agenda.open_roots());
  const bool goes_on = incumbent.refresh() && open > 0;
  if (open == 0 || search_.roots.are_vertices)
    meter_.state.prove_upper_bound(incumbent.to_beat + open);
  return goes_on;
}

std::vector<OpenNode> Worker::work_on(const OpenNode& node) {
  if (node.on_lists) {
    if (node.search(*settings_.kernel, context_)) return {};
    return {{.on_lists = node.on_lists, .path = node.on_lists->path()}};
  }
  if (!node.symmetric) return search_slice(node.problem);
  const std::uint64_t start = meter_.work;
  const int to_beat = context_.incumbent.to_beat;
  if (orbits_.solves_quickly(node.problem, context_)) {
    if (context_.incumbent.to_beat == to_beat) {
      races_.record(node.problem, to_beat, meter_.work - start, meter_.work);
    }
    return {};
  }
  std::vector<OpenNode> rest{node};
  std::optional<Subproblem> with_first = orbits_.split(rest[0].problem, meter_);
  if (!with_first) return search_slice(node.problem);
  meter_.state.count("orbit_branches", 1);
  rest.push_back({std::move(*with_first), true});
  return rest;
}

std::vector<OpenNode> Worker::search_slice(const Subproblem& problem) {
  const int to_beat = context_.incumbent.to_beat;
  const std::uint64_t start = meter_.work;
  const std::uint64_t start_nodes = meter_.nodes;
  const auto is_over = [&] {
    // A slice that ended before its first branch would make no progress.
    if (meter_.nodes < start_nodes + 2) return false;
    const std::uint64_t moments = (meter_.work - start) / settings_.moment;
    const std::uint64_t longest =
        std::min(meter_.work / tuning::turns_in_work, races_.longest_slice(meter_.work));
    return moments >= std::clamp<std::uint64_t>(longest / settings_.moment, 1,
                                                tuning::most_moments_in_a_turn) ||
           (moments >= tuning::moments_before_sharing && search_.agenda.has_idle_thread());
  };
  context_.should_pause = std::ref(is_over);
  const bool finished = settings_.kernel->search(problem, context_);
  context_.should_pause = {};
  if (finished && context_.incumbent.to_beat == to_beat) {
    races_.record(problem, to_beat, meter_.work - start, meter_.work);
  }
  std::vector<OpenNode> rest;
  for (Subproblem& open : std::exchange(context_.handed_over, {}))
    rest.push_back({std::move(open)});
  return rest;
}

}  // namespace seesaw::engine
