// Cytoscape's SIF: a vertex, a relation and any number of targets in each row, or a vertex alone.

#include <set>

#include "graph/io/formats/formats.hpp"
#include "graph/io/table/column_names.hpp"

namespace seesaw {
namespace {

bool is_usual_relation(std::string_view word) {
  return is_one_of(word, "pp pd pr rc cr gl pm mp interacts interacts_with interacts-with");
}

/// With one target in every row it is also an edge list, and without its name it is read as one.
bool is_sif(Reading& reading) {
  const Sample& sample = reading.sample();
  const Rows rows = sample.rows;
  if (!has(" \t", {&sample.dialect.delimiter, 1}) || named_ends(rows[0])) return false;
  const bool named = format_of(reading.request.name) == &sif_format;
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
  // Where there are tabs, they alone separate, and names may hold spaces.
  Dialect dialect = reading.sample().dialect;
  dialect.delimiter = has(reading.head().lines, "\t") ? '\t' : ' ';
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
      if (!fields[i].empty()) reading.edges.add(source, code(fields[i]));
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
