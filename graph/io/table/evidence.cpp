// What speaks against reading a table as an edge list: syntax among its names, and vertices in the
// columns that it ignores.

#include <algorithm>
#include <set>

#include "graph/io/table/column_names.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

bool is_syntax(std::string_view field) {
  if (parse_unsigned(field) || field.find_first_of("()[]{}<>=:;,&-") == field.npos) return false;
  return has_unmatched_bracket(field) || has(field, "->") || has(field, " -- ") ||
         is_one_of(field, "-- <- => = : & {} []") || field.starts_with("{'") ||
         field.starts_with("{\"") ||
         (field.size() > 1 && has(":;,", field.substr(field.size() - 1)));
}

/// "source=" in "source=7".
std::string_view key_of(std::string_view field) {
  const std::size_t sign = field.find_first_of("=/");
  return sign + 1 < field.size() && sign != field.npos && field[sign] == '=' ? field.substr(0, sign)
                                                                             : std::string_view();
}

void check_syntax(Reading& reading, Rows body, const EdgeListLayout& layout) {
  const auto syntax_in = [&](const Row& row) {
    const std::string_view source = row[layout.source];
    const std::string_view target = row[layout.target];
    if (row.starts_quoted) return std::string_view();
    if (is_syntax(source) ||
        (!key_of(source).empty() && !key_of(target).empty() && key_of(source) != key_of(target)))
      return source;
    return is_syntax(target) ? target : std::string_view();
  };
  const auto has_syntax = [&](const Row& row) { return !syntax_in(row).empty(); };
  const auto count = std::count_if(body.begin(), body.end(), has_syntax);
  if (count == 0) return;
  const Row& first = *std::find_if(body.begin(), body.end(), has_syntax);
  const std::string token = excerpt(syntax_in(first));
  if (2 * count > std::ssize(body)) {
    reading.input.fail_at(first.line,
                          "the format is unknown: as an edge list it would start with " +
                              edge_in(first, layout) + ", but " + token +
                              " looks like syntax; if it is a name, use --format edges");
  }
  // Syntax wraps a list or recurs in it, whereas an odd name is rare and may be anywhere.
  if (&first == body.data() || has_syntax(body.back()) || 10 * count > std::ssize(body)) {
    reading.warn(token + " on line " + std::to_string(first.line) +
                 " was read as a name, though it looks like the syntax of another format. If it "
                 "is a name, --format edges says so.");
  }
}

/// A table of records or measurements, in which no two columns have a name in common.
bool are_unrelated(Rows body, const ColumnValues& values, const Pairing& ends,
                   const EdgeListLayout& layout, bool complete) {
  if (ends.shared != 0 || body.size() < 3) return false;
  if (mostly(body, ends.source, is_fraction) || mostly(body, ends.target, is_fraction)) return true;
  const bool one_row_each =
      values.distinct(ends.source) == body.size() && values.distinct(ends.target) > 1;
  if (one_row_each && complete && is_column_word(layout.header[ends.source]) &&
      !is_column_word(layout.header[ends.target]) && !numbered_ends(layout.header))
    return true;
  if (!layout.had_choice) return false;
  const bool alike = mostly(body, ends.source, is_word) == mostly(body, ends.target, is_word);
  if (!complete && alike) return false;
  return !layout.header.empty() || (one_row_each && !alike);
}

std::vector<std::string_view> parts_of(std::string_view field) {
  constexpr std::string_view separators = ",;|/ -_:[]'";
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; (start = field.find_first_not_of(separators, start)) != field.npos;
       start += parts.back().size())
    parts.push_back(field.substr(start, field.find_first_of(separators, start) - start));
  return parts;
}

