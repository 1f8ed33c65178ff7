#include "graph/io/table/matrix_layout.hpp"

#include <set>
#include <utility>

#include "graph/io/bytes/tokens.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// One way to see a table as a matrix.
struct View {
  View(Rows rows, bool has_header, bool row_names)
      : header(has_header ? rows.data() : nullptr),
        body(rows.subspan(has_header ? 1 : 0)),
        row_names(row_names) {
    for (const Row& row : body) size = std::max(size, row.fields.size() - (row_names ? 1 : 0));
    if (header == nullptr) {
      // Empty cells at the end of every row are zeros, if they make the matrix square.
      if (!body.empty() && body.size() > size && body.size() + row_names <= body[0].width)
        size = body.size();
      return;
    }
    const bool corner = row_names && (header->width == body[0].width || (*header)[0].empty());
    names = std::span(header->fields).subspan(corner ? 1 : 0);
    consistent = names.size() >= size &&
                 std::set<std::string_view>(names.begin(), names.end()).size() == names.size();
    size = names.size();
  }

  std::optional<double> at(std::size_t row, std::size_t column) const {
    return cell_value(body[row][column + (row_names ? 1 : 0)]);
  }

  bool names_match() const {
    if (header == nullptr || !row_names || body.size() > size) return false;
    for (std::size_t i = 0; i < body.size(); ++i) {
      if (body[i][0] != names[i]) return false;
    }
    return true;
  }

  const Row* header;
  Rows body;
  bool row_names;
  std::span<const std::string> names;
  std::size_t size = 0;
  bool consistent = true;
};

struct Cells {
  bool numeric = true;
  bool binary = true;
  bool whole = true;
  bool symmetric = true;
  bool zero_diagonal = true;
  std::size_t zeros = 0;
  std::size_t count = 0;
};

Cells survey(const View& view) {
  Cells cells;
  bool forgiven = false;
  const std::size_t square = std::min(view.size, view.body.size());
  for (std::size_t row = 0; row < view.body.size(); ++row) {
    const std::size_t filled = view.body[row].width - (view.row_names ? 1 : 0);
    // Short rows are those of an adjacency list. The last may be cut off.
    if (filled < view.size && row + 1 < view.body.size()) return {.numeric = false};
    for (std::size_t column = 0; column < std::min(filled, view.size); ++column) {
      const auto value = view.at(row, column);
      // One bad cell in a large matrix is the reader's to report.
      if (!value && (view.size < 6 || std::exchange(forgiven, true))) return {.numeric = false};
      if (!value) continue;
      ++cells.count;
      cells.zeros += *value == 0;
      cells.binary = cells.binary && (*value == 0 || *value == 1);
      cells.whole = cells.whole && *value == std::trunc(*value);
      if (row == column) cells.zero_diagonal = cells.zero_diagonal && *value == 0;
      if (column < row && row < square)
        cells.symmetric = cells.symmetric && value == view.at(column, row);
    }
  }
  return cells;
}

bool looks_like_matrix(const View& view, const Cells& cells, bool complete) {
  const std::size_t size = view.size;
  const std::size_t rows = view.body.size();
  const bool named = view.names_match() && (size > 4 || !parse_real(view.names[0]));
  if (size < 3) return size == 2 && rows == 2 && named;
  if (complete && rows == size) {
    return named || cells.binary || cells.zero_diagonal ||
           ((size >= 5 || !cells.whole) && cells.symmetric) ||
           (size >= 4 && 2 * cells.zeros > cells.count) || size > 12;
  }
  if (rows < 2) return false;
  if (!complete && rows < size && (size >= 100 || (size > 12 && cells.symmetric))) return true;
  // Not square, or cut off: the reader will refuse it, where an edge list would be nonsense.
  const bool bare = view.header == nullptr && !view.row_names;
  return (named && rows >= 3) || (size >= 8 && rows <= 2 * size && 2 * cells.zeros > cells.count) ||
         (cells.binary && (bare ? rows > 2 || size > 3 : size >= 5 && rows < size)) ||
         (bare && size >= 6 && rows < size && cells.zero_diagonal);
}

