#include "graph/io/formats/formats.hpp"

#include <set>

#include "graph/io/formats/bin_pair.hpp"
#include "graph/names.hpp"

namespace seesaw {

std::span<const Format* const> all_formats() {
  static constexpr const Format* formats[] = {
      &xlsx_format,
      &bin_format,
      &dimacs_binary_format,
      &matrix_market_format,
      &graphml_format,
      &graph6_format,  // Before JSON, as a graph of 60 vertices starts with a brace.
      &node_link_format,
      &ucinet_format,
      &pajek_format,
      &gml_format,
      &dimacs_format,
      &metis_format,
      &lad_format,
      &counted_lists_format,
      &sif_format,
      &adjacency_matrix_format,
      &adjacency_list_format,
      &edges_format,
      // Chosen by name, or by one of the above.
      &bin_pair_format,
      &bipartite_format,
      &csv_format,
      &tsv_format,
      &edges_header_format,
      &edges_indexed_format,
      &edges_sized_format,
      &gexf_format,
  };
  return formats;
}

std::vector<std::string> format_names() {
  std::set<std::string> names;
  for (const Format* format : all_formats()) names.emplace(format->name);
  return {names.begin(), names.end()};
}

const Format& format_called(std::string_view name) {
  const std::string lower = lower_case(name);
  for (const Format* format : all_formats()) {
    if (lower == format->name || is_one_of(lower, format->extensions) ||
        is_one_of(lower, format->other_names))
      return *format;
  }
  throw InputError("unknown format " + excerpt(name) + "; did you mean " +
                   nearest_name(name, format_names()) + "? The formats are " +
                   comma_separated(format_names()));
}

const Format* format_of(const FileName& name) {
  if (is_pair_degrees(name) || is_pair_neighbours(name)) return &bin_pair_format;
  for (const Format* format : all_formats()) {
    if (is_one_of(name.extension, format->extensions)) return format;
  }
  return nullptr;
}

void read_as(const Format& format, Reading& reading) {
  reading.result.format = format.name;
  format.read(reading);
}

}  // namespace seesaw
