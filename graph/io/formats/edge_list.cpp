#include <algorithm>

#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/io/write.hpp"
#include "graph/names.hpp"
#include "graph/numbers.hpp"

namespace seesaw {
namespace {

using std::to_string;

bool is_total(std::string_view label) {
  return label.size() <= 6 && !parse_unsigned(label) &&
         is_one_of(lower_case(label), "total totals sum total:");
}

class EdgeListReader {
 public:
  EdgeListReader(Reading& reading, const EdgeListLayout& layout)
      : reading_(reading),
        input_(reading.input),
        layout_(layout),
        rows_(reading.input, layout.dialect),
        numbers_first_(mostly(reading.sample().rows, 0, parse_real)),
        size_(layout.sizes.empty() ? UINT64_MAX : layout.sizes[0]),
        named_width_(layout.header.line == 0
                         ? 0
                         : std::max(layout.header.width, layout.header.fields.size())),
        directed_(layout.directed && !bipartite()) {}

  void read() {
    input_.skip_to_line(layout_.first_line);
    const bool plain = std::max(layout_.source, layout_.target) == 1 && !bipartite();
    bool after_gap = false;
    for (std::string_view line; input_.next_line(line);) {
      if (plain && take_plain_numbers(line)) continue;
      const bool row = rows_.take(line);
      if (row && after_gap && starts_other_table()) break;
      after_gap = !row;
      if (row) {
        take_row();
      } else if (marked_line_ == 0 && words_ != 0 && starts_with_tight_mark(trim(line))) {
        marked_line_ = input_.line_number();
      }
    }
    if (guessing()) check_words();
    check_lone_ends();
    const std::uint64_t stored = reading_.edges.size();
    settle_first_row();
    if (reading_.edges.size() != stored) reading_.first_edge = stored;
    check_count_in_comment();
    describe();
    reading_.finish(ids_);
  }

 private:
  bool guessing() const { return layout_.kind == EdgeListKind::unknown; }
  bool bipartite() const { return layout_.kind == EdgeListKind::bipartite; }

  /// The common row, and nearly all of the time: two small numbers without leading zeros.
  bool take_plain_numbers(std::string_view line) {
    const char delimiter = layout_.dialect.delimiter;
    const auto separates = [&](char c) {
      return c == delimiter || (delimiter == ' ' && c == '\t');
    };
    const char* cursor = line.data();
    const char* const end = cursor + line.size();
    std::uint64_t ends[2];
    for (std::uint64_t& id : ends) {
      while (*cursor == ' ') ++cursor;
      const char* start = cursor;
      id = scan_digits(cursor);
      if (cursor == start || (*start == '0' && cursor != start + 1)) return false;
      if (id >= VertexIds::small_limit || !(cursor == end || separates(*cursor))) return false;
      cursor += cursor != end;
    }
    if (input_.ended_mid_line()) return false;
    if (reading_.options.mutual && is_undirected({cursor, end})) return false;
    if (layout_.weight && reading_.weights.wanted()) {
      if (!take_plain_weight({cursor, end})) return false;
    } else if (cursor != end && delimiter != ' ' && std::memchr(cursor, '"', end - cursor)) {
      return false;
    }
    check_size(std::max(ends[0], ends[1]));
    if (!drops()) reading_.add(ids_.small(ends[0]), ids_.small(ends[1]), directed_);
    return true;
  }

  /// False unless the rest of the row has no quote or surplus field, and a plain number as its
  /// weight.
  bool take_plain_weight(std::string_view rest) {
    if (layout_.width > 3) {
      const char delimiter = layout_.dialect.delimiter;
      const std::size_t width = 3 + std::count(rest.begin(), rest.end(), delimiter);
      if (width != layout_.width || rest.find_first_of("\"'(") != rest.npos ||
          (delimiter == ' ' && (has(rest, "  ") || rest[0] == ' ' || has(rest, "\t"))))
        return false;
      for (std::size_t column = 2; column < layout_.weight; ++column)
        rest.remove_prefix(rest.find(delimiter) + 1);
      rest = rest.substr(0, rest.find(delimiter));
    }
    const char* cursor = rest.data();
    double weight = rest.size() > 15 ? NAN : scan_decimal(cursor);
    if (std::isnan(weight) || cursor != rest.data() + rest.size())
      weight = parse_double(trim(rest)).value_or(NAN);
    reading_.weights.set(weight);
    return !std::isnan(weight);
  }

