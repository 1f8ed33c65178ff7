#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

/// What the file calls each vertex.
class Labels {
 public:
  /// Vertex v is called `first + v`.
  explicit Labels(std::uint64_t first = 0) : first_(first) {}
  explicit Labels(std::vector<std::uint64_t> numbers) : numbers_(std::move(numbers)) {}
  explicit Labels(std::vector<std::string> names) : names_(std::move(names)) {}

  std::string operator[](Vertex v) const {
    if (!names_.empty()) return names_[v];
    return std::to_string(numbers_.empty() ? first_ + v : numbers_[v]);
  }

 private:
  std::uint64_t first_ = 0;
  std::vector<std::uint64_t> numbers_;
  std::vector<std::string> names_;
};

/// An option is refused if the file lacks what it needs, such as weights or directions.
struct ReadOptions {
  std::string format{};  ///< One of format_names(); empty lets the content decide.
  /// The two columns of a table that hold an edge's ends, as "A,B": by their names in the header,
  /// or by number from 1. Empty lets the content decide.
  std::string columns{};
  std::string sheet{};  ///< Of a workbook, by name. Empty lets the content decide.
  /// The column or attribute with the weights, by name or by number from 1. Empty takes the one
  /// that is plainly a weight.
  std::string weight{};
  /// Leaves out each row or entry that weighs less. Repeats are not added up.
  std::optional<double> min_weight{};
  bool absolute = false;  ///< Takes each weight without its sign.
  bool mutual = false;    ///< Keeps a pair only if both of its directions are left.
  bool names = false;     ///< Calls the vertices by the names that the file has beside their ids.
  bool survey_weights = false;  ///< Fills LoadedGraph::weight_levels.
};

/// A quantile of the edges' weights.
struct WeightLevel {
  int percent = 0;
  double weight = 0;
  std::uint64_t edges = 0;  ///< That are left with this `min_weight`.
  bool estimated = false;   ///< From a sample, as in a large graph.
};

struct LoadedGraph {
  Graph graph;
  Labels labels;
  std::string format;
  std::uint64_t loops_dropped = 0;
  std::uint64_t repeats_merged = 0;
  std::vector<std::string> notes;  ///< What else the reader skipped or decided, as sentences.
  /// Where the file had two readings or contradicted itself, so that the graph may not be the one
  /// that its author meant. Show these beside any result.
  std::vector<std::string> warnings;
  /// Up to five edges in the order of the file, to show how it was read. Empty for `.bin`.
  std::vector<Edge> first_edges{};
  /// One short line on the sheet and columns that were taken, and on what became of weights and
  /// directions. Empty if there was nothing to choose.
  std::string summary{};
  std::vector<WeightLevel> weight_levels{};  ///< Ascending, from the least to the greatest.
};

std::vector<std::string> format_names();

/// Reads a file, or standard input for "-". Throws InputError on a missing or broken file.
LoadedGraph read_graph(const std::string& path, const ReadOptions& options = {});

}  // namespace seesaw
