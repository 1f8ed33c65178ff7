#include <algorithm>
#include <set>

#include "graph/io/formats/formats.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/io/table/matrix_layout.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

using std::to_string;

/// "3.0" and "3" name the same row.
std::string plain_name(std::string_view name) {
  const auto number = name.find_first_of(".+") == name.npos ? std::nullopt : parse_whole(name);
  return number ? to_string(*number) : std::string(name);
}

void name_vertices(Reading& reading, std::vector<std::string> names) {
  std::unordered_map<std::string, std::string> by_number;
  for (Vertex v = 0; v < names.size(); ++v) {
    reading.check_name(names[v]);
    by_number[to_string(v)] = std::move(names[v]);
  }
  reading.rename(std::move(by_number));
}

/// Columns are numbered from 0 as the rows are, until the rows have been counted.
void finish_two_modes(Reading& reading, const MatrixLayout& layout, Vertex rows,
                      std::vector<std::string> names) {
  reading.edges.renumber([](Vertex row) { return row; },
                         [&](Vertex column) { return rows + column; });
  reading.build(rows + layout.size);
  names.resize(rows);
  for (std::size_t i = 0; i < layout.size; ++i)
    names.push_back(layout.column_names.empty() ? "" : layout.column_names[i]);
  for (Vertex v = 0; v < names.size(); ++v) {
    if (names[v].empty()) names[v] = to_string(v < rows ? v + 1 : v + 1 - rows);
  }
  if (!layout.row_names || std::set(names.begin(), names.end()).size() < names.size()) {
    for (Vertex v = 0; v < names.size(); ++v) names[v].insert(0, v < rows ? left_side : right_side);
  }
  name_vertices(reading, std::move(names));
}

void read_matrix_rows(Reading& reading, Dialect dialect, const MatrixLayout& layout) {
  Input& input = reading.input;
  input.skip_to_line(layout.first_line);
  const std::size_t first = layout.row_names ? 1 : 0;
  const std::string shape = (layout.two_mode ? "a table of " : "an adjacency matrix of ") +
                            counted(layout.size, "column");
  const std::string hint = layout.counted || layout.packed || layout.two_mode
                               ? ""
                               : "; if the rows are edges, use --format edges, and for people by "
                                 "events, --format bipartite";
  const std::string shape_and_hint = shape + hint;
  std::vector<std::string> names;
  std::vector<std::string_view> cells;
  Vertex v = 0;
  for (RowReader rows(input, dialect); rows.next(); ++v) {
    if (layout.packed) {
      cells.clear();
      for (const char& cell : rows.fields()[0]) cells.emplace_back(&cell, 1);
    }
    const auto& fields = layout.packed ? cells : rows.fields();
    const std::size_t width = layout.packed ? cells.size() : rows.width();
    if (v == layout.size && !layout.two_mode)
      input.fail("this row is one too many for " + shape_and_hint);
    if (width < first + layout.size || fields.size() > first + layout.size) {
      input.fail("this row has " + counted(width - first, "value") + ", in " + shape_and_hint);
    }
    if (layout.row_names) names.push_back(plain_name(fields[0]));
    for (std::size_t i = first; i < fields.size(); ++i) {
      const auto value = layout.two_mode ? marked_value(fields[i]) : cell_value(fields[i]);
      if (!value) reading.fail_expected("a number", fields[i]);
      reading.add_cell(v, i - first, *value, /*directed=*/!layout.two_mode);
    }
  }
  if (layout.two_mode) return finish_two_modes(reading, layout, v, std::move(names));
  if (v < layout.size)
    input.fail("the file ends after " + counted(v, "row") + " of " + shape +
               ": it is truncated or not square" + hint);

  // Columns may come in another order than rows, as after a pivot.
  std::unordered_map<std::string_view, Vertex> row_of;
  for (Vertex row = 0; row < names.size(); ++row) row_of.emplace(names[row], row);
  std::vector<Vertex> row_of_column;
  for (const std::string& name : layout.column_names) {
    if (const auto found = row_of.find(plain_name(name)); found != row_of.end())
      row_of_column.push_back(found->second);
  }
  if (row_of_column.size() == v && row_of.size() == v) {
    reading.edges.renumber([](Vertex row) { return row; },
                           [&](Vertex column) { return row_of_column[column]; });
  } else if (!names.empty() && !layout.column_names.empty() && names != layout.column_names) {
    // R turns the names 1, 2 into V1, V2 or X1, X2, and "a b" into "a.b".
    const bool respelled =
        layout.column_names[0].find_first_of("VX") == 0 ||
        std::any_of(layout.column_names.begin(), layout.column_names.end(),
                    [](const auto& name) { return name.find('.') != name.npos; });
    if (!respelled)
      input.fail_at(
          layout.first_line - 1,
          "the columns and the rows have different names, so this is no adjacency matrix" + hint);
    reading.note("Columns are named unlike the rows, and were taken to be in the same order.");
  }
  if (names.empty()) names = layout.column_names;
  reading.build(v);
  if (names.empty())
    return reading.note("The matrix has no names, so vertices are numbered from 0.");
  name_vertices(reading, std::move(names));
}

bool is_matrix(Reading& reading) { return examine_matrix(reading.sample(), false).has_value(); }

void read_matrix(Reading& reading) {
  const Sample& sample = reading.sample();
  const bool certain = reading.request.format == &adjacency_matrix_format;
  const auto layout = examine_matrix(sample, certain);
  if (!layout)
    reading.input.fail_at(sample.rows[0].line, "the rows are not those of a matrix of numbers");
  read_matrix_rows(reading, sample.dialect, *layout);
  if (!certain && layout->size <= 4 && !layout->row_names && !layout->counted && !layout->packed) {
    reading.warn(
        "The file was read as an adjacency matrix. If its rows are edges, use --format edges.");
  }
}

}  // namespace

bool read_two_mode_table(Reading& reading) {
  const auto layout = examine_two_modes(reading.sample().rows);
  if (layout) read_matrix_rows(reading, reading.sample().dialect, *layout);
  return layout.has_value();
}

constexpr Format adjacency_matrix_format{.name = "matrix",
                                         .other_names = "adjacency-matrix",
                                         .sign = Sign::shape,
                                         .recognises = is_matrix,
                                         .read = read_matrix};

}  // namespace seesaw