  /// A number, or NetworkX's "{'name': value, ...}".
  void take_weight(std::string_view field) {
    if (reading_.options.min_weight && named_width_ != 0 && rows_.fields().size() > named_width_)
      input_.fail("this row has more fields than the header, so its weight cannot be told");
    if (!field.starts_with('{')) return reading_.weights.set(field, input_.line_number());
    reading_.weights.reset();
    for (std::size_t colon = 0; (colon = field.find("': ", colon + 1)) != field.npos;) {
      const std::size_t start = field.rfind('\'', colon - 1) + 1;
      std::string_view value = field.substr(colon + 3);
      if (value.starts_with("np.")) value.remove_prefix(value.find('(') + 1);
      reading_.weights.set_attribute(field.substr(start, colon - start),
                                     value.substr(0, value.find_first_of(",})")),
                                     input_.line_number());
    }
  }

  /// Whether to pass over the row, names and all. A line of sizes declares every vertex.
  bool drops() {
    if ((size_ != UINT64_MAX && size_ > 1) || !reading_.skips()) return false;
    ++dropped_;
    reading_.has_directions = directed_;
    return true;
  }

  /// Gephi and others say so in a column.
  static bool is_undirected(std::string_view text) { return has(lower_case(text), "undirected"); }

  /// Below a gap, a header for one end alone, such as "gene" after "gene_a" and "gene_b".
  bool starts_other_table() {
    const std::string_view first = rows_.fields()[0];
    const std::string_view source = layout_.possible_header.empty() ? layout_.header[layout_.source]
                                                                    : layout_.possible_header[0];
    if (first.size() < 4 || !source.starts_with(first) ||
        !is_one_of(lower_case(source.substr(first.size())), "1 _1 _a") || ids_.contains(first))
      return false;
    reading_.warn("Line " + to_string(input_.line_number()) +
                  " starts another table, which was not read.");
    return true;
  }

  void check_size(std::uint64_t id) {
    if (id > size_ && line_beyond_size_ == 0) line_beyond_size_ = input_.line_number();
  }

  void take_row() {
    const auto& fields = rows_.fields();
    const auto field = [&](std::size_t i) { return i < fields.size() ? fields[i] : ""; };
    const std::string_view source = field(layout_.source);
    const std::string_view target = field(layout_.target);
    if (source == layout_.header[layout_.source] && target == layout_.header[layout_.target] &&
        layout_.header.line != 0 && !parse_whole(source)) {
      return;  // Joined files repeat their header.
    }
    if (input_.ended_mid_line() && layout_.even_width && rows_.width() < layout_.width) {
      input_.fail("the file is truncated: its last row has " + to_string(rows_.width()) + " of " +
                  counted(layout_.width, "column"));
    }
    if (source == target && (source.empty() || source == "-" || source == "NA")) {
      ++rows_without_ends_;
      return;
    }
    const bool lone = source.empty() || target.empty();
    // A row of totals leaves an end empty, or has its label among the numbers before them.
    if ((lone || (std::min(layout_.source, layout_.target) > 0 && numbers_first_)) &&
        fields.size() > 1 && is_total(fields[0])) {
      ++rows_without_ends_;
      return;
    }
    if (lone)
      return take_lone_end(source.empty() ? target : source,
                           source.empty() ? right_side : left_side);
    if (layout_.weight && reading_.weights.wanted()) take_weight(field(*layout_.weight));
    const std::uint64_t words_before = words_;
    add_edge(source, target,
             reading_.options.mutual && std::any_of(fields.begin(), fields.end(), is_undirected));
    if (words_ != words_before && guessing())
      check_shape(field(std::max(layout_.source, layout_.target) + 1));
  }

