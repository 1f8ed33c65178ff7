// Cytoscape's SIF: a vertex, a relation and any number of targets in each row, or a vertex alone.

#include <set>

#include "graph/io/formats/formats.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/io/table/column_values.hpp"

namespace seesaw {
namespace {

bool is_usual_relation(std::string_view word) {
  return is_one_of(word, "pp pd pr rc cr gl pm mp interacts interacts_with interacts-with");
}

/// Where there are tabs, they alone separate, and names may hold spaces.
char sif_delimiter(Reading& reading) { return has(reading.head().lines, "\t") ? '\t' : ' '; }

/// Whether the second column holds vertices, and the third something else, such as a weight.
bool starts_with_ends(Rows rows) {
  if (count_lengths(rows) != 1 || mostly(rows, 1, is_usual_relation) ||
      mostly(rows, 0, is_word) != mostly(rows, 1, is_word))
    return false;
  const ColumnValues values(rows, 3);
  const bool varied =
      values.distinct(1) > std::max<std::size_t>(2, std::min(values.distinct(2), rows.size() / 2));
  const Pairing first = values.pairing(0, 1);
  return (first.overlap > values.pairing(0, 2).overlap && first.avoids_loops() &&
          values.distinct(1) > 1) ||
         numbered_ends(rows[0]) == ColumnPair(0, 1) || mostly(rows, 2, is_truth_value) ||
         mostly(rows, 2, is_usual_relation) ||
         (mostly(rows, 2, is_fraction) && !mostly(rows, 0, is_fraction)) ||
         (varied && mostly(rows, 2, parse_real) && values.pairing(0, 2).overlap < 0.5);
}

/// With one target in every row it is also an edge list, and without its name it is read as one.
bool is_sif(Reading& reading) {
  const bool named = format_of(reading.request.name) == &sif_format;
  const char delimiter = reading.sample().dialect.delimiter;
  // SIF has no other delimiter than blanks and tabs, so a comma is part of a name, or this is CSV.
  const bool other = !is_blank(delimiter);
  if (other && !named) return false;
  const Sample split =
      other ? sample_rows(reading.head(), reading.input, sif_delimiter(reading)) : Sample();
  const Rows rows = other ? split.rows : reading.sample().rows;
  const auto is_torn = [&](std::string_view field) {
    return field.empty() || has(field, {&delimiter, 1});
  };
  if (rows.empty() || named_ends(rows[0]) || (other && mostly(rows, 1, is_torn)) ||
      starts_with_ends(rows))
    return false;
  std::set<std::string_view> relations;
  std::set<std::string_view> sources;
  std::vector<std::string_view> targets;
  std::size_t related = 0;
  for (const Row& row : rows) {
    sources.insert(row[0]);
    if (row.fields.size() == 1) continue;
    if (row.fields.size() == 2 || row.fields.back().starts_with('{')) return false;
    if (!named && (parse_real(row[1]) || row[1] == ":")) return false;
    // A weight after the edge is no target.
    if (row.fields.size() > 3 && parse_real(row[3]) &&
        !(parse_whole(row[3]) && parse_whole(row[2])))
      return false;
    relations.insert(row[1]);
    targets.insert(targets.end(), row.fields.begin() + 2, row.fields.end());
    ++related;
  }
  if (named) return true;
  const bool even = count_lengths(rows) == 1;
  if (related == 0 || (even && (rows[0].fields.size() == 3 || parse_real(rows[0][3]))))
    return false;
  const auto is_source = [&](std::string_view name) { return sources.contains(name); };
  const auto leads_on = [&](const Row& row) {
    return is_source(row.fields.back()) && row.fields.size() > (even ? 3 : 2);
  };
  const auto is_relation = [&](std::string_view name) { return relations.contains(name); };
  if (std::any_of(sources.begin(), sources.end(), is_relation) ||
      std::any_of(targets.begin(), targets.end(), is_relation))
    return false;
  if (!even && std::all_of(relations.begin(), relations.end(), is_usual_relation)) return true;
  // A lone word at the top, above single targets, is more likely a title.
  if (targets.size() == related && rows[0].fields.size() == 1) return false;
  return 2 * relations.size() <= related && std::any_of(rows.begin(), rows.end(), leads_on);
}

void read_sif(Reading& reading) {
  Dialect dialect = reading.sample().dialect;
  dialect.delimiter = sif_delimiter(reading);
  VertexIds ids;
  VertexIds relations(true);
  const auto code = [&](std::string_view name) {
    if (name.empty()) reading.fail_expected("a vertex", name);
    reading.check_name(name);
    return ids.code(name);
  };
  for (RowReader rows(reading.input, dialect); rows.next();) {
    const auto& fields = rows.fields();
    const VertexIds::Code source = code(fields[0]);
    if (fields.size() == 2) reading.fail_expected("a target after the relation", "");
    if (fields.size() > 1) relations.code(fields[1]);
    for (std::size_t i = 2; i < fields.size(); ++i) {
      if (!fields[i].empty()) reading.add(source, code(fields[i]), /*directed=*/true);
    }
  }
  reading.warn_of_relations(relations.summary().count);
  reading.finish(ids);
}

}  // namespace

constexpr Format sif_format{.name = "sif",
                            .extensions = "sif",
                            .sign = Sign::shape,
                            .recognises = is_sif,
                            .read = read_sif};

}  // namespace seesaw
