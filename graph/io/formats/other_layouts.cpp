// Graph formats that are known by the shape of their rows, and not read. Each would pass for an
// edge list of another graph.

#include <set>

#include "graph/io/formats/foreign.hpp"
#include "graph/io/table/column_names.hpp"

namespace seesaw {
namespace {

template <typename Predicate>
std::size_t count_rows(Rows rows, Predicate holds) {
  return std::count_if(rows.begin(), rows.end(), holds);
}

bool is_all_whole(const Row& row) {
  return std::all_of(row.fields.begin(), row.fields.end(), parse_whole);
}

/// "# a" above the neighbours of a, each perhaps with a weight.
bool is_lgl(Reading& reading) {
  std::string_view lines = reading.head().lines;
  if (!lines.starts_with("# ")) return false;
  if (reading.request.name.extension == "lgl") return true;
  std::set<std::string_view> heads;
  std::set<std::string_view> neighbours;
  std::set<std::string_view> section;
  while (!lines.empty()) {
    Words words(take_line(lines));
    if (words.empty()) continue;
    const std::string_view first = words.next();
    const std::string_view second = words.next();
    if (first == "#") {
      heads.insert(second);
      section = {second};
    } else if (!section.insert(first).second || !(second.empty() || parse_real(second))) {
      return false;  // Edges, in groups under comments.
    }
    if (!words.empty()) return false;
    neighbours.insert(first);
  }
  const auto is_neighbour = [&](std::string_view head) { return neighbours.contains(head); };
  // Some heads are below the first row.
  return heads.size() > reading.sample().comments.size() &&
         std::any_of(heads.begin(), heads.end(), is_neighbour);
}

/// Each vertex with its label, then "#" alone, then the edges.
bool is_tgf(Reading& reading) {
  const std::string_view lines = reading.head().lines;
  if (reading.request.name.extension == "tgf") return has(lines, "\n#");
  const Rows rows = reading.sample().rows;
  const auto gap = std::find_if(rows.begin(), rows.end(), [](auto& row) { return row.before_gap; });
  if (!has(lines, "\n#\n") || gap == rows.end() || gap + 1 == rows.end()) return false;
  std::set<std::string_view> ids;
  for (const Row& row : Rows(rows.begin(), gap + 1)) {
    if (!ids.insert(row[0]).second || parse_whole(row[1])) return false;
  }
  return ids.size() > 1 && std::all_of(gap + 1, rows.end(), [&](const Row& row) {
           return ids.contains(row[0]) && ids.contains(row[1]);
         });
}

/// "t 8 11", "v 0 3", "e 0 1".
bool has_typed_lines(Reading& reading) {
  const Rows rows = reading.sample().rows;
  if (mostly(rows, 0, parse_unsigned)) return false;
  const std::size_t edges = count_rows(rows, [](const Row& row) {
    return is_one_of(row[0], "e E") && parse_whole(row[1]) && parse_whole(row[2]);
  });
  const std::size_t vertices = count_rows(
      rows, [](const Row& row) { return is_one_of(row[0], "v n t") && parse_whole(row[1]); });
  return 2 * (edges + vertices) > rows.size() && edges != rows.size() &&
         (edges != 0 || (!reading.sample().complete && rows.back()[0] == "v"));
}

bool has_facts(Reading& reading) {
  std::size_t facts = 0;
  for (std::string_view rest = reading.head().opening; !rest.empty();) {
    const std::string_view line = take_line(rest);
    facts += line.ends_with(").") && line.find('(') < line.find_first_of(" \t,");
  }
  return facts != 0 && 2 * facts > std::min<std::size_t>(reading.sample().rows.size(), 20);
}

/// "  (0, 1)\t0.5"
bool is_printed_sparse_matrix(Reading& reading) {
  const std::string_view lines = reading.head().lines;
  const Row& last = reading.sample().rows.back();
  return (lines.starts_with("  (") || has(lines, "\n  (")) && has(lines, ")\t") &&
         last.fields.size() == 2 && last[0].ends_with(')') && !last[1].starts_with('(');
}

bool is_shortened_print(Reading& reading) {
  const Rows rows = reading.sample().rows;
  return rows.back().fields.back() == "columns]" ||
         count_rows(rows, [](const Row& row) {
           return row.fields.size() > 2 && row[0].starts_with("..") && row[1] == "...";
         }) != 0;
}

/// "a 2", and then two rows such as "b {}".
bool is_multiline_list(Reading& reading) {
  std::uint64_t awaited = 0;
  std::size_t neighbours = 0;
  for (const Row& row : reading.sample().rows) {
    if (awaited == 0) {
      const auto degree = parse_unsigned(row[1]);
      if (!degree || row.fields.size() != 2) return false;
      awaited = *degree;
    } else {
      if (row.fields.size() > 1 && !row[1].starts_with('{')) return false;
      --awaited;
      ++neighbours;
    }
  }
  const bool telling = neighbours >= 3 || (neighbours != 0 && has(reading.head().lines, " {"));
  return telling && (awaited == 0 || !reading.sample().complete);
}

/// "Ada (pp) Ben"
bool has_ends_in_one_column(Reading& reading) {
  const Rows rows = reading.sample().rows;
  const auto joins_ends = [](std::string_view field) {
    return has(field, " (") && field.find(") ", field.find(" (")) != field.npos;
  };
  const auto has_joined = [&](const Row& row) {
    return std::any_of(row.fields.begin(), row.fields.end(), joins_ends);
  };
  const auto& names = rows[0].fields;
  return std::count(names.begin(), names.end(), "shared name") != 0 && !named_ends(rows[0]) &&
         2 * count_rows(rows, has_joined) >= rows.size();
}

/// Whether no pair is a loop or comes twice.
class SimplePairs {
 public:
  bool add(std::string_view u, std::string_view v) { return u != v && pairs_.emplace(u, v).second; }
  std::size_t size() const { return pairs_.size(); }

