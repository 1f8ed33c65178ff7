#include "harness/run/judge.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

#include "graph/numbers.hpp"
#include "harness/support/packing.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"
#include "seesaw/verify.hpp"

namespace seesaw {
namespace {

/// Ends the reading of a run that gives no usable answer.
struct Rejection {
  std::string status;
  std::string reason;
};

std::string last_lines(std::string_view text) {
  constexpr std::size_t most_bytes = 4000;
  constexpr std::size_t most_lines = 20;
  const auto lines = split_lines(text.substr(text.size() - std::min(text.size(), most_bytes)));
  return valid_utf8(join({lines.end() - std::min(lines.size(), most_lines), lines.end()}, "\n"));
}

void reject_signal(int wait_status) {
  if (!WIFSIGNALED(wait_status)) return;
  const int signal = WTERMSIG(wait_status);
  std::string reason = "ended by signal " + std::to_string(signal) + " (" + strsignal(signal) + ')';
  if (signal == SIGKILL) reason += ", perhaps because the machine ran out of memory";
  throw Rejection{"crash", reason};
}

/// Takes "1234", "1,234", "1234.0" and "1.234e3".
std::optional<std::int64_t> number(const std::optional<std::string>& printed, const char* what) {
  if (!printed) return std::nullopt;
  std::string text = *printed;
  std::erase_if(text, [](char letter) { return letter == ',' || letter == ' ' || letter == '\t'; });
  const char* const end = text.data() + text.size();
  std::int64_t whole = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, whole);
  if (stop == end && error == std::errc{}) return whole;
  if (const auto real = parse_double(text);
      real && std::abs(*real) < 9e18 && *real == std::trunc(*real)) {
    return static_cast<std::int64_t>(*real);
  }
  throw Rejection{"error", std::string("the ") + what + " '" + valid_utf8(printed->substr(0, 80)) +
                               "' is not a whole number"};
}

/// Every run of digits is a vertex.
std::vector<Vertex> vertices_in(const std::string& text, int first_vertex) {
  constexpr std::uint64_t out_of_range = std::numeric_limits<Vertex>::max();
  std::vector<Vertex> vertices;
  for (std::size_t at = 0; (at = text.find_first_of("0123456789", at)) != text.npos;) {
    std::uint64_t printed = UINT64_MAX;
    const bool is_negative = at > 0 && text[at - 1] == '-';
    at = std::from_chars(&text[at], text.data() + text.size(), printed).ptr - text.data();
    vertices.push_back(is_negative ? out_of_range : std::min(printed - first_vertex, out_of_range));
  }
  return vertices;
}

void check_vertices(std::vector<Vertex> vertices, const RunGraph& graph, int k, RunRecord& run) {
  const LoadedGraph& input = graph.input();
  for (Vertex& v : vertices) v = graph.input_vertex(v);
  std::sort(vertices.begin(), vertices.end());
  if (!vertices.empty() && vertices.back() >= input.graph.vertex_count()) {
    throw Rejection{"wrong", "the answer has a vertex that the graph lacks"};
  }
  std::vector<std::string> labels;
  labels.reserve(vertices.size());
  for (const Vertex v : vertices) labels.push_back(json_string(input.labels[v]));
  run.vertices = '[' + join(labels, ",") + ']';
  if (const auto violation = find_violation(input.graph, k, vertices)) {
    const std::string vertex = "vertex " + valid_utf8(input.labels[violation->vertex]);
    if (violation->kind == Violation::Kind::repeated) {
      throw Rejection{"wrong", "the answer lists " + vertex + " twice"};
    }
    throw Rejection{"wrong", "the answer is not a " + std::to_string(k) + "-plex: " + vertex +
                                 " misses " + std::to_string(violation->non_neighbours) +
                                 " of its vertices, itself included"};
  }
  if (run.size != static_cast<std::int64_t>(vertices.size())) {
    throw Rejection{"wrong", "the answer lists " + std::to_string(vertices.size()) +
                                 " vertices, which is not the size that it claims"};
  }
}

/// What can be told without the vertices.
void check_numbers(const Graph& graph, int k, const RunRecord& run) {
  const std::int64_t n = graph.vertex_count();
  if (run.size && run.vertices.empty()) {
    // Each member of a k-plex of s vertices has at least s - k neighbours.
    std::int64_t possible_members = 0;
    for (Vertex v = 0; v < n; ++v)
      possible_members += graph.degree(v) + std::int64_t{k} >= *run.size;
    if (*run.size < 0 || *run.size > possible_members) {
      throw Rejection{"wrong",
                      "the graph's degrees rule out the size " + std::to_string(*run.size)};
    }
  }
  // Any k vertices are a k-plex.
  const std::int64_t known = std::max(run.size.value_or(0), std::min<std::int64_t>(k, n));
  if (run.upper_bound && *run.upper_bound < known) {
    throw Rejection{"wrong", "it claims that no k-plex is larger than " +
                                 std::to_string(*run.upper_bound) + ", but one has " +
                                 std::to_string(known) + " vertices"};
  }
}

}  // namespace

