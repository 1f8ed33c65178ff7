#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "seesaw/read.hpp"

/// Tables that Python holds, judged by the code that judges files.
namespace seesaw::python {

struct TableColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight;
  bool had_choice = false;  ///< Neither names nor kinds of values left only these two as ends.
  std::string ignored_names;
  std::vector<std::string> warnings;
};

/// `sample` is the start of a table, with tabs between its fields.
TableColumns choose_table_columns(const std::string& sample, bool has_header,
                                  const ReadOptions& options);

/// The weight among the edges' numeric attributes, or empty.
std::string choose_weight(const std::vector<std::string>& attributes, const ReadOptions& options);

/// Tie i leads from sources[i] to targets[i].
struct Ties {
  enum class Kind {
    rows,   ///< The vertices are those of the rows that are kept. A row may lack an end.
    edges,  ///< Of a graph with vertices of its own.
    cells,  ///< Of a matrix.
  };
  static constexpr Vertex no_end = UINT32_MAX;

  Kind kind;
  Vertex vertex_count;
  std::span<const Vertex> sources;
  std::span<const Vertex> targets;
  std::span<const double> weights;  ///< Empty if there are none.
  bool directed;
  std::string weight_name;
  std::vector<std::string> labels;  ///< Of the first vertices, for warnings.
  std::string ignored_names;
};

/// If a threshold leaves vertices out, `kept` gets the numbers of the others.
LoadedGraph graph_from_ties(const Ties& ties, const ReadOptions& options,
                            std::optional<std::vector<Vertex>>& kept);

}  // namespace seesaw::python
