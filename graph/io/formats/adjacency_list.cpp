#include <algorithm>
#include <set>

#include "graph/io/formats/formats.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// "7: 1 2" lists the neighbours of 7.
std::string_view without_colon(std::string_view id) {
  return id.size() > 1 && id.ends_with(':') ? id.substr(0, id.size() - 1) : id;
}

bool is_networkx_stamp(const std::string& comment) { return comment.starts_with("# GMT "); }

/// What a file has besides a vertex and its neighbours in each row.
struct ListLayout {
  explicit ListLayout(const Sample& sample)
      : stamped(std::any_of(sample.comments.begin(), sample.comments.end(), is_networkx_stamp)),
        rows(stamped ? sample.rows : below_title(sample.rows)) {
    if (stamped) return;
    if (rows.size() > 1 && count_in(rows[0]) && counts_rows(sample.complete)) {
      count = count_in(rows[0]);
      count_line = rows[0].line;
      rows = rows.subspan(1);
    }
    wrapped = rows[0][1] == ":" && parse_whole(rows[0][0]);
    const auto gives_degree = [](const Row& row) {
      return parse_whole(row[1]) == row.fields.size() - 2;
    };
    degrees = rows.size() >= 3 && std::all_of(rows.begin(), rows.end(), gives_degree) &&
              (count_lengths(rows) > 1 || rows[0].fields.size() > 4 ||
               (count && rows[0].fields.size() > 3));
  }

  /// "n" could be a vertex without neighbours, and "n m" one with a single neighbour.
  bool counts_rows(bool complete) const {
    const std::uint64_t n = *count_in(rows[0]);
    const Rows body = rows.subspan(1);
    std::uint64_t mentions = 0;
    std::uint64_t keys = 0;
    bool ascending = true;
    std::optional<std::uint64_t> previous;
    for (const Row& row : body) {
      if (body[0][1] == ":" && row[1] != ":") continue;
      const auto key = parse_whole(row[0].substr(0, row[0].find(':')));
      ascending = ascending && key > previous && *key <= n && (previous || *key <= 1);
      previous = key;
      mentions += row.fields.size() - (row[1] == ":" ? 2 : 1);
      ++keys;
    }
    if (rows[0].fields.size() == 1) return ascending || (complete && keys == n);
    if (!complete) return ascending && n > keys;
    const std::uint64_t m = *parse_unsigned(rows[0][1]);
    return keys == n && (mentions == m || mentions == 2 * m || mentions == 2 * m + n);
  }

  bool stamped;
  Rows rows;
  std::optional<std::uint64_t> count;
  std::uint64_t count_line = 0;
  bool wrapped = false;  ///< "7 : 1 2", and a row without the colon goes on with the one above it.
  bool degrees = false;  ///< The number of neighbours follows each vertex.
};

bool is_adjacency_list(Reading& reading) {
  const Sample& sample = reading.sample();
  const bool named_so = format_of(reading.request.name) == &adjacency_list_format;
  const Row& top = sample.rows[0];
  if (!named_so && top.width > 2 && count_lengths(sample.rows) == 1 && named_ends(top))
    return false;
  const ListLayout layout(sample);
  const Rows rows = layout.rows;
  std::set<std::string_view> keys;
  std::set<std::size_t> widths;
  bool colons = true;
  for (const Row& row : rows) {
    if (layout.wrapped && row[1] != ":" && parse_whole(row[0])) continue;
    if (!keys.insert(without_colon(row[0])).second || row.fields.back().starts_with('{'))
      return false;
    // The rows of a damaged matrix repeat their values.
    if (row.fields.size() > 5 &&
        2 * std::set(row.fields.begin(), row.fields.end()).size() < row.fields.size())
      return false;
    widths.insert(row.fields.size());
    colons = colons && (row[0].ends_with(':') || row[1] == ":" ||
                        row[0].find(": ") != std::string_view::npos);
  }
  if (named_so || layout.stamped || layout.degrees) return true;
  if (colons)
    return (rows.size() > 1 && parse_whole(rows[0][0].substr(0, rows[0][0].find(':')))) ||
           (rows.size() > 2 && keys.contains(rows[0][1]));
  if (*widths.rbegin() < 3 || rows.size() < 3) return false;

  std::set<std::pair<std::string_view, std::string_view>> arcs;
  std::size_t mentions = 0;
  for (const Row& row : rows) {
    for (std::size_t i = 1; i < row.fields.size(); ++i, ++mentions) {
      if (row[i].find('.') != std::string_view::npos && parse_real(row[i]) && !parse_whole(row[i]))
        return false;
      if (keys.contains(row[i])) arcs.emplace(row[0], row[i]);
    }
  }
  const bool closed = arcs.size() == mentions;
  const auto mirrored = [&](const auto& arc) {
    return arc.first != arc.second && arcs.contains({arc.second, arc.first});
  };
  if (std::all_of(arcs.begin(), arcs.end(), mirrored) &&
      (sample.complete ? closed : arcs.size() >= 20))
    return true;
  // Otherwise the rows must vary in length more than a title or an optional weight makes them.
  if (sample.complete && closed && (widths.contains(1) || (layout.count && widths.size() > 1)))
    return true;
  std::set<std::size_t> lower_widths;
  for (const Row& row : rows.subspan(rows.size() / 4 + 1)) lower_widths.insert(row.fields.size());
  return lower_widths.size() >= 3 && (!sample.complete || 2 * arcs.size() > mentions);
}

