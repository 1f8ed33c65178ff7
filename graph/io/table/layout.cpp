// Where the edges of an edge list start: below any title, header or line of sizes.

#include "graph/io/table/layout.hpp"

#include <algorithm>

#include "graph/io/table/column_names.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

using std::to_string;

std::size_t count_whole(const Row& row, std::size_t columns) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < columns; ++i) count += parse_whole(row[i]).has_value();
  return count;
}

/// The same for a possible header, where a last "0" is pandas' name for a column of values.
std::size_t count_whole_names(const Row& row) {
  return count_whole(row, 3) - (row.fields.size() == 3 && row[2] == "0" ? 1 : 0);
}

bool is_numeric(const Row& row) {
  return count_whole(row, 3) >= std::min<std::size_t>(2, row.fields.size());
}

/// pandas calls unnamed columns 0, 1, 2 and so on.
bool has_pandas_names(const Row& row) {
  for (std::size_t column = 0; column < row.width; ++column) {
    if (row[column] != to_string(column)) return false;
  }
  return row.width >= 2;
}

bool occurs_in(Rows rows, std::string_view name) {
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    return row[0] == name || row[1] == name || row[2] == name;
  });
}

std::string without_digits(std::string_view name) {
  std::string stem(name);
  std::erase_if(stem, is_digit);
  return stem;
}

class LayoutFinder {
 public:
  LayoutFinder(Reading& reading, const Sample& sample, EdgeListKind kind)
      : reading_(reading), sample_(sample), rows_(sample.rows) {
    layout_.kind = kind;
    layout_.dialect = sample.dialect;
  }

  EdgeListLayout find() {
    read_comments();
    std::optional<ChosenColumns> chosen;
    if (!reading_.options.columns.empty()) chosen.emplace(reading_.options.columns, reading_.input);
    if (reading_.request.has_header) {
      take_header();
    } else if (!(chosen && take_header_with(*chosen)) && !take_known_header()) {
      if (guessing() || layout_.kind == EdgeListKind::header) skip_titles();
      if (layout_.kind == EdgeListKind::header || (guessing() && starts_with_header()))
        take_header();
    }
    if (layout_.header.empty() && guessing() && rows_[0].line == 1 &&
        layout_.dialect.delimiter == ',' && has_pandas_names(rows_[0])) {
      reading_.warn(
          "Line 1 was read as the edge 0-1. If it holds the column names that pandas makes up, use "
          "--format edges-header.");
    }
    if (layout_.header.line == 0) take_sizes();
    if (rows_.empty()) {
      if (layout_.sizes.empty())
        reading_.input.fail_at(sample_.rows.back().line, "the file has a header but no edges");
      layout_.first_line = sample_.rows.back().line + 1;
      return layout_;
    }
    if (layout_.header.empty())
      layout_.header = commented_header(reading_.input, sample_, usual_width(rows_), chosen);
    const auto like_header = [&](const Row& row) { return row.width == layout_.header.width; };
    const bool header_fits =
        2 * std::count_if(rows_.begin(), rows_.end(), like_header) >= std::ssize(rows_);
    layout_.width = header_fits ? layout_.header.width : usual_width(rows_);
    const auto usual = [&](const Row& row) { return row.width == layout_.width; };
    layout_.even_width = rows_.size() >= 5 && layout_.header.fields.size() <= layout_.width &&
                         std::all_of(rows_.begin(), rows_.end() - 1, usual);
    // R and some others leave the column of row names without a name.
    if (layout_.header.fields.size() >= 2 && layout_.header.width + 1 == layout_.width &&
        has_row_names(rows_)) {
      layout_.header.fields.emplace(layout_.header.fields.begin());
    }
    layout_.width = std::max(layout_.width, layout_.header.fields.size());
    if (chosen)
      std::tie(layout_.source, layout_.target) =
          chosen->require(layout_.header, rows_[0], layout_.width);
    choose_columns(reading_, rows_, layout_);
    if (std::max(layout_.source, layout_.target) != 1) restore_doubtful_edge();
    if (guessing() && layout_.header.line == 0 && layout_.sizes.empty()) doubt_first_row();
    layout_.first_line = rows_[0].line;
    return layout_;
  }

 private:
  bool guessing() const {
    return layout_.kind == EdgeListKind::unknown || layout_.kind == EdgeListKind::bipartite ||
           layout_.kind == EdgeListKind::indexed;
  }

