// What is asked of every graph, whatever its format: were the options of any use, what was left
// out, and does the result look like nonsense?

#include <numeric>

#include "graph/io/reading/reading.hpp"
#include "graph/names.hpp"
#include "graph/numbers.hpp"

namespace seesaw {
namespace {

void refuse_idle_options(const Reading& reading) {
  const auto refuse = [&](bool idle, const char* cause) {
    if (idle) reading.input.fail_at(0, cause);
  };
  const ReadOptions& options = reading.options;
  refuse(!options.sheet.empty(), "--sheet is for workbooks, and this is none");
  reading.weights.require();
  refuse(options.mutual && !reading.has_directions,
         "the edges have no directions, so --mutual does not apply");
  refuse(options.names && !reading.has_names,
         "the vertices have no names beside their ids, so --names does not apply");
}

void check_weights(Reading& reading) {
  const Weights& weights = reading.weights;
  if (weights.missing != 0)
    reading.warn("Left out " + counted(weights.missing, "edge") + " without a weight.");
  const Graph& graph = reading.result.graph;
  if (graph.edge_count() == 0 && reading.listed != 0 &&
      (reading.options.min_weight || reading.options.mutual))
    reading.warn("No edge is left by --min-weight or --mutual.");
  if (reading.options.min_weight || weights.count == 0) return;
  // Rounding leaves a few zeros among correlations, and a short list is often complete by right.
  const double n = graph.vertex_count();
  const bool varied = weights.least < weights.most;
  const bool complete = varied && graph.edge_count() >= 0.95 * n * (n - 1) / 2 &&
                        n >= (reading.row_marks.empty() && weights.zeros == 0 ? 5 : 3);
  const bool zeros =
      weights.zeros != 0 && (complete || weights.rank > 1 ||
                             (weights.rank > 0 && varied && 2 * weights.zeros >= weights.count));
  if (!complete && !zeros) return;
  reading.warn(std::string(complete ? "The graph is complete, or nearly: every" : "Every") +
               " listed pair was read as an edge, " +
               (zeros ? "even where its weight is 0." : "whatever its weight.") +
               " Choose a threshold with --min-weight; `seesaw info` shows some.");
}

/// A row is the sum of the others if its mark is half of all the marks. Among zeros and ones, that
/// happens by right.
void check_totals(Reading& reading) {
  const std::vector<double>& marks = reading.row_marks;
  if (marks.size() < 3 || reading.weights.least >= reading.weights.most) return;
  const double half = std::accumulate(marks.begin(), marks.end(), 0.0) / 2;
  for (Vertex v = marks.size(); v-- > 0;) {
    if (!(std::abs(marks[v] - half) < 1e-9 * std::abs(half))) continue;
    return reading.warn("The row of " + excerpt(reading.result.labels[v]) +
                        " is the sum of the others, and was read as a vertex. If it holds totals, "
                        "remove it and their column.");
  }
}

void check_labels(Reading& reading) {
  const Vertex n = std::min<Vertex>(reading.result.graph.vertex_count(), 1000);
  if (n == 0 || (n > 2 && reading.ignored_names.empty())) return;
  Vertex bits = 0;
  Vertex measures = 0;
  for (Vertex v = 0; v < n; ++v) {
    const std::string label = reading.result.labels[v];
    const std::uint64_t whole = parse_whole(label).value_or(2);
    bits += whole < 2;
    measures += (whole >= 1700 && whole <= 2100) || is_fraction(label) || is_time(label);
  }
  if (bits == n && reading.listed > 1 && reading.row_marks.empty() &&
      (reading.result.loops_dropped != 0 || reading.listed > 2)) {
    reading.warn(
        "The only vertices are 0 and 1. If the table shows people by events, use --format "
        "bipartite; otherwise choose the ends with --columns A,B.");
  } else if (10 * measures >= 8 * n && !reading.ignored_names.empty()) {
    reading.warn("The vertices, such as " + excerpt(reading.result.labels[0]) +
                 ", look like times or measurements, while the names in " + reading.ignored_names +
                 " were ignored. Choose the ends with --columns A,B.");
  }
}

}  // namespace

void Reading::conclude(bool declares_directions) {
  refuse_idle_options(*this);
  check_weights(*this);
  check_totals(*this);
  check_labels(*this);
  weights.report_survey(result);
  const std::string& name = weights.name();
  const std::string which = name.empty()           ? ""
                            : parse_unsigned(name) ? " in column " + name
                                                   : " in " + excerpt(name);
  if (options.min_weight) {
    summarise(std::string(options.absolute ? "absolute " : "") + "weights" + which +
              " of at least " + shortest(*options.min_weight));
  } else if (weights.rank > 0 && weights.least < weights.most) {
    summarise("weights" + which + " ignored");
  }
  // A list with every pair once, or every pair twice, is how undirected graphs are written too.
  const bool directed = result.repeats_merged != result.graph.edge_count() &&
                        (result.repeats_merged != 0 || declares_directions || !row_marks.empty());
  if (options.mutual) {
    summarise("mutual pairs only");
  } else if (has_directions && directed) {
    summarise("directions ignored");
  }
}

}  // namespace seesaw
