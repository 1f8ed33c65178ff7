#include <cmath>
#include <memory>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "cli/output.hpp"
#include "cli/solver_argument.hpp"
#include "cli/time_left.hpp"
#include "harness/support/text.hpp"
#include "seesaw/forecast.hpp"

namespace seesaw::cli {
namespace {

struct ForecastArguments {
  GraphArgument graph;
  SolverArgument solver;
  int known_size = 0;
  int seed = 1;
  std::optional<double> effort;
  bool json = false;
};

std::string estimate_text(const Estimate& estimate, std::string (*text)(double)) {
  if (std::isinf(estimate.high)) return "at least " + text(estimate.value);
  return "about " + text(estimate.value) + " (" + text(estimate.low) + " to " +
         text(estimate.high) + ")";
}

int run_forecast(const ForecastArguments& arguments) {
  const SolveOptions options = arguments.solver.resolve();
  const GraphSource source = arguments.graph.resolve();
  const Graph graph = arguments.graph.load(source).graph;
  const auto [tree, seconds, known] =
      forecast(graph, options,
               {.known = {.size = static_cast<std::size_t>(arguments.known_size)},
                .seed = static_cast<std::uint64_t>(arguments.seed),
                .effort = arguments.effort.value_or(1)});
  const std::string n = std::to_string(graph.vertex_count());
  const std::string m = std::to_string(graph.edge_count());
  const std::string size = std::to_string(known.size);
  const bool exact = tree.low == tree.high;

  if (arguments.json) {
    const auto count = [](double x) { return std::isinf(x) ? "null" : shortest(std::round(x)); };
    const auto time = [](double x) { return std::isinf(x) ? "null" : shortest(x); };
    print(json_object({{"graph", json_string(source.name)},
                       {"n", n},
                       {"m", m},
                       {"k", std::to_string(options.k)},
                       {"variant", json_string(options.variant.name)},
                       {"size", size},
                       {"size_is_optimal", known.optimal ? "true" : "false"},
                       {"tree_size", count(tree.value)},
                       {"tree_size_low", count(tree.low)},
                       {"tree_size_high", count(tree.high)},
                       {"seconds", time(seconds.value)},
                       {"seconds_low", time(seconds.low)},
                       {"seconds_high", time(seconds.high)}}) +
          "\n");
  } else {
    print_table({{"graph", listed_label(source.name) + " (" + n + " vertices, " + m + " edges)"},
                 {"k", std::to_string(options.k)},
                 {"variant", options.variant.name},
                 {"size", size + (known.optimal ? " (optimal)"
                                                : " (a larger k-plex would shrink the tree)")},
                 {"tree size", exact ? fixed(tree.value, 0) + " (the search finished)"
                                     : estimate_text(tree, rough_number)},
                 {"time", exact ? fixed(seconds.value, 3) + " s"
                                : estimate_text(seconds, rough_duration)}});
  }
  return exit_result;
}

}  // namespace

Command forecast_command() {
  const auto arguments = std::make_shared<ForecastArguments>();
  return {
      .name = "forecast",
      .summary = "Estimate the tree size and the time of a solve on one thread",
      .example = "seesaw forecast keller4 -k 3 --variant maplex",
      .options = arguments->graph.options(
          "GRAPH", arguments->solver.options(
                       {{"--known-size", "N", "The size of a k-plex that is known to exist",
                         &arguments->known_size},
                        {"--effort", "X", "Sample X times as much; by default 1, about a second",
                         &arguments->effort},
                        {"--seed", "N", "The seed of the samples; by default 1", &arguments->seed},
                        json_option(&arguments->json)})),
      .run = [arguments] { return run_forecast(*arguments); }};
}

}  // namespace seesaw::cli
