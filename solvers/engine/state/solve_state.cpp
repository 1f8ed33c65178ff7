#include "solvers/engine/state/solve_state.hpp"

#include <algorithm>
#include <ctime>
#include <limits>

namespace seesaw {
namespace {

constexpr double seconds_between_reports = 0.2;

double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

double thread_cpu_seconds() { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

SolveState::SolveState(const Graph& graph, const SolveOptions& options)
    : options_(options),
      k_(std::min(options.k, std::max(1, static_cast<int>(graph.vertex_count())))),
      required_(options.containing),
      wall_start_(std::chrono::steady_clock::now()),
      cpu_start_(seconds_on(CLOCK_PROCESS_CPUTIME_ID)),
      upper_bound_(static_cast<int>(graph.vertex_count())) {
  if (options.k < 1) throw InputError("k must be at least 1, not " + std::to_string(options.k));
  if (options.cutoff_seconds && !(*options.cutoff_seconds >= 0)) {
    throw InputError("the cutoff must be a number of seconds, at least 0");
  }
  if (options.threads < 0) {
    throw InputError("threads must be at least 1, or 0 for all cores, not " +
                     std::to_string(options.threads));
  }
  // Sizes are ints, and the rules add up to four of them.
  constexpr Vertex most_vertices = std::numeric_limits<int>::max() / 4;
  if (graph.vertex_count() > most_vertices) {
    throw InputError("the graph has " + std::to_string(graph.vertex_count()) +
                     " vertices; the solvers take at most " + std::to_string(most_vertices));
  }
  std::sort(required_.begin(), required_.end());
  required_.erase(std::unique(required_.begin(), required_.end()), required_.end());
  if (!required_.empty() && required_.back() >= graph.vertex_count()) {
    throw InputError("no k-plex can contain vertex " + std::to_string(required_.back()) +
                     ": the graph has " + std::to_string(graph.vertex_count()) + " vertices");
  }
}

SolveState::SolveState(SolveState& whole, std::span<const Vertex> side, std::vector<Vertex> others,
                       int others_bound)
    : options_(whole.options_),
      k_(whole.k_),
      upper_bound_(static_cast<int>(side.size())),
      whole_(&whole),
      others_(std::move(others)),
      others_bound_(others_bound) {
  for (const Vertex v : whole.required_) {
    if (std::ranges::count(side, v) != 0) required_.push_back(v);
  }
}

std::vector<Vertex> SolveState::best() const {
  const std::lock_guard lock(mutex_);
  return result_.vertices;
}

bool SolveState::offer(std::span<const Vertex> kplex) {
  const std::lock_guard lock(mutex_);
  const auto is_required = [&](Vertex v) { return std::ranges::binary_search(required_, v); };
  if (std::ssize(kplex) <= best_size()) return false;
  if (std::ranges::count_if(kplex, is_required) < std::ssize(required_)) return false;
  result_.vertices.assign(kplex.begin(), kplex.end());
  best_size_ = static_cast<int>(kplex.size());
  if (whole_ != nullptr) {
    std::vector<Vertex> joined = others_;
    joined.insert(joined.end(), kplex.begin(), kplex.end());
    whole_->offer(joined);
  }
  report_progress();
  return true;
}

void SolveState::prove_upper_bound(int bound, std::string_view source) {
  if (bound >= upper_bound()) return;
  const std::lock_guard lock(mutex_);
  bound = std::max(bound, best_size());
  if (bound >= upper_bound()) return;
  upper_bound_ = bound;
  bound_source_ = source;
  if (whole_ != nullptr) whole_->prove_upper_bound(bound + others_bound_, "join");
  report_progress();
}

std::string SolveState::bound_source() const {
  const std::lock_guard lock(mutex_);
  return bound_source_;
}

void SolveState::check_in() {
  if (whole_ != nullptr) return whole_->check_in();
  const double now = wall_seconds();
  if (cancelled() || (options_.cutoff_seconds && now >= *options_.cutoff_seconds)) {
    throw Interrupted{};
  }
  if (options_.on_progress && now >= next_report_) {
    const std::lock_guard lock(mutex_);
    report_progress();
  }
}

SolveOptions SolveState::with_time_left() const {
  SolveOptions options = options_;
  if (options.cutoff_seconds)
    options.cutoff_seconds = std::max(0.0, *options.cutoff_seconds - wall_seconds());
  return options;
}

void SolveState::begin_search() {
  if (whole_ != nullptr) return whole_->begin_search();
  const std::lock_guard lock(mutex_);
  if (!searching_) result_.preprocess = elapsed();
  searching_ = true;
}

void SolveState::count(const std::string& counter, std::uint64_t times) {
  if (whole_ != nullptr) return whole_->count(counter, times);
  const std::lock_guard lock(mutex_);
  result_.counters[counter] += times;
}

SolveResult SolveState::finish(bool interrupted) {
  begin_search();
  const PhaseTime total = elapsed();
  SolveResult result = std::move(result_);
  result.search = {total.wall_seconds - result.preprocess.wall_seconds,
                   total.cpu_seconds - result.preprocess.cpu_seconds};
  std::sort(result.vertices.begin(), result.vertices.end());
  result.tree_size = nodes_;
  result.upper_bound = result.vertices.size();
  result.upper_bound_source = interrupted || proved() ? bound_source_ : "search";
  if (interrupted && !proved()) {
    result.status = cancelled() ? Status::cancelled : Status::timeout;
    result.upper_bound = static_cast<std::size_t>(upper_bound());
  }
  return result;
}

double SolveState::wall_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - wall_start_).count();
}

PhaseTime SolveState::elapsed() const {
  return {wall_seconds(), seconds_on(CLOCK_PROCESS_CPUTIME_ID) - cpu_start_};
}

void SolveState::report_progress() {
  if (!options_.on_progress || whole_ != nullptr) return;
  const double now = wall_seconds();
  next_report_ = now + seconds_between_reports;
  options_.on_progress({result_.vertices.size(), static_cast<std::size_t>(upper_bound()), now});
}

}  // namespace seesaw
