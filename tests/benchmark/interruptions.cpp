// Usage: interruptions GRAPH K [PARTS]. Sets the work of one solve against that of the same solve
// when it is stopped ten times, and when it is divided into parts that run one after another.

#include <algorithm>
#include <iostream>

#include "seesaw/read.hpp"
#include "solvers/checkpoint/contents.hpp"

namespace {

using namespace seesaw;

double work_of(const Checkpoint& checkpoint) {
  return static_cast<double>(checkpoint.contents().all_effort().work);
}

void print(const char* what, const Checkpoint& checkpoint, const Checkpoint& single) {
  if (!checkpoint.finished() || checkpoint.vertices().size() != single.vertices().size()) {
    throw std::runtime_error(std::string(what) + ": another answer");
  }
  std::cout << what << ", " << checkpoint.effort().runs << " runs: work x"
            << work_of(checkpoint) / work_of(single) << ", CPU time x"
            << checkpoint.effort().cpu_seconds / single.effort().cpu_seconds << '\n';
}

void stop_ten_times(const Graph& graph, SolveOptions options, const Checkpoint& single) {
  Checkpoint checkpoint(graph, options);
  options.cutoff_seconds = single.effort().wall_seconds / 11;
  for (int stop = 0; stop < 10; ++stop) {
    solve(graph, options, checkpoint);
    checkpoint = Checkpoint::parse(checkpoint.text());
  }
  options.cutoff_seconds.reset();
  solve(graph, options, checkpoint);
  print("stopped", checkpoint, single);
}

void divide_up(const Graph& graph, const SolveOptions& options, const Checkpoint& single,
               std::size_t count) {
  Checkpoint whole(graph, options);
  solve(graph, {.k = options.k, .cutoff_seconds = single.effort().wall_seconds / 20}, whole);
  while (!whole.finished()) {
    const double before = work_of(whole);
    std::vector<Part> parts = divide(graph, options, whole, count);
    const double dividing = work_of(whole) - before;
    double longest = 0;
    double sum = 0;
    double forecast = 0;
    double seconds = 0;
    for (auto& [part, forecast_seconds] : parts) {
      part.offer(graph, whole.vertices());
      solve_part(graph, options, part);
      whole.merge(graph, part);
      longest = std::max(longest, work_of(part));
      sum += work_of(part);
      forecast += forecast_seconds;
      seconds += part.effort().cpu_seconds;
    }
    std::cout << parts.size() << " parts: dividing x" << dividing / work_of(single)
              << ", longest part x" << longest * static_cast<double>(parts.size()) / sum
              << " the mean, forecast " << forecast << " s for " << seconds << " s\n";
  }
  print("divided", whole, single);
}

}  // namespace

int main(int count, char** arguments) try {
  if (count < 3) throw std::runtime_error("usage: interruptions GRAPH K [PARTS]");
  const Graph graph = read_graph(arguments[1]).graph;
  const SolveOptions options{.k = std::stoi(arguments[2])};
  Checkpoint single(graph, options);
  solve(graph, options, single);
  std::cout.precision(3);
  std::cout << "single: size " << single.vertices().size() << ", " << single.effort().cpu_seconds
            << " s\n";
  stop_ten_times(graph, options, single);
  divide_up(graph, options, single, count > 3 ? std::stoul(arguments[3]) : 64);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
