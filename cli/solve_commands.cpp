#include <cstdio>
#include <filesystem>
#include <map>
#include <memory>

#include "cli/checkpoint_argument.hpp"
#include "cli/commands.hpp"
#include "cli/containing.hpp"
#include "cli/graph_argument.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/picture_argument.hpp"
#include "cli/solution.hpp"
#include "cli/solver_argument.hpp"
#include "graph/induced.hpp"
#include "graph/io/write.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"
#include "seesaw/solve.hpp"
#include "seesaw/verify.hpp"

namespace seesaw::cli {
namespace {

using std::to_string;

struct SolveArguments {
  GraphArgument graph;
  SolverArgument solver;
  CheckpointArgument checkpoint;
  std::optional<double> cutoff_seconds;
  int threads = 0;
  bool json = false;
  std::vector<std::string> containing;
  std::string output;
  std::string output_format;
  PictureArgument picture;
};

/// Before the solve, which may take long.
void check_output(const SolveArguments& arguments) {
  if (arguments.output == "-") throw InputError("--output takes a file, as the result is printed");
  if (!arguments.output.empty()) return check_writable(arguments.output, arguments.output_format);
  if (!arguments.output_format.empty()) throw InputError("--to needs --output");
}

/// The file that is written last would replace the other.
void check_files_differ(const SolveArguments& arguments) {
  namespace fs = std::filesystem;
  const std::vector<std::string>& checkpoint = arguments.checkpoint.file;
  const std::pair<std::string, std::string> files[] = {
      {"--checkpoint", checkpoint.empty() ? "" : checkpoint.back()},
      {"--output", arguments.output},
      {"--picture", arguments.picture.path}};
  const auto refuse = [](const std::string& path, const std::string& one,
                         const std::string& other) {
    throw InputError(path + ": " + one + " and " + other + " each need a file of their own");
  };
  std::map<fs::path, std::string> flags;
  for (const auto& [flag, path] : files) {
    std::error_code error;
    const fs::path place = fs::weakly_canonical(fs::absolute(path, error), error);
    if (path.empty() || place.empty()) continue;
    if (const auto [first, is_new] = flags.emplace(place, flag); !is_new)
      refuse(path, first->second, flag);
  }
}

int run_solve(const SolveArguments& arguments) {
  SolveOptions options = arguments.solver.resolve();
  options.cutoff_seconds = arguments.cutoff_seconds;
  options.threads = arguments.threads;
  check_output(arguments);
  const CheckpointArgument& checkpoint = arguments.checkpoint;
  checkpoint.check(options);
  arguments.picture.check();
  check_files_differ(arguments);
  const double start = steady_seconds();
  const GraphSource source = arguments.graph.resolve();
  const LoadedGraph loaded = arguments.graph.load(source);
  const double load = steady_seconds() - start;

  options.containing = containing_vertices(arguments.containing, loaded);
  options.cancel = &catch_interrupt();
  const Spread run = checkpoint.solve(loaded.graph, options);
  const SolveResult& result = run.solve.result;
  const std::string status(run.outlook ? "unfinished" : to_string(result.status));
  const double preprocess = result.preprocess.wall_seconds;
  const double search = result.search.wall_seconds;
  const double total = load + preprocess + search;
  const std::string n = to_string(loaded.graph.vertex_count());
  const std::string m = to_string(loaded.graph.edge_count());
  std::vector<std::string> labels;
  labels.reserve(result.vertices.size());
  for (const Vertex v : result.vertices) labels.push_back(loaded.labels[v]);

  if (arguments.json) {
    const CheckpointArgument::Members members = {
        {"graph", json_string(source.name)},
        {"n", n},
        {"m", m},
        {"k", to_string(options.k)},
        {"variant", json_string(options.variant.name)},
        {"status", json_string(status)},
        {"size", to_string(labels.size())},
        {"upper_bound", to_string(result.upper_bound)},
        {"vertices", json_strings(labels)},
        {"tree_size", to_string(result.tree_size)},
        {"seconds", json_object({{"load", fixed(load, 6)},
                                 {"preprocess", fixed(preprocess, 6)},
                                 {"search", fixed(search, 6)},
                                 {"total", fixed(total, 6)}})},
        {"upper_bound_source", json_string(result.upper_bound_source)}};
    std::puts(json_object(checkpoint.members(run, members)).c_str());
  } else {
    std::string list;
    for (const std::string& label : labels) list += listed_label(label) + " ";
    const CheckpointArgument::Rows rows = {
        {"graph", listed_label(source.name) + " (" + n + " vertices, " + m + " edges)"},
        {"k", to_string(options.k)},
        {"variant", options.variant.name},
        {"status", status},
        {"size", to_string(labels.size())},
        {"upper bound", to_string(result.upper_bound)},
        {"tree size", to_string(result.tree_size)},
        {"seconds", fixed(total, 3) + " (load " + fixed(load, 3) + ", preprocess " +
                        fixed(preprocess, 3) + ", search " + fixed(search, 3) + ")"},
        {"vertices", list}};
    print_table(checkpoint.rows(run, rows));
    if (result.status != Status::optimal) {
      std::fflush(stdout);
      std::fprintf(stderr, "seesaw: source of the upper bound: %s\n",
                   result.upper_bound_source.c_str());
    }
  }
  checkpoint.advise(run, arguments.json);
  if (!arguments.output.empty()) {
    std::fflush(stdout);
    print_warnings(write_graph(subgraph_on(loaded.graph, result.vertices), Labels(labels),
                               arguments.output, arguments.output_format));
  }
  arguments.picture.write(loaded, options.k, {{result.vertices, 0, result.upper_bound}});
  if (!run.solve.is_saved) return exit_failure;
  return *options.cancel ? exit_interrupted : exit_result;
}

struct VerifyArguments {
  GraphArgument graph;
  int k = 0;
  std::string solution;
};

int run_verify(const VerifyArguments& arguments) {
  check_k(arguments.k);
  if (arguments.graph.text == "-" && arguments.solution == "-") {
    throw InputError("the graph and the solution cannot both come from standard input");
  }
  const LoadedGraph loaded = arguments.graph.load(arguments.graph.resolve());
  const Solution solution = read_solution(arguments.solution, loaded);
  const std::size_t size = solution.vertices.size();
  if (const auto violation = find_violation(loaded.graph, arguments.k, solution.vertices)) {
    const std::string fault = violation->kind == Violation::Kind::repeated
                                  ? "is listed twice"
                                  : "misses " + to_string(violation->non_neighbours) + " of the " +
                                        to_string(size) + " vertices, itself included";
    std::printf("invalid: not a %d-plex, as vertex %s %s\n", arguments.k,
                listed_label(loaded.labels[violation->vertex]).c_str(), fault.c_str());
    return exit_failure;
  }
  if (solution.stated_size && *solution.stated_size != to_string(size)) {
    std::printf("invalid: the stated size is %s, but %zu vertices are listed\n",
                solution.stated_size->c_str(), size);
    return exit_failure;
  }
  std::printf("valid: a %d-plex of size %zu\n", arguments.k, size);
  return exit_result;
}

int run_variants(bool json) {
  std::vector<std::vector<std::string>> rows = {{"variant", "host", "bound"}};
  std::string list;
  for (const Variant& variant : variants()) {
    rows.push_back({variant.name, variant.host, variant.bound.empty() ? "-" : variant.bound});
    list += (list.empty() ? "" : ",\n ") +
            json_object({{"name", json_string(variant.name)},
                         {"host", json_string(variant.host)},
                         {"bound", variant.bound.empty() ? "null" : json_string(variant.bound)}});
  }
  if (json) {
    std::printf("[%s]\n", list.c_str());
  } else {
    print_table(rows);
  }
  return exit_result;
}

}  // namespace

Command solve_command() {
  const auto arguments = std::make_shared<SolveArguments>();
  return {.name = "solve",
          .summary = "Find a maximum k-plex",
          .example = "seesaw solve keller4 -k 2 --cutoff 60 --json",
          .options = arguments->graph.options(
              "GRAPH",
              arguments->solver.options(arguments->checkpoint.options(
                  {{"--cutoff", "SECONDS", "Stop then, with the best k-plex and an upper bound",
                    &arguments->cutoff_seconds},
                   {"--threads", "N", "Threads for auto; by default, or if 0, all cores",
                    &arguments->threads},
                   containing_option(&arguments->containing),
                   arguments->picture.option(),
                   {"--output", "FILE", "Also write the k-plex as a graph, as convert would",
                    &arguments->output},
                   {"--to", "NAME", "That file's format, whatever its extension",
                    &arguments->output_format, false, writable_format_names()},
                   json_option(&arguments->json)}))),
          .run = [arguments] { return run_solve(*arguments); }};
}

Command verify_command() {
  const auto arguments = std::make_shared<VerifyArguments>();
  return {.name = "verify",
          .summary = "Check that a set of vertices is a k-plex",
          .example = "seesaw solve keller4 -k 2 | seesaw verify keller4 -k 2 -",
          .options = arguments->graph.options(
              "GRAPH", {k_option(&arguments->k),
                        {"SOLUTION", "", "A file, or -, with solve's output or a list of labels",
                         &arguments->solution, true}}),
          .run = [arguments] { return run_verify(*arguments); }};
}

Command variants_command() {
  const auto json = std::make_shared<bool>(false);
  return {.name = "variants",
          .summary = "List the solvers, each with its host and its bound",
          .example = "seesaw variants",
          .options = {json_option(json.get())},
          .run = [json] { return run_variants(*json); }};
}

}  // namespace seesaw::cli