/// Weights between the neighbours, or a mark at the end of each row, would pass for vertices.
void doubt_lists(Reading& reading, const ListLayout& layout) {
  const Rows rows = layout.rows;
  const auto bracketed = [](const Row& row) { return has_unmatched_bracket(row.fields.back()); };
  if (2 * std::count_if(rows.begin(), rows.end(), bracketed) > std::ssize(rows)) {
    reading.input.fail_at(rows[0].line,
                          "the format is unknown: the rows look like adjacency lists, but in "
                          "brackets; convert it with `tr -d '[]{}(),' < IN > OUT`");
  }
  if (layout.stamped || layout.wrapped || layout.degrees || rows.size() < 3) return;
  std::size_t repeating = 0;
  bool terminated = true;
  bool paired = true;
  for (const Row& row : rows) {
    repeating += std::set(row.fields.begin(), row.fields.end()).size() < row.fields.size();
    terminated = terminated && row.fields.size() > 1 && row.fields.back() == rows[0].fields.back();
    paired = paired && row.fields.size() % 2 == 1;
  }
  if (terminated) {
    reading.warn("Every row ends with " + excerpt(rows[0].fields.back()) +
                 ", which was read as a vertex. If it only marks the end, remove it.");
  } else if (repeating != 0 && (paired || 4 * repeating > rows.size())) {
    reading.warn(
        "All that follows a vertex was read as its neighbours, though rows repeat values. "
        "If some are weights or counts, remove them.");
  }
}

/// Adds the vertices that have no row.
void settle_count(Reading& reading, const ListLayout& layout, std::uint64_t rows, VertexIds& ids) {
  const Promise promise = reading.promise(*layout.count, 0, layout.count_line);
  const std::string sentence =
      "Line " + std::to_string(promise.line) + " was read as the number of vertices";
  if (rows == promise.vertices && ids.summary().count == rows) return reading.note(sentence + ".");
  const VertexIds::Summary seen = ids.summary();
  reading.warn(sentence + ", but the file has " + counted(rows, "row") + " and names " +
               std::to_string(seen.count) + ". It may be truncated.");
  reading.check_unlisted(promise);
  const std::uint64_t first = seen.smallest == 0 ? 0 : 1;
  for (std::uint64_t id = first; seen.all_numbers && id < first + promise.vertices; ++id)
    ids.number(id);
}

void read_adjacency_list(Reading& reading) {
  const ListLayout layout(reading.sample());
  if (reading.request.format != &adjacency_list_format) doubt_lists(reading, layout);
  reading.input.skip_to_line(layout.rows[0].line);
  const Dialect dialect = reading.sample().dialect;
  VertexIds ids;
  const auto code = [&](std::string_view id) {
    reading.check_name(id);
    if (id.empty()) reading.input.fail("a vertex is missing beside a colon");
    if (id.starts_with('{')) reading.fail_expected("a neighbour", id);
    return ids.code(id);
  };
  std::uint64_t row_count = 0;
  VertexIds::Code from = 0;
  for (RowReader rows(reading.input, dialect); rows.next();) {
    const auto& fields = rows.fields();
    if (layout.wrapped && (fields.size() == 1 || fields[1] != ":")) {
      for (const std::string_view field : fields) {
        if (!parse_whole(field)) reading.fail_expected("a vertex number", field);
        reading.add(from, code(field), /*directed=*/true);
      }
      continue;
    }
    ++row_count;
    if (layout.degrees && (fields.size() < 2 || parse_whole(fields[1]) != fields.size() - 2))
      reading.input.fail("the row does not list as many neighbours as its second number says");
    if (fields[0].empty()) reading.fail_expected("a vertex", fields.back());
    // With commas, "7: 1, 2" has the first neighbour in the first field.
    const std::size_t colon = dialect.delimiter == ' ' ? fields[0].npos : fields[0].find(": ");
    from = code(without_colon(fields[0].substr(0, colon)));
    if (colon != fields[0].npos)
      reading.add(from, code(trim(fields[0].substr(colon + 2))), /*directed=*/true);
    for (std::size_t i = layout.degrees ? 2 : 1; i < fields.size(); ++i) {
      if (!fields[i].empty() && fields[i] != ":")
        reading.add(from, code(fields[i]), /*directed=*/true);
    }
  }
  if (const auto seen = ids.summary();
      !seen.all_numbers && seen.count > row_count && dialect.delimiter == ' ') {
    reading.warn(
        "Some neighbours have no row of their own. If names hold spaces, they were split there and "
        "must be quoted.");
  }
  if (layout.count) settle_count(reading, layout, row_count, ids);
  if (layout.degrees) reading.note("The second number of each row was read as the degree.");
  reading.finish(ids);
  if (reading.request.format != &adjacency_list_format) {
    reading.note(
        "Each row was read as a vertex and its neighbours. If rows are edges, use --format edges.");
  }
}

}  // namespace

constexpr Format adjacency_list_format{.name = "adjlist",
                                       .extensions = "adjlist adj",
                                       .other_names = "adjacency-list",
                                       .sign = Sign::shape,
                                       .recognises = is_adjacency_list,
                                       .read = read_adjacency_list};

}  // namespace seesaw