  /// SNAP's "# Nodes: 5 Edges: 9", and KONECT's "% bip unweighted" above "% 9 5 5".
  void read_comments() {
    bool konect = false;
    for (const std::string& written : sample_.comments) {
      const std::string comment = lower_case(written);
      Words words(std::string_view(comment).substr(
          std::min(comment.find_first_not_of("%#"), comment.size())));
      const std::string_view first = words.next();
      if (konect && parse_unsigned(first)) layout_.edges_in_comment = *parse_unsigned(first);
      konect = comment.starts_with('%') && is_one_of(first, "sym asym bip");
      if (konect && first == "sym") layout_.directed = false;
      if (konect && first == "bip" && layout_.kind == EdgeListKind::unknown) {
        layout_.kind = EdgeListKind::bipartite;
        reading_.warn(
            "The file says that it is bipartite, so its columns number separate vertices, "
            "called L1, L2, ... and R1, R2, ... To merge them, use --format edges.");
      }
      if (const std::size_t place = comment.find("edges:"); place != comment.npos) {
        Words count(std::string_view(comment).substr(place + 6));
        layout_.edges_in_comment = parse_unsigned(count.next()).value_or(0);
      }
    }
  }

  /// Ignores copies of the whole row, as joined files repeat their header.
  bool recurs_below(std::size_t index, std::string_view name) const {
    return std::any_of(rows_.begin() + index + 1, rows_.end(), [&](const Row& row) {
      return row.fields != rows_[index].fields && occurs_in({&row, 1}, name);
    });
  }

  /// Whether a row is as wide as most, and has a name that recurs below it. Titles do not.
  bool is_evident_edge(std::size_t index) const {
    const Row& row = rows_[index];
    if (row.width != usual_width(rows_) || row[0].empty() || row[1].empty()) return false;
    return recurs_below(index, row[0]) || (!parse_real(row[1]) && recurs_below(index, row[1]));
  }

  bool take_known_header() {
    for (std::size_t i = 0; i < std::min(rows_.size(), title_rows); ++i) {
      const Row& row = rows_[i];
      if (i > 0 && is_evident_edge(i - 1)) break;
      const auto ends = named_ends(row);
      if (!ends || count_whole(row, 2) != 0) continue;
      // Further columns may be called 0 or 2019, but "start end 3" is as likely an edge.
      if (parse_whole(row[2]) && row[2] != "0" && !is_one_of(lower_case(row[0]), "source from src"))
        continue;
      const std::string_view source = row[ends->first];
      const std::string_view target = row[ends->second];
      // A title may mention "from" and "to", and a graph of words may have them as vertices.
      const Rows below = rows_.subspan(i + 1);
      if (layout_.dialect.delimiter == ' ' && !below.empty() && row.width > usual_width(below))
        continue;
      const bool unmistakable =
          i == 0 && !parse_whole(row[2]) && is_one_of(lower_case(source), "source from src");
      if (!unmistakable && (recurs_below(i, source) || recurs_below(i, target))) continue;
      // "u v" among other single letters is an edge.
      if (source.size() == 1 && rows_.back()[ends->first].size() == 1 && !is_numeric(rows_.back()))
        continue;
      drop_titles(i);
      take_header();
      return true;
    }
    return false;
  }

  /// A row that holds the user's names is the header, whatever else it looks like.
  bool take_header_with(const ChosenColumns& chosen) {
    for (std::size_t i = 0; chosen.has_words() && i < std::min(rows_.size(), title_rows); ++i) {
      if (!chosen.in(rows_[i])) continue;
      drop_titles(i);
      take_header();
      return true;
    }
    return false;
  }

  void drop_titles(std::size_t count) {
    if (count == 0) return;
    const std::size_t width = usual_width(rows_.subspan(count));
    const bool edge_like = std::any_of(rows_.begin(), rows_.begin() + count, [&](const Row& row) {
      const bool fits =
          row.fields.size() == width || (row.fields.size() > width && !is_numeric(rows_.back()));
      return fits && !row[0].empty() && !row[1].empty() && !row.before_gap &&
             !row[0].ends_with(':');
    });
    const std::string sentence =
        "Skipped " + counted(count, "title line") + ", from line " + to_string(rows_[0].line);
    const auto is_vertex = [&](const Row& row) {
      return row.fields.size() == 1 && is_word(row[0]) && occurs_in(rows_.subspan(count), row[0]);
    };
    if (count > 5 || std::any_of(rows_.begin(), rows_.begin() + count, is_vertex)) {
      reading_.warn(sentence + ", which starts with " + excerpt(rows_[0][0]) +
                    ". Any vertex or edge that only they list is left out.");
    } else if (edge_like) {
      reading_.warn(sentence + ". If they are edges, use --format edges.");
    } else {
      reading_.note(sentence + ".");
    }
    rows_ = rows_.subspan(count);
  }

