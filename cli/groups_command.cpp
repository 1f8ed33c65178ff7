#include <cmath>
#include <cstdio>
#include <memory>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/picture_argument.hpp"
#include "cli/sizes.hpp"
#include "cli/solver_argument.hpp"
#include "graph/io/write.hpp"
#include "graph/numbers.hpp"
#include "harness/support/text.hpp"
#include "seesaw/groups.hpp"

namespace seesaw::cli {
namespace {

using std::to_string;

struct GroupsArguments {
  GraphArgument graph;
  int k = 0;
  std::string top = "10";
  std::vector<std::string> min_size;  ///< As given, which tells an empty value from none.
  std::optional<double> cutoff_seconds;
  int threads = 0;
  PictureArgument picture;
  bool members = false;
  bool json = false;
};

void print_group(std::size_t number, const Group& group, const Labels& labels, bool json) {
  std::vector<std::string> names;
  names.reserve(group.vertices.size());
  for (const Vertex v : group.vertices) names.push_back(json ? labels[v] : listed_label(labels[v]));
  if (json) {
    print(json_object({{"group", to_string(number)},
                       {"size", to_string(names.size())},
                       {"upper_bound", to_string(group.upper_bound)},
                       {"proved", group.proved() ? "true" : "false"},
                       {"edges", to_string(group.edges)},
                       {"density", shortest(group.density())},
                       {"vertices", json_strings(names)}}) +
          '\n');
  } else {
    if (number == 1) print("group  size  upper bound  density  vertices\n");
    // Only a clique shows as 100%.
    const double percent = group.density() < 1 ? std::min(99.9, 100 * group.density()) : 100;
    std::printf("%5zu  %4zu  %11zu  %6s%%  %s\n", number, names.size(), group.upper_bound,
                fixed(percent, 1).c_str(), join(names, " ").c_str());
  }
  std::fflush(stdout);
}

void print_group_members(const std::vector<Group>& groups, const LoadedGraph& loaded, bool json) {
  std::vector<Vertex> numbers(loaded.graph.vertex_count());
  for (Vertex i = 0; i < groups.size(); ++i) {
    for (const Vertex v : groups[i].vertices) numbers[v] = i + 1;
  }
  if (!json) print("Id,group,group_size\n");
  for (Vertex v = 0; v < numbers.size(); ++v) {
    const std::string number = to_string(numbers[v]);
    const std::string size =
        to_string(numbers[v] == 0 ? 0 : groups[numbers[v] - 1].vertices.size());
    print(json ? json_object({{"vertex", json_string(loaded.labels[v])},
                              {"group", number},
                              {"group_size", size}})
               : join({table_field(loaded.labels[v]), number, size}, ","));
    print("\n");
  }
  std::fflush(stdout);
}

void report_doubts(const GroupsResult& result, int k) {
  const auto say = [](const std::string& text) {
    std::fprintf(stderr, "seesaw: %s\n", text.c_str());
  };
  const std::string cause =
      result.status == Status::timeout ? "--cutoff left too little time" : "it was interrupted";
  std::vector<std::string> unproved;
  for (std::size_t i = 0; i < result.groups.size(); ++i) {
    if (!result.groups[i].proved()) unproved.push_back(to_string(i + 1));
  }
  if (!unproved.empty()) {
    say((unproved.size() == 1 ? "group " + unproved[0] + " is"
                              : "groups " + join(unproved, ", ") + " are") +
        " not proved largest: " + cause);
  }
  if (!result.complete) {
    say("there may be more groups: " + cause);
  } else if (result.groups.empty()) {
    say("there is no " + to_string(k) + "-plex of " + to_string(result.min_size) +
        " vertices or more");
  }
}

int run_groups(const GroupsArguments& arguments) {
  check_k(arguments.k);
  GroupOptions options{.k = arguments.k,
                       .top = number_or_word("--top", arguments.top, "all"),
                       .cutoff_seconds = arguments.cutoff_seconds,
                       .threads = arguments.threads};
  if (!arguments.min_size.empty())
    options.min_size = number_or_word("--min-size", arguments.min_size.back());
  if (options.min_size) warn_if_disconnected(*options.min_size, options.k);
  arguments.picture.check();
  const LoadedGraph loaded = arguments.graph.load(arguments.graph.resolve());

  std::optional<StatusLine> line(std::in_place);
  std::size_t number = 1;
  options.cancel = &catch_interrupt();
  options.on_progress = [&](const Progress& progress) {
    line->show("group " + to_string(number) + ": best " + to_string(progress.size) +
               ", upper bound " + to_string(progress.upper_bound));
  };
  options.on_group = [&](const Group& group) {
    line.emplace();  // Clears it.
    if (!arguments.members) print_group(number, group, loaded.labels, arguments.json);
    ++number;
  };
  const GroupsResult result = find_groups(loaded.graph, options);
  line.reset();
  if (arguments.members) print_group_members(result.groups, loaded, arguments.json);
  report_doubts(result, options.k);
  arguments.picture.write(loaded, options.k, result.groups);
  return *options.cancel ? exit_interrupted : exit_result;
}

}  // namespace

Command groups_command() {
  const auto arguments = std::make_shared<GroupsArguments>();
  return {
      .name = "groups",
      .summary = "Find a largest k-plex, then a largest among the rest, and so on",
      .example = "seesaw groups keller4 -k 2 --top 5 --picture groups.svg",
      .options = arguments->graph.options(
          "GRAPH",
          {k_option(&arguments->k),
           {"--top",
            "N",
            "The most groups, or all; by default 10",
            &arguments->top,
            false,
            {"all"}},
           {"--min-size", "Q", "The least size; by default 2K - 1, and at least 3",
            &arguments->min_size},
           arguments->picture.option(),
           {"--members", "", "Print a CSV: each vertex's group, and its size", &arguments->members},
           {"--cutoff", "SECONDS", "For all groups; a hard one is then not proved largest",
            &arguments->cutoff_seconds},
           {"--threads", "N", "By default, or if 0, all cores", &arguments->threads},
           {"--json", "", "Print JSON, one object to a line", &arguments->json}}),
      .run = [arguments] { return run_groups(*arguments); }};
}

}  // namespace seesaw::cli
