#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "graph/io/bytes/output.hpp"
#include "graph/io/reading/reading.hpp"

namespace seesaw {

/// What a format is known by, in the order in which a file is searched for it.
enum class Sign {
  container,  ///< The members of its archive, before that is unpacked.
  bytes,      ///< Its first bytes. The formats below are text, which is decoded first.
  keywords,
  counts,  ///< A first line of counts that the other lines bear out.
  shape,   ///< The shape of its rows alone.
};

/// All that is known of one format. Its file in this folder defines it, and formats.cpp lists it.
struct Format {
  std::string_view name;
  std::string_view extensions{};  ///< Separated by spaces, as are the other names.
  std::string_view other_names{};
  Sign sign = Sign::keywords;
  /// Looks at `head()` or `sample()`, or peeks at binary `input`. Null if only a name chooses it.
  bool (*recognises)(Reading& reading) = nullptr;
  void (*read)(Reading& reading) = nullptr;
  void (*write)(Output& out, const Graph& graph, const Labels& labels) = nullptr;
  /// What vertex 0 is written as, if the format has no place for labels.
  std::optional<std::uint64_t> first_number{};
  bool loses_isolated_vertices = false;
  bool has_columns = false;  ///< That --columns can choose among.
};

/// Those with the same sign are offered a file in this order.
std::span<const Format* const> all_formats();

/// Accepts extensions and other usual names too. Throws InputError on an unknown one.
const Format& format_called(std::string_view name);
/// The format that a file's name suggests, or null.
const Format* format_of(const FileName& name);

/// Reads the file as `format`, and says so in the result.
void read_as(const Format& format, Reading& reading);

/// Reads a table of people by events. False, with nothing read, if it looks like an edge list.
bool read_two_mode_table(Reading& reading);

extern const Format adjacency_list_format, adjacency_matrix_format, bin_format, bin_pair_format,
    bipartite_format, counted_lists_format, csv_format, dimacs_binary_format, dimacs_format,
    edges_format, edges_header_format, edges_indexed_format, edges_sized_format, gexf_format,
    gml_format, graph6_format, graphml_format, lad_format, matrix_market_format, metis_format,
    node_link_format, pajek_format, sif_format, tsv_format, ucinet_format, xlsx_format;

}  // namespace seesaw