 private:
  std::set<std::pair<std::string_view, std::string_view>> pairs_;
};

bool has_several_pairs_in_a_row(Reading& reading) {
  Rows rows = below_title(reading.sample().rows);
  if (rows[0].fields.size() > 3 && rows[0].fields.size() < 6) return false;
  const bool counted = rows.size() > 1 && rows[0].fields.size() <= 3;
  const auto promised = counted ? parse_whole(rows[0][1]) : std::nullopt;
  rows = rows.subspan(counted ? 1 : 0);
  if (rows[0].fields.size() < 4) return false;
  SimplePairs pairs;
  for (const Row& row : rows) {
    if (row.fields.size() % 2 != 0 || !is_all_whole(row)) return false;
    for (std::size_t i = 0; i < row.fields.size(); i += 2) {
      if (!pairs.add(row[i], row[i + 1])) return false;
    }
  }
  if (promised == pairs.size()) return true;
  // Where they are sorted, the first ends ascend along the row.
  const auto is_sorted_row = [](const Row& row) {
    for (std::size_t i = 2; i < row.fields.size(); i += 2) {
      if (parse_whole(row[i]) < parse_whole(row[i - 2])) return false;
    }
    return true;
  };
  const Row& top = rows[0];
  return top.fields.size() >= 6 && (top[0] == top[2] || top[2] == top[4]) &&
         std::all_of(rows.begin(), rows.end(), is_sorted_row);
}

/// Two long rows, and perhaps a third with the weights.
bool is_transposed(Reading& reading) {
  const Rows rows = reading.sample().rows;
  if (rows.size() < 2 || rows.size() > 3 || !reading.sample().complete) return false;
  const Row& sources = rows[0];
  const std::size_t width = sources.fields.size();
  if (width < 3 || width <= rows.size() || count_lengths(rows) != 1) return false;
  const std::set<std::string_view> targets(rows[1].fields.begin(), rows[1].fields.end());
  SimplePairs pairs;
  std::size_t simple = 0;
  std::size_t shared = 0;
  for (std::size_t i = 0; i < width; ++i) {
    simple += pairs.add(sources[i], rows[1][i]);
    shared += targets.contains(sources[i]);
  }
  if (width >= 10) return 2 * simple > width && shared != 0;
  return simple == width && (sources[0] == sources[1] || (width >= 5 && shared >= 2));
}

/// Each row is one cell longer than the one above it, or each is one shorter.
bool is_triangle(Reading& reading) {
  Rows rows = below_title(reading.sample().rows);
  if (rows.size() < 4) return false;
  if (rows[0].fields.size() == 1 && rows[0][0].find_first_not_of("01") != std::string_view::npos)
    rows = rows.subspan(1);
  const bool packed = rows[0].fields.size() == 1 && rows[1].fields.size() == 1;
  const auto length = [&](const Row& row) {
    return packed ? std::ssize(row[0]) : std::ssize(row.fields);
  };
  const auto step = length(rows[1]) - length(rows[0]);
  if (step != 1 && step != -1) return false;
  std::set<std::string_view> first_cells;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i > 0 && length(rows[i]) - length(rows[i - 1]) != step) return false;
    if (!(packed ? rows[i][0].find_first_not_of("01") == std::string_view::npos
                 : parse_real(rows[i][0]).has_value()))
      return false;
    first_cells.insert(rows[i][0]);
  }
  // In the lists of a complete graph, each row starts with another vertex.
  return packed || first_cells.size() < rows.size();
}

