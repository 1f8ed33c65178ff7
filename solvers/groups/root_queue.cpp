#include "solvers/groups/root_queue.hpp"

namespace seesaw::groups {
namespace {

engine::Settings without_heuristics(engine::Settings settings) {
  settings.heuristics = false;
  return settings;
}

/// A band spans this part of the sizes up to its top, and a look at a root reaches this part down.
constexpr int bands_in_size = 4;
constexpr int looks_in_size = 16;
/// So many calls may save their work up.
constexpr std::uint64_t most_calls_saved = 16;

}  // namespace

RootQueue::RootQueue(const Graph& graph, const std::vector<bool>& taken,
                     const SolveOptions& options, const engine::Settings& settings)
    : settings_(without_heuristics(settings)),
      options_(options),
      clock_(graph, options_),
      core_(std::make_shared<engine::Core>(
          engine::Core{engine::InducedGraph(graph), engine::CoreOrder(graph, clock_), &taken})),
      meter_(clock_),
      context_{meter_, engine::Incumbent(0), settings.moment} {}

std::optional<std::vector<Vertex>> RootQueue::next(int least, int& most, std::uint64_t work,
                                                   std::optional<double> seconds) {
  limit_ = std::clamp(limit_, meter_.work, meter_.work + most_calls_saved * work) + work;
  const int lowest = std::max(least, least_size());
  const double start = clock_.wall_seconds();
  while (most >= lowest && meter_.work < limit_ &&
         !(seconds && clock_.wall_seconds() - start > *seconds)) {
    if (most <= floor_) open_band(most);
    const int highest = roots_.empty() ? floor_ : roots_.top().bound;
    if (highest < most) {
      most = highest;
      continue;
    }
    Entry root{most, roots_.top().index};
    roots_.pop();
    // A look well below the bound spares the root the next few. One at the bound is far cheaper.
    const int well_below = std::max(floor_, most - 1 - most / looks_in_size);
    const bool settled =
        search(root, well_below, 2 * settings_.moment) || search(root, most - 1, work);
    if (std::ssize(context_.incumbent.best) == most) return context_.incumbent.best;
    if (root.bound > floor_) roots_.push(root);
    if (!settled) break;
  }
  return std::nullopt;
}

void RootQueue::open_band(int most) {
  open_ = {};
  band_.reset();
  roots_ = {};
  floor_ = std::max(least_size(), most - most / bands_in_size) - 1;
  const SolveOptions options = clock_.with_time_left();
  SolveState screening(core_->graph, options);
  screening.ignore_sizes_up_to(floor_);
  const auto two_hop = std::make_shared<const engine::TwoHopRoots>(core_, settings_, screening);
  open_ = band_.emplace(engine::roots_of(two_hop, settings_, clock_)).make_opener();
  for (Vertex index = 0; index < two_hop->ranks.size(); ++index) {
    const auto degree = static_cast<int>(two_hop->graph.earlier(two_hop->ranks[index]).size());
    roots_.push({std::min(most, degree + clock_.k()), index});
  }
}

bool RootQueue::search(Entry& root, int to_beat, std::uint64_t work) {
  context_.incumbent = engine::Incumbent(to_beat, root.bound);
  const std::optional<engine::OpenNode> node = open_(band_->tasks[root.index], to_beat, meter_);
  meter_.check_in_if_due();
  const Allowance allowance(meter_, work);
  const bool finished = !node || node->search(*settings_.kernel, context_);
  if (finished) root.bound = context_.incumbent.to_beat;
  return finished || context_.incumbent.to_beat == root.bound;
}

}  // namespace seesaw::groups