/// Whether a column holds lists of the names in `other`, or both ends at once, as in "a-b".
bool holds_several_names(Rows body, std::size_t column, std::size_t other) {
  std::set<std::string_view> names;
  for (const Row& row : body) names.insert(row[other]);
  std::vector<Row> halves;
  std::size_t parts = 0;
  std::size_t known = 0;
  for (const Row& row : body) {
    const auto split = parts_of(row[column]);
    parts += split.size();
    for (const std::string_view part : split) known += names.contains(part);
    if (split.size() == 2) halves.push_back({{split.begin(), split.end()}});
  }
  if (2 * parts >= 3 * body.size() && 5 * known >= 3 * parts) return true;
  if (halves.size() != body.size()) return false;
  const Pairing pairing = ColumnValues(halves, 2).pairing(0, 1);
  return pairing.overlap >= 0.4 && pairing.loops == 0;
}

/// Small weights are vertex numbers too, but they equal an end as often as chance has it.
bool has_further_vertices(Rows body, const ColumnValues& values, const Pairing& ends,
                          const EdgeListLayout& layout) {
  std::vector<std::size_t> columns{ends.source, ends.target};
  std::size_t loops = 0;
  double chance_loops = 0;
  for (std::size_t c = 0; c < values.width(); ++c) {
    if (ends.uses(c) || is_attribute(layout.header[c])) continue;
    const double part = values.part_among(c, ends);
    const auto has_word = [&](const Row& row) { return is_word(row[c]); };
    if (part >= 0.5 && std::any_of(body.begin(), body.end(), has_word)) {
      // A column that says which end won, or which one reported the tie, adds no vertex.
      const auto repeats =
          values.pairing(c, ends.source).loops + values.pairing(c, ends.target).loops;
      if (2 * repeats <= body.size()) return true;
    }
    if (part < 0.8) continue;
    for (const std::size_t other : columns) {
      const Pairing pairing = values.pairing(other, c);
      loops += pairing.loops;
      chance_loops += pairing.chance_loops;
    }
    columns.push_back(c);
  }
  if (columns.size() == 2 || loops != 0) return false;
  const bool ragged = layout.header.empty() && count_lengths(body) > 1;
  return ragged || chance_loops >= convincing_chance || columns.size() >= 5;
}

/// Many whole numbers without names may be a matrix or a list of something else.
bool is_wide_and_unexplained(Rows body, const Pairing& ends, const EdgeListLayout& layout) {
  if (!layout.header.empty() || layout.width < (body.size() < 3 ? 5 : 6)) return false;
  std::size_t whole = 0;
  for (std::size_t c = 2; c < std::min<std::size_t>(layout.width, weighed_columns); ++c)
    whole += mostly(body, c, parse_whole);
  return body.size() < 3 || (whole >= 4 && (ends.overlap < 0.5 || !ends.avoids_loops()));
}

}  // namespace

void check_evidence(Reading& reading, Rows body, const ColumnValues& values, bool named,
                    const EdgeListLayout& layout) {
  check_syntax(reading, body, layout);
  if (named || layout.doubted || std::max(layout.source, layout.target) >= values.width()) return;
  const Pairing ends = values.pairing(layout.source, layout.target);
  const std::string others = " To choose the ends, use --columns A,B.";
  if (ends.overlap < 0.3 && body.size() >= 3 &&
      (holds_several_names(body, ends.source, ends.target) ||
       holds_several_names(body, ends.target, ends.source))) {
    reading.warn(describe_ends(body, layout) +
                 " A cell seems to hold several vertices, but was read as one name. Give each edge "
                 "a row, and each end a column.");
  } else if (are_unrelated(body, values, ends, layout, reading.sample().complete)) {
    reading.warn(describe_ends(body, layout) + " The two have no name in common." + others);
  } else if (has_further_vertices(body, values, ends, layout)) {
    reading.warn(describe_ends(body, layout) + " Further columns hold vertices too, and were " +
                 "ignored. If each row is a vertex and its neighbours, use --format adjlist." +
                 others);
  } else if (layout.width > 2 && body.size() >= 3 && 2 * ends.loops > body.size()) {
    reading.warn(describe_ends(body, layout) + " Most rows are then loops." + others);
  } else if (is_wide_and_unexplained(body, ends, layout)) {
    reading.warn(describe_ends(body, layout) + " That leaves " +
                 counted(layout.width - 2, "column") + " unexplained." + others);
  }
}

}  // namespace seesaw