  void take_lone_end(std::string_view end, const std::string& side) {
    if (input_.ended_mid_line() && rows_.width() == 1 && reading_.listed != 0)
      input_.fail("expected the two ends of an edge, but found only " + excerpt(end) +
                  ": the file may be truncated");
    if (lone_ends_++ == 0) first_lone_ = {input_.line_number(), excerpt(end)};
    code(end, side);
  }

  /// A list of names, or rows with another delimiter, would pass for vertices without edges.
  void check_lone_ends() {
    if (lone_ends_ == 0) return;
    if (reading_.listed == 0 || (lone_ends_ > reading_.listed && named_width_ < 2))
      input_.fail_at(first_lone_.line,
                     "expected the two ends of an edge, but found only " + first_lone_.text);
    reading_.warn("Read " + counted(lone_ends_, "row") +
                  " with only one end as a vertex, without an edge. The first is " +
                  first_lone_.text + " on line " + to_string(first_lone_.line) + ".");
  }

  /// A delimiter within a name that is not quoted shifts the columns.
  void check_shape(std::string_view after_ends) const {
    const auto& fields = rows_.fields();
    const bool blanks = layout_.dialect.delimiter == ' ';
    // NetworkX's attributes are the third field.
    const bool attributes = fields.back() == "{}" || fields.back().starts_with("{'");
    bool shifted = blanks && attributes && fields.size() != 3;
    if (blanks ? fields.size() != layout_.width : fields.size() > layout_.width) {
      shifted =
          shifted || layout_.text_after_ends ||
          (!after_ends.empty() && !parse_real(after_ends) && after_ends.find_first_of("{#") != 0);
    }
    if (shifted) {
      input_.fail("this row has " + counted(fields.size(), "field") +
                  ", so its two ends cannot be told: quote any name that holds " +
                  (blanks ? "a space" : "the delimiter") +
                  ", or use --format edges to ignore the surplus, or --format adjlist if it lists "
                  "neighbours");
    }
  }

  void add_edge(std::string_view source, std::string_view target, bool undirected = false) {
    if (drops()) return;
    const VertexIds::Code from = code(source, left_side);
    reading_.add(from, code(target, right_side), directed_ && !undirected);
  }

  VertexIds::Code code(std::string_view id, const std::string& side) {
    const VertexIds::Code code = bipartite() ? ids_.code(side + std::string(id)) : ids_.code(id);
    if (code < VertexIds::small_limit) check_size(code);
    if (code >= next_new_code_) {
      next_new_code_ = code + 1;
      meet(id, ids_.is_word(code));
    }
    words_ += ids_.is_word(code);
    return code;
  }

  void meet(std::string_view id, bool word) {
    reading_.check_name(id);
    const auto breaks = std::count(id.begin(), id.end(), '\n');
    if (breaks != 0 && (id.find('"') != id.npos ||
                        (breaks > 1 && id.find(layout_.dialect.delimiter) != id.npos))) {
      input_.fail("a quote is not closed, so that " + excerpt(id) + " runs over several rows");
    }
    if (!word) return check_size(parse_whole(id).value_or(0));
    Mention& first = is_missing_value(id) ? first_missing_ : first_name_;
    if (first.line == 0) first = {input_.line_number(), excerpt(id)};
  }

  /// A few words among numbers are more likely damage than names.
  void check_words() {
    const std::uint64_t numbers = 2 * (reading_.listed - dropped_) + lone_ends_ - words_;
    const bool few = words_ < numbers && words_ <= std::max<std::uint64_t>(2, numbers / 100);
    const Mention& stray = first_missing_.line != 0 ? first_missing_ : first_name_;
    if (stray.line != 0 && (few || first_name_.line == 0)) {
      input_.fail_at(stray.line, "expected a vertex number like the others, but found " +
                                     stray.text + "; if it is a name, use --format edges");
    }
    if (first_missing_.line != 0) {
      reading_.warn(first_missing_.text + " on line " + to_string(first_missing_.line) +
                    " was read as a name, though it may mark a missing value.");
    }
    if (marked_line_ != 0) {
      reading_.warn("Line " + to_string(marked_line_) +
                    " was read as a comment. Quote a name that starts with # or %.");
    }
  }