constexpr Foreign<Reading&> other_layouts[] = {
    {"LGL", "`python3 -c \"import igraph; igraph.Graph.Read_Lgl('IN').write_graphml('OUT')\"`",
     is_lgl},
    {"in the Trivial Graph Format", "`sed '1,/^#/d' IN | cut -d' ' -f1,2 > OUT`", is_tgf},
    {"a list of typed lines, such as t, v and e",
     "`awk '$1 == \"v\" {n++} $1 ~ /^[eE]$/ {if (n && !m++) print n; print $2, $3}' IN > OUT`",
     has_typed_lines},
    {"a logic program's facts", "`grep -oP '\\(\\K[^(),]+,[^(),]+' IN > OUT`", has_facts},
    {"a printed SciPy matrix", "write the matrix with scipy.io.mmwrite", is_printed_sparse_matrix},
    {"a table that was shortened for printing", "write all of it with to_csv", is_shortened_print},
    {"NetworkX's multi-line adjacency list",
     "`python3 -c \"import networkx as n; n.write_graphml(n.read_multiline_adjlist('IN'), "
     "'OUT')\"`",
     is_multiline_list},
    {"a Cytoscape edge table with both ends in one column",
     "`sed -nE 's/.*\"([^\"]+) \\([^\"]*\\) ([^\"]+)\".*/\\1\\t\\2/p' IN > OUT`",
     has_ends_in_one_column},
    {"a list with several pairs in a row",
     "`awk '/^ *[0-9]/ {for (i = 1; i < NF; i += 2) print $i, $(i + 1)}' IN > OUT`",
     has_several_pairs_in_a_row},
    {"a row of all the sources above a row of all the targets",
     "`awk -F'[,; \\t]+' 'NR == 1 {split($0, s)} NR == 2 {for (i = 1; i <= NF; i++) print s[i], "
     "$i}' IN > OUT`",
     is_transposed},
    {"one triangle of a matrix", "export the whole square", is_triangle},
};

}  // namespace

void refuse_other_layouts(Reading& reading) {
  for (const auto& [name, remedy, recognises] : other_layouts) {
    if (recognises(reading)) refuse_by_name(reading.input, name, remedy);
  }
}

}  // namespace seesaw