bool counts_up(std::span<const std::string> fields) {
  const auto first = parse_whole(fields[0]);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (!first || *first > 1 || parse_whole(fields[i]) != *first + i) return false;
  }
  return fields.size() >= 3;
}

std::optional<MatrixLayout> examine_rows(Rows rows, bool complete, bool certain) {
  const auto is_cell = [](const std::string& field) { return cell_value(field).has_value(); };
  const Row& top = rows[0];
  const bool empty_corner = rows.size() > 1 && (top[0].empty() || top.width + 1 == rows[1].width);
  const bool header =
      rows.size() > 1 && (empty_corner || counts_up(top.fields) ||
                          !std::all_of(top.fields.begin(), top.fields.end(), is_cell));
  const Rows body = rows.subspan(header ? 1 : 0);
  const bool row_names = empty_corner || !is_cell(body[0].fields[0]) ||
                         (body.size() >= 3 && is_running_index(body, 0));
  // The guess comes first if it gives a square, and otherwise last.
  const std::pair<bool, bool> ways[] = {{header, row_names}, {false, false}, {true, true},
                                        {true, false},       {false, true},  {header, row_names}};
  for (const auto& way : ways) {
    if (way.first && rows.size() == 1) continue;
    // An empty corner above a column of row numbers is no cell.
    if (!(way.first && way.second) && top[0].empty() && header && is_running_index(body, 0))
      continue;
    const View view(rows, way.first, way.second);
    const bool guess = &way == &ways[5];
    if (!view.consistent || view.size == 0 ||
        (!guess && !(complete && view.size == view.body.size())))
      continue;
    // A row of plain numbers is a header only if it names the rows or counts the columns.
    if (way.first && !header && !(view.size > 4 && (view.names_match() || !way.second))) continue;
    if (way.second && !way.first && !row_names) continue;
    if (!certain && view.size < 3 && view.body.size() != 2) continue;
    const Cells cells = survey(view);
    if (!cells.numeric || !(certain || looks_like_matrix(view, cells, complete))) continue;
    return MatrixLayout{
        view.body[0].line, view.size, {view.names.begin(), view.names.end()}, view.row_names};
  }
  return std::nullopt;
}

std::optional<MatrixLayout> examine_packed(Rows rows, bool complete, bool counted) {
  const std::size_t size = rows[0][0].size();
  const auto is_packed = [&](const Row& row) {
    return row.fields.size() == 1 && row[0].find_first_not_of("01") == std::string_view::npos;
  };
  if (size < 2 || !std::all_of(rows.begin(), rows.end(), is_packed)) return std::nullopt;
  if (complete && rows.size() != size && !counted && size < 8) return std::nullopt;
  return MatrixLayout{.first_line = rows[0].line, .size = size, .column_names{}, .packed = true};
}

/// Below "n" or "n m". Three rows of three could as well be weighted edges.
std::optional<MatrixLayout> examine_counted(Rows rows, bool complete) {
  const auto count = count_in(rows[0]);
  if (!count || *count < 3 || rows.size() < 3) return std::nullopt;
  rows = rows.subspan(1);
  auto layout = examine_packed(rows, complete, true);
  if (!layout) layout = examine_rows(rows, complete, *count > 4 && rows[0].fields.size() == *count);
  if (!layout || layout->size != *count) return std::nullopt;
  if (*count == 3 && !layout->packed && layout->column_names.empty() &&
      !survey(View(rows, false, layout->row_names)).symmetric)
    return std::nullopt;
  layout->counted = true;
  return layout;
}

}  // namespace

std::optional<double> cell_value(std::string_view cell) {
  if (cell.size() == 1 && is_digit(cell[0])) return cell[0] - '0';
  if (const auto number = parse_real(cell)) return number;
  if (cell.size() > 5) return std::nullopt;
  const std::string word = lower_case(cell);
  if (word.empty() || is_one_of(word, "false na nan inf . -")) return 0;
  return word == "true" ? std::optional(1.0) : std::nullopt;
}

