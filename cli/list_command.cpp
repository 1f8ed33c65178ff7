#include <algorithm>
#include <cstdio>
#include <memory>

#include "cli/commands.hpp"
#include "cli/containing.hpp"
#include "cli/graph_argument.hpp"
#include "cli/interrupt.hpp"
#include "cli/kplex_printer.hpp"
#include "cli/output.hpp"
#include "cli/pair_counts.hpp"
#include "cli/sizes.hpp"
#include "cli/solver_argument.hpp"
#include "graph/io/write.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"
#include "seesaw/list.hpp"
#include "seesaw/verify.hpp"

namespace seesaw::cli {
namespace {

using std::to_string;

struct ListArguments {
  GraphArgument graph;
  int k = 0;
  std::string min_size;
  std::vector<std::string> containing;
  std::optional<int> limit;
  std::optional<double> cutoff_seconds;
  int threads = 0;
  bool count = false;
  bool members = false;
  bool pairs = false;
  bool json = false;
};

/// One run of `seesaw list`.
class ListRun {
 public:
  explicit ListRun(const ListArguments& arguments)
      : arguments_(arguments),
        min_size_(number_or_word("--min-size", arguments.min_size, "max")),
        source_(arguments.graph.resolve()),
        loaded_(arguments.graph.load(source_)),
        load_seconds_(steady_seconds() - start_),
        options_{.k = arguments.k,
                 .containing = containing_vertices(arguments.containing, loaded_),
                 .limit = arguments.limit,
                 .cutoff_seconds = arguments.cutoff_seconds,
                 .threads = arguments.threads,
                 .cancel = &catch_interrupt()} {}

  int run() {
    if (find_violation(loaded_.graph, options_.k, options_.containing)) {
      print_warnings({"The vertices of --containing are not a " + to_string(options_.k) +
                      "-plex, so none contains them."});
    }
    if (min_size_) settle_size(options_.min_size = *min_size_);
    const ListResult result = arguments_.members ? tabulate()
                              : arguments_.pairs ? count_pairs()
                                                 : list();
    if (arguments_.count) print_counts(result);
    if (result.status != ListStatus::complete && result.status != ListStatus::stopped) {
      std::fflush(stdout);
      const char* const cause = result.status == ListStatus::limit     ? "--limit was reached"
                                : result.status == ListStatus::timeout ? "--cutoff was reached"
                                                                       : "it was interrupted";
      const std::string when = !min_size_ ? "before the largest size was proved"
                                          : "after " + to_string(result.count) + " " + plexes();
      std::fprintf(stderr, "seesaw: the list is incomplete: %s %s\n", cause, when.c_str());
    }
    return *options_.cancel ? exit_interrupted : exit_result;
  }

 private:
  std::string plexes() const { return to_string(options_.k) + "-plexes"; }

  void settle_size(std::size_t size) {
    min_size_ = size;
    warn_if_disconnected(size, options_.k, ", and their number explodes");
  }

  ListResult search(const KplexCallback& on_kplex, KplexPrinter* printer = nullptr) {
    std::optional<StatusLine> line(std::in_place);
    ListOptions options = options_;
    options.on_progress = [&](const ListProgress& progress) {
      if (printer != nullptr) printer->flush();
      line->show(to_string(progress.count) + " " + plexes() + ", " +
                 fixed(100 * progress.share_done, 0) + "% of the start vertices, " +
                 fixed(progress.seconds, 1) + " s");
    };
    options.only_largest = !min_size_;
    options.on_largest_size = [&](const Progress& progress) {
      line->show("the largest size is " + to_string(progress.size) + " to " +
                 to_string(progress.upper_bound) + ", " + fixed(progress.seconds, 1) + " s");
      if (min_size_ || progress.size < progress.upper_bound) return;
      line.emplace();  // Clears it, for a warning.
      settle_size(std::max<std::size_t>(1, progress.size));
    };
    return list_kplexes(loaded_.graph, options, on_kplex);
  }

  ListResult list() {
    if (arguments_.count) return search({});
    KplexPrinter printer(loaded_, arguments_.json);
    const auto print_one = [&](std::span<const Vertex> kplex) {
      printer.print(kplex);
      return !printer.reader_left();
    };
    ListResult result = search(print_one, &printer);
    printer.flush();
    return result;
  }