Judge::Judge(const SweepVariant& variant, double cutoff_seconds)
    : variant_(variant),
      cutoff_seconds_(cutoff_seconds),
      size_(variant.external.size_pattern),
      tree_(variant.external.tree_pattern),
      upper_bound_(variant.external.upper_bound_pattern),
      vertices_(variant.external.vertices_pattern),
      timeout_(variant.external.timeout_pattern) {}

RunRecord Judge::record(const ProcessOutcome& outcome, const RunGraph& graph, int k,
                        std::uint64_t memory_limit) const {
  RunRecord run;
  run.seconds = run.process_seconds = outcome.wall_seconds;
  run.cpu_seconds = outcome.cpu_seconds;
  run.load_seconds = graph.load_seconds();
  run.peak_memory_mb = static_cast<double>(outcome.peak_memory) / megabyte;
  run.stopped_by = outcome.stopped_by;
  try {
    // The kernel's record of the peak also catches what fell between two looks of the keeper.
    if (outcome.peak_memory > memory_limit) {
      run.stopped_by = "memory watch";
      throw Rejection{"memout", "it used over " + std::to_string(memory_limit / megabyte) + " MB"};
    }
    const Vertices vertices =
        variant_.is_external() ? read_external(outcome, run) : read_builtin(outcome, run);
    if (vertices) check_vertices(*vertices, graph, k, run);
    check_numbers(graph.input().graph, k, run);
  } catch (const Rejection& rejection) {
    run.status = rejection.status;
    if (run.status != "wrong") run.size = run.upper_bound = run.tree_size = std::nullopt;
    const bool use_output = outcome.errors.empty() && variant_.is_external();
    const std::string lines = last_lines(use_output ? outcome.output : outcome.errors);
    run.message = rejection.reason + (lines.empty() ? "" : '\n' + lines);
  }
  discount_lost_time(outcome, run);
  return run;
}

void Judge::discount_lost_time(const ProcessOutcome& outcome, RunRecord& run) const {
  // One thread of ours never sleeps, so its clocks tell better than the keeper's looks.
  const bool is_always_busy = !variant_.is_external() && variant_.threads == 1;
  const double lost =
      std::min(is_always_busy ? run.seconds - run.cpu_seconds : outcome.lost_seconds, run.seconds);
  // Every machine takes a little. The view flagged_runs draws the same line for timeouts.
  const double least = run.seconds >= cutoff_seconds_ ? 0.05 : 0.5;
  if (lost <= std::max(0.1 * std::min(run.seconds, cutoff_seconds_), least)) return;
  run.lost_seconds = lost;
  run.seconds -= lost;
}

