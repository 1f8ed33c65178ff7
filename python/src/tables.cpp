#include "python/src/tables.hpp"

#include "graph/io/table/layout.hpp"

namespace seesaw::python {
namespace {

struct Held {
  Held(const char* name, const ReadOptions& options, std::string_view text = "",
       bool has_header = false)
      : source(text),
        input(source, name),
        request{FileName(""), nullptr, options, 0, '\t', has_header},
        reading(input, request) {}

  MemorySource source;
  Input input;
  Request request;
  Reading reading;
};

void add_ties(const Ties& ties, Reading& reading, VertexIds& ids) {
  const bool rows = ties.kind == Ties::Kind::rows;
  for (std::size_t i = 0; i < ties.sources.size(); ++i) {
    const Vertex u = ties.sources[i];
    const Vertex v = ties.targets[i];
    if (std::max(u, v) >= ties.vertex_count) {
      if (!rows || std::max(u, v) != Ties::no_end) throw InputError("an index is out of range");
      if (std::min(u, v) < ties.vertex_count) ids.number(std::min(u, v));
    } else if (ties.kind == Ties::Kind::cells) {
      reading.add_cell(u, v, ties.weights[i], ties.directed);
    } else {
      if (!ties.weights.empty()) reading.weights.set(ties.weights[i]);
      if (!rows) {
        reading.add(u, v, ties.directed);
      } else if (!reading.skips()) {
        reading.add(ids.number(u), ids.number(v), ties.directed);
      }
    }
  }
}

}  // namespace

TableColumns choose_table_columns(const std::string& sample, bool has_header,
                                  const ReadOptions& options) {
  Held table("the table", options, sample, has_header);
  Reading& reading = table.reading;
  const EdgeListLayout layout = examine_edge_list(reading, reading.sample(), EdgeListKind::unknown);
  return {layout.source,     layout.target,         layout.weight,
          layout.had_choice, reading.ignored_names, reading.result.warnings};
}

std::string choose_weight(const std::vector<std::string>& attributes, const ReadOptions& options) {
  Held graph("the graph", options);
  for (const std::string& name : attributes) graph.reading.weights.offer(name);
  graph.reading.weights.require();
  return graph.reading.weights.name();
}

LoadedGraph graph_from_ties(const Ties& ties, const ReadOptions& options,
                            std::optional<std::vector<Vertex>>& kept) {
  const bool weighted = !ties.weights.empty() || ties.kind == Ties::Kind::cells;
  if (ties.sources.size() != ties.targets.size() ||
      (weighted && ties.weights.size() != ties.sources.size()))
    throw InputError("the graph has different numbers of ends and weights");
  Held graph("the graph", options);
  Reading& reading = graph.reading;
  if (!ties.weight_name.empty()) reading.weights.offer(ties.weight_name, !options.weight.empty());
  reading.has_directions = ties.directed;
  reading.ignored_names = ties.ignored_names;
  VertexIds ids;
  add_ties(ties, reading, ids);
  ties.kind == Ties::Kind::rows ? reading.finish(ids) : reading.build(ties.vertex_count);

  Labels& labels = reading.result.labels;
  const Vertex n = reading.result.graph.vertex_count();
  if (n != ties.vertex_count) {
    kept.emplace(n);
    for (Vertex v = 0; v < n; ++v) (*kept)[v] = *parse_unsigned(labels[v]);
  }
  if (!ties.labels.empty()) {
    std::vector<std::string> names(n);
    for (Vertex v = 0; v < n && (kept ? (*kept)[v] : v) < ties.labels.size(); ++v)
      names[v] = ties.labels[kept ? (*kept)[v] : v];
    labels = Labels(std::move(names));
  }
  reading.conclude(/*declares_directions=*/ties.kind == Ties::Kind::edges);
  return std::move(reading.result);
}

}  // namespace seesaw::python