  /// Prints, for each vertex, how many of the k-plexes it is in and the size of the largest.
  ListResult tabulate() {
    std::vector<std::uint64_t> counts(loaded_.graph.vertex_count());
    std::vector<std::size_t> largest(counts.size());
    ListResult result = search([&](std::span<const Vertex> kplex) {
      for (const Vertex v : kplex) {
        ++counts[v];
        largest[v] = std::max(largest[v], kplex.size());
      }
      return true;
    });
    if (!min_size_ && result.status != ListStatus::complete) return result;
    if (!arguments_.json) print("Id,kplexes,largest\n");
    for (Vertex v = 0; v < counts.size(); ++v) {
      print(arguments_.json ? json_object({{"vertex", json_string(loaded_.labels[v])},
                                           {"kplexes", to_string(counts[v])},
                                           {"largest", to_string(largest[v])}})
                            : table_field(loaded_.labels[v]) + ',' + to_string(counts[v]) + ',' +
                                  to_string(largest[v]));
      print("\n");
    }
    return result;
  }

  /// Prints, for each pair of vertices that shares any k-plex, how many it shares.
  ListResult count_pairs() {
    PairCounts counts;
    ListResult result = search([&](std::span<const Vertex> kplex) {
      counts.add(kplex);
      return true;
    });
    if (!arguments_.json) print("Source,Target,Weight\n");
    for (const auto& [pair, count] : counts.finish()) {
      const std::string source = loaded_.labels[pair.first];
      const std::string target = loaded_.labels[pair.second];
      print(arguments_.json
                ? json_object({{"source", json_string(source)},
                               {"target", json_string(target)},
                               {"kplexes", to_string(count)}})
                : join({table_field(source), table_field(target), to_string(count)}, ","));
      print("\n");
    }
    return result;
  }

  void print_counts(const ListResult& result) const {
    const std::string n = to_string(loaded_.graph.vertex_count());
    const std::string m = to_string(loaded_.graph.edge_count());
    const double total = steady_seconds() - start_;
    if (!arguments_.json) {
      std::vector<std::vector<std::string>> rows = {
          {"graph", listed_label(source_.name) + " (" + n + " vertices, " + m + " edges)"},
          {"k", to_string(options_.k)},
          {"min size", min_size_ ? to_string(*min_size_) : "max"},
          {"status", std::string(to_string(result.status))},
          {"seconds", fixed(total, 3)},
          {"count", to_string(result.count)}};
      for (const auto& [size, count] : result.count_by_size) {
        rows.push_back({"of size " + to_string(size), to_string(count)});
      }
      return print_table(rows);
    }
    std::vector<std::string> sizes;
    for (const auto& [size, count] : result.count_by_size) {
      sizes.push_back(json_string(to_string(size)) + ": " + to_string(count));
    }
    print(json_object({{"graph", json_string(source_.name)},
                       {"n", n},
                       {"m", m},
                       {"k", to_string(options_.k)},
                       {"min_size", min_size_ ? to_string(*min_size_) : "null"},
                       {"status", json_string(to_string(result.status))},
                       {"count", to_string(result.count)},
                       {"count_by_size", '{' + join(sizes, ", ") + '}'},
                       {"seconds", json_object({{"load", fixed(load_seconds_, 6)},
                                                {"search", fixed(total - load_seconds_, 6)},
                                                {"total", fixed(total, 6)}})}}) +
          '\n');
  }

  const ListArguments& arguments_;
  double start_ = steady_seconds();
  std::optional<std::size_t> min_size_;  ///< Nothing for "max", until it is known.
  GraphSource source_;
  LoadedGraph loaded_;
  double load_seconds_;
  ListOptions options_;
};

int run_list(const ListArguments& arguments) {
  check_k(arguments.k);
  if (int{arguments.count} + int{arguments.members} + int{arguments.pairs} > 1) {
    throw InputError("--count, --members and --pairs are different outputs; choose one");
  }
  return ListRun(arguments).run();
}

}  // namespace

Command list_command() {
  const auto arguments = std::make_shared<ListArguments>();
  return {.name = "list",
          .summary = "List the maximal k-plexes of at least a given size",
          .example = "seesaw list keller4 -k 1 --min-size max --count",
          .options = arguments->graph.options(
              "GRAPH",
              {k_option(&arguments->k),
               {"--min-size",
                "Q",
                "The least size, or max for that of the largest k-plex",
                &arguments->min_size,
                true,
                {"max"}},
               containing_option(&arguments->containing),
               {"--count", "", "Print only how many there are of each size", &arguments->count},
               {"--members", "", "Print a CSV: each vertex's number of them, and its largest",
                &arguments->members},
               {"--pairs", "", "Print a CSV: how many of them each pair of vertices shares",
                &arguments->pairs},
               {"--limit", "N", "Stop after so many", &arguments->limit},
               {"--cutoff", "SECONDS", "Stop then", &arguments->cutoff_seconds},
               {"--threads", "N", "By default, or if 0, all cores", &arguments->threads},
               {"--json", "", "Print JSON, one object to a line", &arguments->json}}),
          .run = [arguments] { return run_list(*arguments); }};
}

}  // namespace seesaw::cli
