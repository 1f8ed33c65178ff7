#include <algorithm>
#include <set>

#include "graph/io/formats/formats.hpp"

namespace seesaw {
namespace {

/// "7: 1 2" lists the neighbours of 7.
std::string_view without_colon(std::string_view id) {
  return id.size() > 1 && id.ends_with(':') ? id.substr(0, id.size() - 1) : id;
}

bool is_networkx_stamp(const std::string& comment) { return comment.starts_with("# GMT "); }

bool is_adjacency_list(Reading& reading) {
  const Sample& sample = reading.sample();
  const bool named_so = format_of(reading.request.name) == &adjacency_list_format;
  const Rows rows = sample.rows;
  std::set<std::string_view> keys;
  std::set<std::size_t> widths;
  bool colons = true;
  for (const Row& row : rows) {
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
  if (named_so || std::any_of(sample.comments.begin(), sample.comments.end(), is_networkx_stamp))
    return true;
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
  if (sample.complete && closed && widths.contains(1)) return true;
  std::set<std::size_t> lower_widths;
  for (const Row& row : rows.subspan(rows.size() / 4 + 1)) lower_widths.insert(row.fields.size());
  return lower_widths.size() >= 3 && (!sample.complete || 2 * arcs.size() > mentions);
}

void read_adjacency_list(Reading& reading) {
  const Dialect dialect = reading.sample().dialect;
  VertexIds ids;
  const auto code = [&](std::string_view id) {
    reading.check_name(id);
    if (id.starts_with('{')) reading.fail_expected("a neighbour", id);
    return ids.code(id);
  };
  std::uint64_t row_count = 0;
  for (RowReader rows(reading.input, dialect); rows.next(); ++row_count) {
    const auto& fields = rows.fields();
    if (fields[0].empty()) reading.fail_expected("a vertex", fields.back());
    // With commas, "7: 1, 2" has the first neighbour in the first field.
    const std::size_t colon = dialect.delimiter == ' ' ? fields[0].npos : fields[0].find(": ");
    const VertexIds::Code from = code(without_colon(fields[0].substr(0, colon)));
    if (colon != fields[0].npos) reading.edges.add(from, code(trim(fields[0].substr(colon + 2))));
    for (std::size_t i = 1; i < fields.size(); ++i) {
      if (!fields[i].empty() && fields[i] != ":") reading.edges.add(from, code(fields[i]));
    }
  }
  if (const auto seen = ids.summary();
      !seen.all_numbers && seen.count > row_count && dialect.delimiter == ' ') {
    reading.warn(
        "Some neighbours have no row of their own. If names hold spaces, they were split there and "
        "must be quoted.");
  }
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
                                       .recognises = is_adjacency_list,
                                       .read = read_adjacency_list};

}  // namespace seesaw