  void take_header() {
    layout_.header = rows_[0];
    reading_.note("Line " + to_string(rows_[0].line) + " holds the column names.");
    rows_ = rows_.subspan(1);
  }

  static bool has_row_names(Rows rows) {
    if (is_running_index(rows, 0)) return true;
    // After a filter they have gaps, but R still quotes them.
    return std::all_of(rows.begin(), rows.end(),
                       [](const Row& row) { return row.starts_quoted && parse_unsigned(row[0]); });
  }

  void skip_titles() {
    const std::size_t limit = std::min(rows_.size() - 1, title_rows);
    const Rows lower = rows_.subspan(std::min(rows_.size() / 2, title_rows));
    const std::size_t width = usual_width(lower);
    const bool numeric =
        2 * static_cast<std::size_t>(std::count_if(lower.begin(), lower.end(), is_numeric)) >
        lower.size();
    const bool even =
        std::all_of(lower.begin(), lower.end(), [&](const Row& row) { return row.width == width; });
    if (width < 2) return;
    std::size_t count = 0;
    const auto has_weight = [](const Row& row) { return parse_real(row[2]).has_value(); };
    const bool weighted = lower.size() >= 3 && std::all_of(lower.begin(), lower.end(), has_weight);
    const auto is_data = [&](const Row& row) {
      // An edge with one end damaged is to be refused, not skipped.
      const bool damaged =
          numeric && count_whole(row, 2) == 1 && !row.before_gap && !row[0].ends_with(':') &&
          (row.width == width && (layout_.dialect.delimiter != ' ' || parse_whole(row[0])));
      return is_numeric(row) || damaged || (weighted && row.width == width && has_weight(row));
    };
    for (std::size_t i = 0; i < limit && !is_data(rows_[i]) && !is_evident_edge(i); ++i) {
      const Row& row = rows_[i];
      const auto empty = std::count(row.fields.begin(), row.fields.end(), "");
      const bool fits =
          row.width == width || (row.width + 1 == width && has_row_names(rows_.subspan(i + 1)));
      bool title = (row.fields.size() - empty < 2 && count == i) || row[0].ends_with(':');
      // Titles of groups of columns leave the cells above the ends empty.
      title = title || (row[0].empty() && row[1].empty() &&
                        numbered_ends(rows_[i + 1]) == ColumnPair(0, 1) &&
                        is_column_word(rows_[i + 1][0]) && !recurs_below(i + 1, rows_[i + 1][0]));
      if (numeric || weighted) {  // Only the row just above the numbers can be the header.
        title = title || !fits || !is_data(rows_[i + 1]) ||
                (row.before_gap && count_whole(row, 3) != 0);
      } else if (even && !fits && count == i) {
        title = title || (!parse_real(row[2]) && !row.fields.back().starts_with('{') &&
                          !recurs_below(i, row[0]));
      }
      if (title) count = i + 1;
    }
    drop_titles(count);
  }

  /// Whether the first row differs in kind from those below it.
  bool starts_with_header() const {
    const Row& row = rows_[0];
    const Rows body = rows_.subspan(1);
    if (body.empty() || row.fields.size() < 2) return false;
    if (row[0].empty() && !body[0][0].empty()) {
      return row.width > 2 && (!parse_real(row[1]) || (row[1] == "0" && row[2] == "1"));
    }
    const std::size_t numbers = has_pandas_names(row) ? 1 : count_whole_names(row);
    if (numbers != 0 && !has_pandas_names(row)) return false;
    if (row.width + 1 == usual_width(body) && has_row_names(body)) return true;
    if (numbers != 0) {
      for (std::size_t column = 0; column < std::min<std::size_t>(row.width, 64); ++column) {
        const auto alike = [&](const Row& edge) {
          return edge[column].empty() || parse_unsigned(edge[column]);
        };
        if (body.size() >= 3 && std::none_of(body.begin(), body.end(), alike)) return true;
      }
      return false;
    }
    if (recurs_below(0, row[0]) || recurs_below(0, row[1])) return false;
    for (std::size_t column = 0; column < std::min<std::size_t>(row.fields.size(), 64); ++column) {
      const auto has_number = [&](const Row& edge) { return parse_real(edge[column]).has_value(); };
      const auto count =
          static_cast<std::size_t>(std::count_if(body.begin(), body.end(), has_number));
      if (2 * count > body.size() && !row[column].empty() && !parse_real(row[column]) &&
          !is_missing_value(row[column]))
        return true;
    }
    if (resembles_ids(row, body)) return false;
    const std::string names = lower_case(std::string(row[0]) + ',' + std::string(row[1]));
    return (is_column_word(row[0]) && is_column_word(row[1])) ||
           is_one_of(names, "v1,v2 x1,x2 n1,n2");
  }