Judge::Vertices Judge::read_builtin(const ProcessOutcome& outcome, RunRecord& run) const {
  if (outcome.wait_status != 0) {
    if (!outcome.stopped_by.empty()) throw Rejection{"timeout", "it did not stop at the cutoff"};
    reject_signal(outcome.wait_status);
    const int code = WEXITSTATUS(outcome.wait_status);
    if (code == builtin_out_of_memory) throw Rejection{"memout", "the system refused it memory"};
    if (code == builtin_wrong) throw Rejection{"wrong", "the solver's check of its answer failed"};
    if (code == builtin_error) throw Rejection{"error", "the solver gave up"};
    throw Rejection{"crash", "exit status " + std::to_string(code)};
  }
  auto answer = unpack<BuiltinAnswer>(outcome.output);
  if (answer.status == Status::cancelled && outcome.stopped_by.empty()) {
    throw Rejection{"crash", "another program sent it SIGTERM"};
  }
  run.status = answer.status == Status::optimal ? "optimal" : "timeout";
  if (answer.status == Status::timeout && run.stopped_by.empty()) run.stopped_by = "solver";
  run.size = answer.vertices.size();
  run.upper_bound = answer.upper_bound;
  run.tree_size = answer.tree_size;
  run.seconds = answer.preprocess.wall_seconds + answer.search.wall_seconds;
  run.cpu_seconds = answer.preprocess.cpu_seconds + answer.search.cpu_seconds;
  run.preprocess_seconds = answer.preprocess.wall_seconds;
  run.preprocess_cpu_seconds = answer.preprocess.cpu_seconds;
  run.search_seconds = answer.search.wall_seconds;
  run.search_cpu_seconds = answer.search.cpu_seconds;
  run.counters = answer.counters;
  return std::move(answer.vertices);
}

Judge::Vertices Judge::read_external(const ProcessOutcome& outcome, RunRecord& run) const {
  const bool was_stopped = !outcome.stopped_by.empty();
  std::vector<std::string_view> lines;
  for (const std::string_view stream : {std::string_view(outcome.errors), {outcome.output}}) {
    // A signal may have cut the last line short.
    const auto more = split_lines(was_stopped ? stream.substr(0, stream.rfind('\n') + 1) : stream);
    lines.insert(lines.end(), more.begin(), more.end());
  }
  // Lost time earns no pardon here: the solver's own clock may have ended its search.
  const bool timed_out =
      was_stopped || outcome.wall_seconds > cutoff_seconds_ || timeout_.find(lines);
  if (!was_stopped) reject_signal(outcome.wait_status);
  if (timed_out && !was_stopped) run.stopped_by = "solver";
  const std::vector<int>& successes = variant_.external.exit_codes;
  const int code = WEXITSTATUS(outcome.wait_status);
  if (!timed_out && std::count(successes.begin(), successes.end(), code) == 0) {
    // A shell reports a signal to its child as 128 plus its number.
    throw Rejection{code > 128 && code < 160 ? "crash" : "error",
                    "exit status " + std::to_string(code)};
  }

  run.status = timed_out ? "timeout" : "optimal";
  run.size = number(size_.find(lines), "size");
  run.tree_size = number(tree_.find(lines), "tree size");
  run.upper_bound = number(upper_bound_.find(lines), "upper bound");
  Vertices vertices;
  if (const auto printed = vertices_.find(lines)) {
    vertices = vertices_in(*printed, variant_.external.first_vertex);
  }
  if (!timed_out && !run.size)
    throw Rejection{"error", "no line of its output matches size_pattern"};
  if (!timed_out && !vertices && !variant_.external.vertices_pattern.empty()) {
    throw Rejection{"error", "no line of its output matches vertices_pattern"};
  }
  if (timed_out) {
    // It may have been stopped between printing a size and printing its vertices.
    if (vertices) run.size = vertices->size();
  } else if (!run.upper_bound) {
    run.upper_bound = run.size;
  } else if (run.upper_bound > run.size) {
    run.status = "timeout";
    run.stopped_by = "solver";
  }
  return vertices;
}

}  // namespace seesaw
