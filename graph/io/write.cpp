#include "graph/io/write.hpp"

#include <algorithm>

#include "graph/io/formats/bin_pair.hpp"
#include "graph/io/formats/formats.hpp"

namespace seesaw {
namespace {

bool is_writable(const Format& format) {
  return format.write != nullptr || &format == &bin_pair_format;
}

const Format& output_format(const std::string& path, const std::string& name) {
  const Format* wanted = name.empty() ? format_of(FileName(path)) : &format_called(name);
  if (wanted == &csv_format && FileName(path).extension == "tsv") return tsv_format;
  if (wanted != nullptr && is_writable(*wanted) && !(wanted == &bin_pair_format && path == "-"))
    return *wanted;
  throw InputError(path + ": " +
                   (wanted != nullptr ? "cannot write " + std::string(wanted->name) + " here"
                                      : "the name does not tell the format") +
                   "; use an extension such as .mtx, .clq, .csv or .bin, or name one of " +
                   comma_separated(writable_format_names()));
}

std::vector<std::string> losses(const Graph& graph, const Labels& labels, const Format& format) {
  std::vector<std::string> sentences;
  const Vertex n = graph.vertex_count();
  if (const auto first = format.first_number) {
    for (Vertex v = 0; v < n && sentences.empty(); ++v) {
      if (labels[v] == std::to_string(*first + v)) continue;
      sentences.push_back("The " + std::string(format.name) +
                          " format has no labels, so vertices are numbered from " +
                          std::to_string(*first) + ": " + excerpt(labels[v]) + " is now " +
                          std::to_string(*first + v) + ".");
    }
  }
  if (!format.loses_isolated_vertices) return sentences;
  std::uint64_t isolated = 0;
  bool formulas = false;
  for (Vertex v = 0; v < n; ++v) {
    isolated += graph.degree(v) == 0;
    formulas = formulas || is_formula(labels[v]);
  }
  if (isolated != 0) {
    sentences.push_back("An edge list has no place for isolated vertices, so " +
                        std::to_string(isolated) + " of them are left out.");
  }
  if (formulas)
    sentences.emplace_back(
        "Labels that a spreadsheet would run as formulas start with an apostrophe.");
  return sentences;
}

}  // namespace

std::vector<std::string> writable_format_names() {
  std::vector<std::string> names = format_names();
  std::erase_if(names, [](const std::string& name) { return !is_writable(format_called(name)); });
  return names;
}

void check_writable(const std::string& path, const std::string& format) {
  output_format(path, format);
}

std::string table_field(const std::string& label) {
  if (label.find_first_of(" \t\r\n,;|\"'#%{(") == label.npos && !is_formula(label)) return label;
  return quoted_field(is_formula(label) ? '\'' + label : label);
}

std::vector<std::string> write_graph(const Graph& graph, const Labels& labels,
                                     const std::string& path, const std::string& format) {
  const Format& chosen = output_format(path, format);
  if (&chosen == &bin_pair_format) {
    write_pair(graph, path);
  } else {
    PendingFile file(path);
    file.fill([&](Output& out) { chosen.write(out, graph, labels); });
    file.commit();
  }
  return losses(graph, labels, chosen);
}

}  // namespace seesaw