  void settle_first_row() {
    reading_.weights.reset();
    if (!layout_.sizes.empty() && !settle_size_line(reading_, layout_, line_beyond_size_, ids_)) {
      if (layout_.weight == 2U && layout_.sizes.size() == 3) reading_.weights.set(layout_.sizes[2]);
      add_edge(to_string(layout_.sizes[0]), to_string(layout_.sizes[1]));
    }
    if (layout_.possible_header.empty()) return;
    const std::string& source = layout_.possible_header[0];
    const std::string& target = layout_.possible_header[1];
    if (ids_.contains(source) || ids_.contains(target)) return add_edge(source, target);
    const std::string row = "Line " + to_string(layout_.doubtful_line) + " has two names, " +
                            excerpt(source) + " and " + excerpt(target) +
                            ", that occur nowhere else. ";
    // With as many edges as a connected graph, one apart from all others would be a rarity.
    if (layout_.dialect.delimiter != ' ' && reading_.listed + 1 >= ids_.summary().count) {
      reading_.warn(row + "It was read as a header; if it is an edge, use --format edges.");
    } else {
      reading_.warn(row + "It was read as an edge; if it is a header, use --format edges-header.");
      add_edge(source, target);
    }
  }

  void check_count_in_comment() {
    const std::uint64_t listed = reading_.listed;
    if (listed >= layout_.edges_in_comment || 2 * listed == layout_.edges_in_comment) return;
    const std::string mismatch = "comment at the top promises " +
                                 counted(layout_.edges_in_comment, "edge") +
                                 ", but the file lists " + to_string(listed);
    // People cut down or clean a list and keep its comments, but they end the last line.
    if (input_.ended_mid_line()) input_.fail("the file is truncated: the " + mismatch);
    reading_.warn("The " + mismatch + ". It may be truncated.");
  }

  void describe() {
    if (layout_.width > 2) {
      if (reading_.options.columns.empty())
        reading_.summarise("ends in " + titles_of(layout_.header, layout_.source, layout_.target));
      reading_.note("Edges are in " + titles_of(layout_.header, layout_.source, layout_.target) +
                    "; ignored " + counted(layout_.width - 2, "other column") + ".");
    }
    if (rows_without_ends_ != 0) {
      reading_.note("Skipped " + counted(rows_without_ends_, "row") +
                    " without an edge, such as totals or units.");
    }
  }

  struct Mention {
    std::uint64_t line = 0;
    std::string text;
  };