  /// "node1,node2" is no header above "node3,node4".
  static bool resembles_ids(const Row& row, Rows body) {
    const std::string stem = without_digits(row[0]);
    return std::any_of(body.begin(), body.end(),
                       [&](const Row& edge) { return without_digits(edge[0]) == stem; });
  }

  /// "n", "n m" or "n n m"; or "n" and "m" on two lines.
  void take_sizes() {
    const Row& row = rows_[0];
    const std::size_t count = row.fields.size();
    const bool whole = count <= 3 && count_whole(row, count) == count;
    if (layout_.kind == EdgeListKind::sized && !whole) {
      reading_.input.fail_at(row.line, "expected the line \"N M\", but found " + excerpt(row[0]));
    }
    if (layout_.kind != EdgeListKind::sized) {
      if (!whole || !guessing() || layout_.kind == EdgeListKind::indexed || rows_.size() == 1)
        return;
      const auto plain = [](const std::string& field) {
        return to_string(*parse_whole(field)) == field;
      };
      if (row[0] == "0" || !std::all_of(row.fields.begin(), row.fields.end(), plain)) return;
      const bool wider = rows_[1].fields.size() == 2 && count == 3;
      if (count == 3 && !wider && row[0] != row[1]) return;
      if (layout_.kind == EdgeListKind::bipartite && !wider) return;
    }
    for (const std::string& field : row.fields) layout_.sizes.push_back(*parse_whole(field));
    layout_.doubtful_line = row.line;
    rows_ = rows_.subspan(1);
    if (count == 1 && !rows_.empty() && rows_[0].fields.size() == 1 && parse_whole(rows_[0][0])) {
      layout_.sizes.push_back(*parse_whole(rows_[0][0]));
      layout_.kind = EdgeListKind::sized;
      rows_ = rows_.subspan(1);
    }
  }

  /// With the ends in other columns, a full first row is an edge like the rest.
  void restore_doubtful_edge() {
    if (layout_.sizes.size() != layout_.width) return;
    layout_.sizes.clear();
    rows_ = {rows_.data() - 1, rows_.size() + 1};
  }

  /// Two names that occur nowhere else are a header, or an edge apart from the rest of the graph.
  void doubt_first_row() {
    const Row& row = rows_[0];
    const Rows body = rows_.subspan(1);
    if (body.size() < 2 || row[layout_.source].empty() || row[layout_.target].empty() ||
        row.width != layout_.width || layout_.kind == EdgeListKind::bipartite)
      return;
    for (std::size_t column = 0; column < row.fields.size(); ++column) {
      const auto is_zero = [&](const Row& edge) { return edge[column] == "0"; };
      const bool pandas_name =
          column == 2 && is_zero(row) && std::none_of(body.begin(), body.end(), is_zero);
      if ((parse_real(row[column]) && !pandas_name) || row[column].starts_with('{')) return;
    }
    const auto recurs = [&](const Row& edge) {
      return std::any_of(edge.fields.begin(), edge.fields.end(), [&](const std::string& field) {
        return field == row[layout_.source] || field == row[layout_.target];
      });
    };
    if (std::any_of(body.begin(), body.end(), recurs) || resembles_ids(row, body)) return;
    layout_.possible_header = {row.fields[layout_.source], row.fields[layout_.target]};
    layout_.doubtful_line = row.line;
    rows_ = body;
  }

  Reading& reading_;
  const Sample& sample_;
  Rows rows_;  ///< What is left of the sample.
  EdgeListLayout layout_;
};

}  // namespace

EdgeListLayout examine_edge_list(Reading& reading, const Sample& sample, EdgeListKind kind) {
  return LayoutFinder(reading, sample, kind).find();
}

}  // namespace seesaw
