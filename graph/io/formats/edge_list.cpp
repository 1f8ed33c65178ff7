#include <algorithm>

#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/io/write.hpp"
#include "graph/names.hpp"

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
        size_(layout.sizes.empty() ? UINT64_MAX : layout.sizes[0]) {}

  void read() {
    input_.skip_to_line(layout_.first_line);
    const bool plain = std::max(layout_.source, layout_.target) == 1 && !bipartite();
    for (std::string_view line; input_.next_line(line);) {
      if (plain && take_plain_numbers(line)) continue;
      if (rows_.take(line)) {
        take_row();
      } else if (marked_line_ == 0 && words_ != 0 && starts_with_tight_mark(trim(line))) {
        marked_line_ = input_.line_number();
      }
    }
    facts_.rows = reading_.edges.size();
    if (guessing()) check_words();
    settle_first_row();
    if (reading_.edges.size() != facts_.rows) reading_.first_edge = facts_.rows;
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
    if (cursor != end && delimiter != ' ' && std::memchr(cursor, '"', end - cursor)) return false;
    if (input_.ended_mid_line()) return false;
    check_size(std::max(ends[0], ends[1]));
    reading_.edges.add(ids_.small(ends[0]), ids_.small(ends[1]));
    return true;
  }

  void check_size(std::uint64_t id) {
    if (id > size_ && facts_.line_beyond_size == 0) facts_.line_beyond_size = input_.line_number();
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
    if (lone) refuse_lone_end(source.empty() ? target : source);
    const std::uint64_t words_before = words_;
    add_edge(source, target);
    if (words_ != words_before && guessing())
      check_shape(field(std::max(layout_.source, layout_.target) + 1));
  }

  [[noreturn]] void refuse_lone_end(std::string_view end) const {
    const bool below_edges = reading_.edges.size() != 0;
    // As lists, the other rows keep their meaning only if they hold nothing but their ends.
    const bool lists_fit = below_edges && rows_.fields().size() == 1 && layout_.width == 2 &&
                           layout_.header.line == 0 && layout_.sizes.empty();
    input_.fail("expected the two ends of an edge, but found only " + excerpt(end) +
                (input_.ended_mid_line() && below_edges ? ": the file may be truncated" : "") +
                (lists_fit ? "; if that is a vertex without edges, use --format adjlist" : ""));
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
                  ", or use --format edges to ignore the surplus");
    }
  }

  void add_edge(std::string_view source, std::string_view target) {
    const VertexIds::Code from = code(source, left_side);
    reading_.edges.add(from, code(target, right_side));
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
    const std::uint64_t numbers = 2 * facts_.rows - words_;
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
    if (!layout_.sizes.empty() && !settle_size_line(reading_, layout_, facts_, ids_)) {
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
    if (layout_.dialect.delimiter != ' ' && facts_.rows + 1 >= ids_.summary().count) {
      reading_.warn(row + "It was read as a header; if it is an edge, use --format edges.");
    } else {
      reading_.warn(row + "It was read as an edge; if it is a header, use --format edges-header.");
      add_edge(source, target);
    }
  }

  void check_count_in_comment() {
    const std::uint64_t listed = reading_.edges.size();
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
  EdgeListFacts facts_;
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
  if (!chosen && reading.request.columns.empty() && sample.dialect.delimiter == ' ' &&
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
    if (reading.request.columns.empty() && format->recognises(reading))
      return read_as(*format, reading);
  }
  read_edges<EdgeListKind::unknown>(reading);
}

void read_bipartite(Reading& reading) {
  if (matrix_market_format.recognises(reading)) return matrix_market_format.read(reading);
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