  Reading& reading_;
  Input& input_;
  const EdgeListLayout& layout_;
  RowReader rows_;
  VertexIds ids_;
  bool numbers_first_;  ///< The first column holds numbers.
  std::uint64_t size_;
  std::size_t named_width_;  ///< Of the header, or 0.
  bool directed_;
  std::uint64_t line_beyond_size_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t lone_ends_ = 0;
  Mention first_lone_;
  VertexIds::Code next_new_code_ = VertexIds::small_limit;
  std::uint64_t words_ = 0;  ///< Ends that are not numbers.
  Mention first_name_;
  Mention first_missing_;
  std::uint64_t marked_line_ = 0;
  std::uint64_t rows_without_ends_ = 0;
};

template <EdgeListKind kind>
void read_edges(Reading& reading) {
  const Sample& sample = reading.sample();
  const bool chosen = reading.request.format != nullptr;
  if (!chosen && reading.options.columns.empty() && sample.dialect.delimiter == ' ' &&
      count_widths(sample.rows) > 3 && parse_whole(sample.rows.back().fields.back())) {
    const bool counted = count_in(sample.rows[0]) && sample.rows[0].fields.size() == 1;
    reading.input.fail_at(
        sample.rows[0].line,
        std::string("the rows vary in length, but fit neither METIS, LAD nor adjacency lists; ") +
            (counted ? "--format lad or --format lists shows the first row that does not"
                     : "if each starts with its own vertex, use --format adjlist; if the first is "
                       "that of the first vertex and so on, put the number of vertices above it"));
  }
  const EdgeListLayout layout =
      examine_edge_list(reading, sample, chosen ? kind : EdgeListKind::unknown);
  EdgeListReader(reading, layout).read();
  if (chosen) return;
  const char delimiter = layout.dialect.delimiter;
  if (layout.kind == EdgeListKind::bipartite) {
    reading.result.format = bipartite_format.name;
  } else if (delimiter != ' ' && (delimiter != '\t' || layout.header.line != 0)) {
    reading.result.format = csv_format.name;
  }
}

/// CSV says how the fields are separated, and not what they mean.
void read_csv(Reading& reading) {
  for (const Format* format : {&adjacency_matrix_format, &adjacency_list_format}) {
    if (reading.options.columns.empty() && format->recognises(reading))
      return read_as(*format, reading);
  }
  read_edges<EdgeListKind::unknown>(reading);
}

void read_bipartite(Reading& reading) {
  if (matrix_market_format.recognises(reading)) return matrix_market_format.read(reading);
  if (reading.options.columns.empty() && read_two_mode_table(reading)) return;
  read_edges<EdgeListKind::bipartite>(reading);
}

void write_table(Output& out, const Graph& graph, const Labels& labels, char delimiter,
                 bool header) {
  const std::string_view between(&delimiter, 1);
  if (header) out << "source" << between << "target\n";
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    out << table_field(labels[u]) << between << table_field(labels[v]) << "\n";
  });
}

void write_edges(Output& out, const Graph& graph, const Labels& labels) {
  bool numeric = true;
  for (Vertex v = 0; numeric && v < graph.vertex_count(); ++v)
    numeric = parse_unsigned(labels[v]).has_value();
  // Names get tabs, under which no reader takes a backslash or a space for anything special.
  write_table(out, graph, labels, numeric ? ' ' : '\t', !numeric);
}

template <char delimiter>
void write_csv(Output& out, const Graph& graph, const Labels& labels) {
  write_table(out, graph, labels, delimiter, true);
}

void write_sized_edges(Output& out, const Graph& graph, const Labels&) {
  write_numbered(out << size_line_of(graph), graph, "", 0);
}

}  // namespace

constexpr Format edges_format{.name = "edges",
                              .extensions = "edges edgelist el txt ncol konect",
                              .other_names = "edge-list snap",
                              .sign = Sign::shape,
                              .recognises = [](Reading&) { return true; },
                              .read = read_edges<EdgeListKind::plain>,
                              .write = write_edges,
                              .loses_isolated_vertices = true,
                              .has_columns = true};
constexpr Format csv_format{.name = "csv",
                            .extensions = "csv",
                            .sign = Sign::shape,
                            .read = read_csv,
                            .write = write_csv<','>,
                            .loses_isolated_vertices = true,
                            .has_columns = true};
constexpr Format tsv_format{.name = "csv",
                            .extensions = "tsv",
                            .sign = Sign::shape,
                            .read = read_csv,
                            .write = write_csv<'\t'>,
                            .loses_isolated_vertices = true,
                            .has_columns = true};
constexpr Format edges_header_format{.name = "edges-header",
                                     .sign = Sign::shape,
                                     .read = read_edges<EdgeListKind::header>,
                                     .has_columns = true};
constexpr Format edges_indexed_format{.name = "edges-indexed",
                                      .sign = Sign::shape,
                                      .read = read_edges<EdgeListKind::indexed>,
                                      .has_columns = true};
constexpr Format edges_sized_format{.name = "edges-nm",
                                    .sign = Sign::shape,
                                    .read = read_edges<EdgeListKind::sized>,
                                    .write = write_sized_edges,
                                    .first_number = 0,
                                    .has_columns = true};
constexpr Format bipartite_format{
    .name = "bipartite", .sign = Sign::shape, .read = read_bipartite, .has_columns = true};

}  // namespace seesaw
