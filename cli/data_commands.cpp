#include <algorithm>
#include <cstdio>
#include <memory>
#include <optional>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "graph/generators.hpp"
#include "graph/io/write.hpp"
#include "harness/data/fetch.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

struct DataArguments {
  std::vector<std::string> names;
  std::string folder;
  std::string mirror;
  int retries = FetchOptions{}.retries;
  bool force = false;
  bool json = false;

  std::vector<CatalogueEntry> entries() const {
    return names.empty() ? catalogue() : select_entries(names);
  }
};

int run_list(const DataArguments& arguments) {
  GraphFinder finder(arguments.folder);
  std::vector<std::vector<std::string>> rows = {{"name", "suite", "n", "m", "state", "file"}};
  std::string list;
  std::size_t at_hand = 0;
  for (const CatalogueEntry& entry : arguments.entries()) {
    const auto source = finder.find(entry.name);
    const std::string file = source ? source->path.string() : "";
    const std::string state = !source ? "missing" : file.empty() ? "generated" : "present";
    const std::string n = std::to_string(entry.vertex_count);
    const std::string m = std::to_string(entry.edge_count);
    if (source) ++at_hand;
    rows.push_back({entry.name, entry.suite, n, m, state, file});
    list += (list.empty() ? "" : ",\n ") +
            json_object({{"name", json_string(entry.name)},
                         {"suite", json_string(entry.suite)},
                         {"n", n},
                         {"m", m},
                         {"url", json_string(entry.urls.front())},
                         {"state", json_string(state)},
                         {"file", file.empty() ? "null" : json_string(file)},
                         {"urls", json_strings(entry.urls)}});
  }
  if (arguments.json) {
    std::printf("[%s]\n", list.c_str());
    return exit_result;
  }
  print_table(rows);
  std::fflush(stdout);
  std::fprintf(stderr, "%zu of %zu graphs are at hand\n", at_hand, rows.size() - 1);
  return exit_result;
}

std::size_t fetch_showing_progress(const std::vector<CatalogueEntry>& entries,
                                   FetchOptions options) {
  std::optional<StatusLine> line;
  std::string name;
  options.on_start = [&](const std::string& next) {
    line.reset();
    name = next;
  };
  options.on_progress = [&](std::uint64_t received, std::uint64_t total) {
    if (!line) line.emplace();
    line->show(name + ": " + fixed(received / 1e6, 1) +
               (total == 0 ? "" : " of " + fixed(total / 1e6, 1)) + " MB");
  };
  options.on_fetched = [&](const std::string& path) {
    line.reset();
    std::puts(path.c_str());
    std::fflush(stdout);
  };
  options.on_note = options.on_problem = [&](const std::string& text) {
    line.reset();
    std::fprintf(stderr, "seesaw: %s\n", printable(text).c_str());
  };
  return fetch_graphs(entries, options);
}

int run_fetch(const DataArguments& arguments) {
  GraphFinder finder(arguments.folder);
  std::vector<CatalogueEntry> wanted = arguments.entries();
  const std::size_t at_hand = std::erase_if(wanted, [&](const CatalogueEntry& entry) {
    return !arguments.force && finder.find(entry.name);
  });
  const FetchOptions options{.folder = finder.download_folder(),
                             .mirror = arguments.mirror,
                             .retries = arguments.retries,
                             .cancel = &catch_interrupt()};
  const std::size_t fetched = fetch_showing_progress(wanted, options);
  std::fprintf(stderr, "%zu fetched, %zu already at hand, %zu not fetched\n", fetched, at_hand,
               wanted.size() - fetched);
  if (*options.cancel) return exit_interrupted;
  return fetched == wanted.size() ? exit_result : exit_failure;
}

