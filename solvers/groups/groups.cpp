#include "solvers/groups/groups.hpp"

#include "seesaw/verify.hpp"
#include "solvers/groups/repeatable_solve.hpp"
#include "solvers/groups/root_queue.hpp"

namespace seesaw {
namespace groups {
namespace {

/// One call of find_groups(). While groups are quick to find, setting a solve up would be most of
/// their cost, and they come from the queue. The first, and each hard one, gets a solve of its own.
class Collector {
 public:
  Collector(const Graph& graph, const GroupOptions& options, const engine::Settings& settings)
      : graph_(graph),
        options_(options),
        settings_(settings),
        shared_{.k = options.k,
                .cutoff_seconds = options.cutoff_seconds,
                .threads = options.threads,
                .cancel = options.cancel},
        clock_(graph, shared_),
        taken_(graph.vertex_count()),
        most_(static_cast<int>(graph.vertex_count())) {
    result_.min_size =
        options.min_size.value_or(std::max<std::size_t>(3, 2 * std::size_t(options.k) - 1));
    if (result_.min_size < 1) throw InputError("the least size must be at least 1, not 0");
    least_ = static_cast<int>(std::min<std::size_t>(result_.min_size, most_ + 1));
  }

  GroupsResult run() {
    try {
      while (most_ >= least_ && result_.groups.size() != options_.top) {
        clock_.check_in();
        if (!(queueing_ && take_from_queue()) && most_ >= least_) solve_what_is_left();
      }
    } catch (const Interrupted&) {
      result_.complete = false;
    }
    if (!result_.complete || !std::ranges::all_of(result_.groups, &Group::proved)) {
      result_.status = clock_.cancelled() ? Status::cancelled : Status::timeout;
    }
    result_.seconds = clock_.wall_seconds();
    return std::move(result_);
  }

 private:
  bool take_from_queue() {
    if (!queue_) queue_.emplace(graph_, taken_, clock_.with_time_left(), settings_);
    auto kplex =
        queue_->next(least_, most_, work_for_first_try(graph_, settings_), seconds_for_group());
    if (kplex) take(std::move(*kplex));
    return kplex.has_value();
  }

  void solve_what_is_left() {
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (!taken_[v]) vertices.push_back(v);
    }
    const auto left =
        engine::InducedGraph(graph_).on(std::exchange(vertices, {}), settings_, clock_);
    SolveOptions options = shared_;
    options.cutoff_seconds = seconds_for_group();
    options.on_progress = options_.on_progress;
    const Solved solved = solve_repeatably(left, options, least_, most_, settings_);
    most_ = solved.upper_bound;
    // A small matrix is set up in no time.
    queueing_ =
        solved.quick && !settings_.one_matrix.value_or(left.vertex_count() <= engine::small_matrix);
    ran_out_ = ran_out_ || std::ssize(solved.kplex) < most_;
    stuck_ = std::ssize(solved.kplex) < least_;
    if (!stuck_) take(left.names_of(solved.kplex));
  }

  /// Later groups are mostly easier, so a group may have half of the time that is left. Once one
  /// has run out of time, those to come share it evenly.
  std::optional<double> seconds_for_group() const {
    constexpr std::size_t most_shares = 10;
    const std::optional<double> left = clock_.with_time_left().cutoff_seconds;
    if (!left || stuck_) return left;
    const std::size_t to_come = options_.top ? *options_.top - result_.groups.size() : most_shares;
    return *left / static_cast<double>(std::min(to_come, ran_out_ ? most_shares : 2));
  }

  void take(std::vector<Vertex> kplex) {
    std::ranges::sort(kplex);
    const auto is_taken = [&](Vertex v) { return static_cast<bool>(taken_[v]); };
    if (find_violation(graph_, options_.k, kplex) || std::ranges::any_of(kplex, is_taken))
      throw std::logic_error("a group is not a k-plex of the vertices that were left");
    // The arcs that lead from the group to taken vertices grow by those within it.
    std::int64_t arcs = 0;
    for (const Vertex v : kplex) arcs -= std::ranges::count_if(graph_.neighbours(v), is_taken);
    for (const Vertex v : kplex) taken_[v] = true;
    for (const Vertex v : kplex) arcs += std::ranges::count_if(graph_.neighbours(v), is_taken);
    result_.groups.push_back({std::move(kplex), std::uint64_t(arcs / 2), std::size_t(most_)});
    if (options_.on_group) options_.on_group(result_.groups.back());
  }

  const Graph& graph_;
  const GroupOptions& options_;
  const engine::Settings& settings_;
  const SolveOptions shared_;
  SolveState clock_;
  std::vector<bool> taken_;
  int least_ = 0;
  int most_;               ///< No k-plex of what is left is larger.
  bool queueing_ = false;  ///< Whether the queue is asked first.
  bool ran_out_ = false;   ///< Whether any solve has run out of time.
  bool stuck_ = false;  ///< Whether the last one gave no group, without which nothing can follow.
  std::optional<RootQueue> queue_;
  GroupsResult result_;
};

}  // namespace

GroupsResult find_groups(const Graph& graph, const GroupOptions& options,
                         engine::Settings settings) {
  settings.threads = options.threads;
  return Collector(graph, options, settings).run();
}

}  // namespace groups

double Group::density() const {
  const auto size = static_cast<double>(vertices.size());
  return size < 2 ? 1 : 2 * static_cast<double>(edges) / (size * (size - 1));
}

GroupsResult find_groups(const Graph& graph, const GroupOptions& options) {
  return groups::find_groups(graph, options, {});
}

}  // namespace seesaw
