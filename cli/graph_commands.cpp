#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "cli/output.hpp"
#include "graph/io/write.hpp"
#include "graph/numbers.hpp"
#include "graph/peeling.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

struct InfoArguments {
  GraphArgument graph;
  bool json = false;
};

std::string density(const Graph& graph) {
  const double n = graph.vertex_count();
  char text[32];
  std::snprintf(text, sizeof text, "%.6g", n < 2 ? 0 : 2.0 * graph.edge_count() / (n * (n - 1)));
  return text;
}

/// In the order of the file, if the reader kept that.
std::vector<Edge> first_edges(const LoadedGraph& loaded) {
  constexpr std::size_t count = 5;
  std::vector<Edge> edges = loaded.first_edges;
  for (Vertex u = 0; loaded.first_edges.empty() && u < loaded.graph.vertex_count(); ++u) {
    for (const Vertex v : loaded.graph.neighbours(u)) {
      if (edges.size() == count) return edges;
      if (u < v) edges.emplace_back(u, v);
    }
  }
  return edges;
}

std::string json_levels(const std::vector<WeightLevel>& levels) {
  std::vector<std::string> objects;
  objects.reserve(levels.size());
  for (const auto& [percent, weight, edges, estimated] : levels) {
    objects.push_back(json_object({{"percent", std::to_string(percent)},
                                   {"weight", std::isfinite(weight) ? shortest(weight) : "null"},
                                   {"edges", std::to_string(edges)},
                                   {"estimated", estimated ? "true" : "false"}}));
  }
  return '[' + join(objects, ", ") + ']';
}

void print_levels(const std::vector<WeightLevel>& levels) {
  if (levels.empty()) return;
  std::vector<std::vector<std::string>> rows = {{"quantile", "--min-weight", "edges left"}};
  for (const auto& [percent, weight, edges, estimated] : levels) {
    rows.push_back({percent == 0     ? "least"
                    : percent == 100 ? "greatest"
                                     : std::to_string(percent) + '%',
                    shortest(weight),
                    (estimated && percent != 0 ? "about " : "") + std::to_string(edges)});
  }
  print("\n");
  print_table(rows);
}

int run_info(const InfoArguments& arguments) {
  const GraphSource source = arguments.graph.resolve();
  const LoadedGraph loaded = arguments.graph.load(source);
  const Graph& graph = loaded.graph;
  Vertex max_degree = 0;
  Vertex isolated = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    max_degree = std::max(max_degree, graph.degree(v));
    if (graph.degree(v) == 0) ++isolated;
  }
  std::vector<std::pair<std::string_view, std::string>> facts = {
      {"graph", arguments.json ? json_string(source.name) : listed_label(source.name)},
      {"format", arguments.json ? json_string(loaded.format) : loaded.format},
      {"n", std::to_string(graph.vertex_count())},
      {"m", std::to_string(graph.edge_count())},
      {"density", density(graph)},
      {"max_degree", std::to_string(max_degree)},
      {"degeneracy", std::to_string(peel(graph).degeneracy)},
      {"isolated_vertices", std::to_string(isolated)},
      {"loops_dropped", std::to_string(loaded.loops_dropped)},
      {"repeats_merged", std::to_string(loaded.repeats_merged)}};
  std::vector<std::string> edges;
  for (const auto& [u, v] : first_edges(loaded)) {
    edges.push_back(arguments.json
                        ? json_strings({loaded.labels[u], loaded.labels[v]})
                        : listed_label(loaded.labels[u]) + " - " + listed_label(loaded.labels[v]));
  }
  if (arguments.json) {
    facts.emplace_back("first_edges", '[' + join(edges, ", ") + ']');
    facts.emplace_back("notes", json_strings(loaded.notes));
    facts.emplace_back("warnings", json_strings(loaded.warnings));
    if (!loaded.summary.empty()) facts.emplace_back("summary", json_string(loaded.summary));
    if (!loaded.weight_levels.empty())
      facts.emplace_back("weights", json_levels(loaded.weight_levels));
    std::puts(json_object(facts).c_str());
    return exit_result;
  }
  std::vector<std::vector<std::string>> rows;
  for (const auto& [key, value] : facts) {
    std::string words(key);
    std::replace(words.begin(), words.end(), '_', ' ');
    rows.push_back({words, value});
  }
  if (!edges.empty()) rows.push_back({"first edges", join(edges, ", ")});
  if (!loaded.summary.empty()) rows.push_back({"read", loaded.summary});
  for (const std::string& note : loaded.notes) rows.push_back({"note", note});
  print_table(rows);
  print_levels(loaded.weight_levels);
  return exit_result;
}

struct ConvertArguments {
  GraphArgument graph;
  std::string output;
  std::string output_format;
};

int run_convert(const ConvertArguments& arguments) {
  const LoadedGraph loaded = arguments.graph.load(arguments.graph.resolve());
  print_warnings(
      write_graph(loaded.graph, loaded.labels, arguments.output, arguments.output_format));
  return exit_result;
}

}  // namespace

Command info_command() {
  const auto arguments = std::make_shared<InfoArguments>();
  arguments->graph.reading.survey_weights = true;
  return {.name = "info",
          .summary = "Describe a graph, and how its file was read",
          .example = "seesaw info keller4",
          .options = arguments->graph.options("GRAPH", {json_option(&arguments->json)}),
          .run = [arguments] { return run_info(*arguments); }};
}

Command convert_command() {
  const auto arguments = std::make_shared<ConvertArguments>();
  return {.name = "convert",
          .summary = "Write a graph in another format",
          .example = "seesaw convert keller4 keller4.mtx.gz",
          .options = arguments->graph.options(
              "IN", {{"OUT", "", "A file, whose extensions give format and compression, or -",
                      &arguments->output, true},
                     {"--to", "NAME", "The output's format, whatever its extension",
                      &arguments->output_format, false, writable_format_names()}}),
          .run = [arguments] { return run_convert(*arguments); }};
}

}  // namespace seesaw::cli