int run_check(const DataArguments& arguments) {
  GraphFinder finder(arguments.folder);
  std::size_t good = 0;
  std::size_t wrong = 0;
  std::size_t missing = 0;
  bool named_graph_is_missing = false;
  for (const CatalogueEntry& entry : arguments.entries()) {
    const auto source = finder.find(entry.name);
    if (!source) {
      ++missing;
      const auto is_it = [&](const std::string& name) {
        return find_entry(name) == find_entry(entry.name);
      };
      if (std::none_of(arguments.names.begin(), arguments.names.end(), is_it)) continue;
      named_graph_is_missing = true;
      std::printf("missing  %s\n", entry.name.c_str());
    } else if (const auto fault = find_fault(entry, *source)) {
      ++wrong;
      std::printf("wrong    %s (%s): %s\n", entry.name.c_str(), source->path.c_str(),
                  fault->c_str());
    } else {
      ++good;
      std::printf("ok       %s\n", entry.name.c_str());
    }
    std::fflush(stdout);
  }
  std::fprintf(stderr, "%zu ok, %zu wrong, %zu missing%s\n", good, wrong, missing,
               wrong == 0 ? "" : "; delete each wrong file, then run 'seesaw data fetch NAME'");
  return wrong == 0 && !named_graph_is_missing ? exit_result : exit_failure;
}

int run_generate(const DataArguments& arguments) {
  const std::vector<std::string> known = generated_graph_names();
  const auto is_downloaded = [&](const CatalogueEntry& entry) {
    return std::count(known.begin(), known.end(), entry.name) == 0;
  };
  for (const std::string& name : arguments.names) {
    const std::vector<CatalogueEntry> entries = select_entries({name});
    if (std::all_of(entries.begin(), entries.end(), is_downloaded)) {
      throw InputError(name +
                       " cannot be generated, only fetched: there are generators for the hamming, "
                       "johnson, keller, MANN and c-fat graphs");
    }
  }
  const std::filesystem::path folder = GraphFinder(arguments.folder).download_folder() / "dimacs";
  std::filesystem::create_directories(folder);
  for (const CatalogueEntry& entry : arguments.entries()) {
    if (is_downloaded(entry)) continue;
    const std::filesystem::path file = folder / (entry.name + ".clq");
    write_graph(generate_graph(entry.name), Labels(1), file);
    std::puts(file.c_str());
  }
  return exit_result;
}

}  // namespace

Command data_command() {
  const auto arguments = std::make_shared<DataArguments>();
  const Option names = {"NAME",
                        "",
                        "Graphs, suites (dimacs, realworld, networks), or all",
                        &arguments->names,
                        false,
                        suite_names()};
  Option required_names = names;
  required_names.required = true;
  const Option folder = data_option(&arguments->folder);
  return {
      .name = "data",
      .summary = "List, download, check or generate the benchmark graphs",
      .example = "seesaw data list dimacs",
      .subcommands = {
          {.name = "list",
           .summary = "Show which benchmark graphs are at hand",
           .example = "seesaw data list dimacs",
           .options = {names, folder, json_option(&arguments->json)},
           .run = [arguments] { return run_list(*arguments); }},
          {.name = "fetch",
           .summary = "Download the graphs that are not at hand",
           .example = "seesaw data fetch brock200_2 socfb-Duke14",
           .options = {required_names,
                       folder,
                       {"--mirror", "URL", "A server to use instead; by default $SEESAW_MIRROR",
                        &arguments->mirror},
                       {"--retries", "N", "Further tries after a broken transfer; by default 3",
                        &arguments->retries},
                       {"--force", "", "Download those at hand too", &arguments->force}},
           .run = [arguments] { return run_fetch(*arguments); }},
          {.name = "check",
           .summary = "Read the graphs at hand and compare their edge counts with the catalogue",
           .example = "seesaw data check keller4",
           .options = {names, folder},
           .run = [arguments] { return run_check(*arguments); }},
          {.name = "generate",
           .summary = "Write the graphs that have a mathematical definition as DIMACS files",
           .example = "seesaw data generate keller4 --data graphs",
           .options = {names, folder},
           .run = [arguments] { return run_generate(*arguments); }}}};
}

}  // namespace seesaw::cli