std::optional<double> marked_value(std::string_view cell) {
  if (const auto value = cell_value(cell)) return value;
  const std::string word = lower_case(cell);
  if (is_one_of(word, "x y yes n no")) return word[0] != 'n';
  return std::nullopt;
}

std::optional<MatrixLayout> examine_matrix(const Sample& sample, bool certain) {
  for (const Rows rows : {Rows(sample.rows), below_title(sample.rows)}) {
    if (auto layout = examine_counted(rows, sample.complete)) return layout;
    if (auto layout = examine_packed(rows, sample.complete, false)) return layout;
  }
  Rows rows = sample.rows;
  const std::size_t width = usual_width(rows);
  const auto is_title = [&](const Row& row) {
    return !parse_real(row[0]) && !row[0].empty() &&
           (row.fields.size() == 1 || row.width > width + 1 || row.width + 1 < width ||
            row[0].ends_with(':'));
  };
  while (rows.size() > 2 && is_title(rows[0])) rows = rows.subspan(1);
  if (!certain && named_ends(rows[0]) && rows[0].fields.size() < 16 && !rows[0][0].empty())
    return std::nullopt;
  if (auto layout = examine_rows(rows, sample.complete, certain)) return layout;
  // A title may have as many words as a header would.
  const Rows lower = below_title(rows);
  if (lower.size() == rows.size() || lower.size() < 4 || sample.dialect.delimiter != ' ')
    return std::nullopt;
  auto layout = examine_rows(lower, sample.complete, certain);
  return layout && layout->size == lower.size() ? layout : std::nullopt;
}

std::optional<MatrixLayout> examine_two_modes(Rows rows) {
  const auto is_cell = [](const std::string& field) { return marked_value(field).has_value(); };
  // Any titles end where the names of the events begin.
  const auto is_title = [&] {
    return rows[0].fields.size() == 1 ? !is_cell(rows[0].fields[0])
                                      : !marked_value(rows[1][1]) && !marked_value(rows[1][2]);
  };
  while (rows.size() > 2 && rows[0].line < title_rows && is_title()) rows = rows.subspan(1);
  const Row& top = rows[0];
  if (rows.size() < 2 || (named_ends(top) && top.width < 16)) return std::nullopt;
  const bool corner = top[0].empty() || top.width + 1 == rows[1].width;
  const bool has_distinct_names =
      top.width > 3 && std::set(top.fields.begin(), top.fields.end()).size() == top.width;
  const bool header = corner || !std::all_of(top.fields.begin() + 1, top.fields.end(), is_cell) ||
                      counts_up(top.fields) || (is_word(top[0]) && has_distinct_names);
  std::set<std::string_view> firsts;
  for (const Row& row : rows.subspan(header)) firsts.insert(row[0]);
  const View view(rows, header,
                  firsts.size() + header == rows.size() &&
                      (corner || firsts.size() > 2 || !is_cell(rows[1].fields[0])));
  std::size_t zeros = 0;
  std::size_t faults = 0;
  bool binary = true;
  for (const Row& row : view.body) {
    for (std::size_t i = 0; i < view.size; ++i) {
      const auto value = marked_value(row[i + view.row_names]);
      zeros += value == 0;
      faults += !value;
      binary = binary && (!value || *value == 0 || *value == 1);
    }
  }
  // Words where the second ends would be make an edge list. Elsewhere they are the reader's to
  // report.
  if (faults != 0 && (!binary || zeros == 0 || !mostly(view.body, 1, marked_value)))
    return std::nullopt;
  // An edge list has few zeros, and a name for its first column unless that numbers the rows.
  const bool named = header && view.row_names;
  const bool sparse = 5 * zeros >= view.size * view.body.size() && view.size >= (named ? 2 : 5);
  if (!view.consistent || !((binary && view.size >= (named ? 2 : 3)) || sparse ||
                            (named && corner && is_word(view.body[0][0]))))
    return std::nullopt;
  return MatrixLayout{.first_line = view.body[0].line,
                      .size = view.size,
                      .column_names{view.names.begin(), view.names.end()},
                      .row_names = view.row_names,
                      .two_mode = true};
}

}  // namespace seesaw
