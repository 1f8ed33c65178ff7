// Sets the forecast seconds of a node against those of the real solve, both in CPU time. Each line
// of standard input names a run: a graph (by its file, or its name under $SEESAW_DATA), k and
// a variant. Exits with 1 unless 95% of the forecasts are within a factor of 1.5, and none is twice
// too high.

#include <algorithm>
#include <cstdio>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "harness/data/catalogue.hpp"
#include "seesaw/forecast.hpp"

namespace seesaw {
namespace {

/// Prints a row, and returns the forecast price of a node over the true one.
double measure(const std::string& name, const SolveOptions& options) {
  const Graph graph = load_graph(GraphFinder().resolve(name)).graph;
  const Forecast foreseen = forecast(graph, options);
  const SolveResult result = solve(graph, options);
  const double seconds = result.preprocess.cpu_seconds + result.search.cpu_seconds;
  const double time_ratio = foreseen.seconds.value / seconds;
  const double tree_ratio = foreseen.tree_size.value / static_cast<double>(result.tree_size);
  std::printf("%6.2f %6.2f %6.2f %8.2f  %s %d %s\n", time_ratio / tree_ratio, tree_ratio,
              time_ratio, seconds, name.c_str(), options.k, options.variant.name.c_str());
  std::fflush(stdout);
  return time_ratio / tree_ratio;
}

/// Prints a summary, and returns whether the ratios meet the aim.
bool summarise(const std::string& host, std::vector<double> ratios) {
  std::ranges::sort(ratios);
  const auto near =
      std::ranges::count_if(ratios, [](double r) { return r <= 1.5 && 1.5 * r >= 1; });
  std::printf("%-8s %3td of %3zu within 1.5x; least %.2f, median %.2f, most %.2f\n", host.c_str(),
              near, ratios.size(), ratios.front(), ratios[ratios.size() / 2], ratios.back());
  return 100 * near >= 95 * std::ssize(ratios) && ratios.back() < 2;
}

}  // namespace
}  // namespace seesaw

int main() try {
  std::map<std::string, std::vector<double>> by_host;
  std::vector<double> all;
  std::string graph;
  std::string variant;
  std::puts(" price   tree   time  seconds  run");
  for (int k = 0; std::cin >> graph >> k >> variant;) {
    const seesaw::SolveOptions options{.k = k, .variant = seesaw::find_variant(variant)};
    all.push_back(seesaw::measure(graph, options));
    by_host[options.variant.host].push_back(all.back());
  }
  if (all.empty() || !std::cin.eof()) throw seesaw::InputError("expected lines of GRAPH K VARIANT");
  for (const auto& [host, ratios] : by_host) seesaw::summarise(host, ratios);
  return seesaw::summarise("all", all) ? 0 : 1;
} catch (const seesaw::InputError& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
