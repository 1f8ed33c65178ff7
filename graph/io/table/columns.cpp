// Which two columns of an edge list hold the ends of the edge, and which its weight.

#include <algorithm>

#include "graph/io/table/column_names.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// Drops the columns that hold something else, as long as two are left.
template <typename Predicate>
void discard(std::vector<std::size_t>& columns, Predicate is_other) {
  if (columns.size() == 2) return;
  std::vector<std::size_t> kept = columns;
  std::erase_if(kept, is_other);
  if (kept.size() >= 2) columns = kept;
}

class ColumnChooser {
 public:
  ColumnChooser(Reading& reading, Rows body, EdgeListLayout& layout)
      : reading_(reading),
        body_(body),
        layout_(layout),
        header_(layout.header),
        values_(body, compared_width()) {}

  void choose() {
    const bool chosen = !reading_.options.columns.empty();
    if (!chosen) guess();
    layout_.text_after_ends = mostly(body_, std::max(layout_.source, layout_.target) + 1, is_word);
    if (!chosen && guessing()) {
      check_words_after_ends();
      check_evidence(reading_, body_, values_, named_ends(header_).has_value(), layout_);
    }
    choose_weight();
    for (std::size_t c = values_.width(); !chosen && c-- > 0;) {
      if (!is_end(c) && values_.distinct(c) > 2 && mostly(body_, c, is_word) &&
          !mostly(body_, c, is_time))
        reading_.ignored_names = "column " + excerpt(title(c));
    }
  }

 private:
  bool guessing() const { return layout_.kind == EdgeListKind::unknown; }

  bool is_end(std::size_t column) const {
    return column == layout_.source || column == layout_.target;
  }
  std::string title(std::size_t column) const {
    return header_[column].empty() ? std::to_string(column + 1) : header_.fields[column];
  }
  bool is_users_weight(std::size_t column) const {
    const std::string& name = reading_.options.weight;
    const std::uint64_t place = parse_unsigned(name).value_or(0) - 1;
    return place < layout_.width ? place == column : lower_case(title(column)) == lower_case(name);
  }

  void choose_weight() {
    const auto is_dictionary = [](std::string_view field) { return field.starts_with('{'); };
    const auto is_number = [](std::string_view field) { return parse_real(field).has_value(); };
    for (const auto holds : {+is_number, &is_truth_value}) {
      for (std::size_t c = 0; c < std::min<std::size_t>(layout_.width, 1000); ++c) {
        if (is_end(c) && is_users_weight(c))
          reading_.input.fail("--weight names an end of the edges; choose others with --columns");
        if (c == 2 && mostly(body_, c, is_dictionary)) {
          layout_.weight = c;
          return;
        }
        const auto fits = [&](std::string_view field) {
          return holds(field) || !is_word(field) || is_digit(field[0]);
        };
        const bool filled =
            std::any_of(body_.begin(), body_.end(), [&](auto& row) { return holds(row[c]); });
        // Before the ends, whole numbers without a name count the rows or tell the time.
        const bool index =
            c < layout_.target && header_[c].empty() && !mostly(body_, c, is_fraction);
        if (!is_users_weight(c) && (is_end(c) || index || !filled || !mostly(body_, c, fits)))
          continue;
        const bool repeated = layout_.weight && title(*layout_.weight) == title(c);
        const std::string name = title(c) + (repeated ? ' ' + std::to_string(c + 1) : "");
        if (reading_.weights.offer(name, is_users_weight(c))) layout_.weight = c;
      }
      if (!layout_.weight) continue;
      // True and false may mean anything, unless their column is named as a weight.
      if (holds == is_truth_value && reading_.weights.rank == 1) reading_.weights.rank = 0;
      break;
    }
    reading_.weights.require();
    if (layout_.weight && reading_.options.min_weight) doubt_points(*layout_.weight);
  }

  /// Among weights such as 700, the point of 1.500 may mark thousands.
  void doubt_points(std::size_t column) {
    const auto plain = [&](const Row& row) { return !has(row[column], "."); };
    const auto either = [&](const Row& row) {
      return plain(row) || may_be_thousands(row[column], '.');
    };
    const auto first = std::find_if_not(body_.begin(), body_.end(), plain);
    if (first != body_.end() && std::all_of(body_.begin(), body_.end(), either) &&
        std::any_of(body_.begin(), body_.end(),
                    [&](const Row& row) { return parse_unsigned(row[column]); }))
      reading_.warn("The point in the weight " + excerpt((*first)[column]) +
                    " was read as a decimal point, not as a mark of thousands.");
  }

  /// Two columns of whole numbers, the commonest file, leave nothing to compare.
  std::size_t compared_width() const {
    std::size_t width = layout_.width;
    for (const Row& row : body_) width = std::max(width, row.fields.size());
    if (width <= 2 && mostly(body_, 0, parse_whole) && mostly(body_, 1, parse_whole)) return 0;
    return std::clamp<std::size_t>(width, 2, weighed_columns);
  }

  void take(ColumnPair ends) { std::tie(layout_.source, layout_.target) = ends; }

  void guess() {
    auto named = named_ends(header_);
    if (!named && layout_.kind == EdgeListKind::indexed) return take({1, 2});
    if (!named) named = numbered_ends(header_);
    if (!named && !guessing() && header_.empty()) return;
    if (named) take(*named);
    const bool settled = !named && choose_unnamed();
    const bool compared = std::max(layout_.source, layout_.target) < values_.width();
    if (compared && header_.line == 0 && !header_.empty() && contradicts_comment()) {
      layout_.header = {};
      take({0, 1});
      return guess();
    }
    if (guessing() && !settled && compared && values_.width() > 2)
      weigh_columns(reading_, body_, values_, named.has_value(), layout_);
    if (guessing() && !named && header_.line != 0) check_names();
  }

  /// A comment may have as many words as there are columns, and yet not name them.
  bool contradicts_comment() const {
    const Pairing first = values_.pairing(0, 1);
    return first.overlap > 0.25 && first.avoids_loops() &&
           first.overlap > 2 * values_.pairing(layout_.source, layout_.target).overlap;
  }

  void check_names() const {
    const std::string_view source = header_[layout_.source];
    const std::string_view target = header_[layout_.target];
    const std::string names = lower_case(std::string(source) + ',' + std::string(target));
    if (!is_one_of(names, "id,label id,name label,id") && !is_attribute(source) &&
        !is_attribute(target))
      return;
    // pandas' melt calls the rows of a matrix "index".
    if (names == "index,variable") return;
    reading_.input.fail_at(header_.line, "the columns " + excerpt(names) +
                                             " do not look like the two ends of an edge, as in " +
                                             edge_in(body_[0], layout_) +
                                             "; name the ends with --columns A,B");
  }

  /// Takes the first two columns that are not evidently something else. True if they need no
  /// weighing.
  bool choose_unnamed() {
    std::vector<std::size_t> columns(std::clamp<std::size_t>(layout_.width, 2, weighed_columns));
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = i;
    discard(columns, [&](auto c) { return is_users_weight(c); });
    discard(columns, [&](auto c) {
      return header_[c].empty() && mostly(body_, c, [](auto field) { return field.empty(); });
    });
    if (!header_.empty()) {
      // One column without a name numbers the rows. Two are the rows and columns of a matrix.
      discard(columns, [&](auto c) { return c == 0 && header_[0].empty() && !header_[1].empty(); });
      discard(columns, [&](auto c) {
        return is_attribute(header_[c]) ||
               (c == 2 && header_[0].empty() && header_[1].empty() && header_[2] == "0");
      });
      discard(columns, [&](auto c) {
        return c == 0 && is_one_of(lower_case(header_[0]), "id no nr #") &&
               values_.distinct(0) == body_.size();
      });
    }
    const auto has_choice = [&] { return guessing() && columns.size() > 2; };
    if (has_choice() && columns[0] == 0 && first_column_is_index()) columns.erase(columns.begin());
    if (has_choice()) {
      discard(columns, [&](auto c) { return mostly(body_, c, is_fraction); });
      discard(columns, [&](auto c) { return mostly(body_, c, is_time); });
    }
    take({columns[0], columns[1]});
    layout_.had_choice = has_choice();
    return layout_.doubted || (has_choice() && take_by_kind(columns[0], columns[1], columns[2]));
  }

  /// A column that counts up may be a row index, or the sources of a weighted path or tree.
  bool first_column_is_index() {
    if (!is_running_index(body_, 0) || body_.size() < 2) return false;
    if (!mostly(body_, 1, parse_whole)) return mostly(body_, 2, is_word);
    if (!mostly(body_, 2, parse_whole)) return false;
    if (body_[0].starts_quoted && header_.empty() && body_[0].fields.size() == 3 &&
        layout_.dialect.delimiter == ' ') {
      return true;  // R quotes its row names, and not its numbers.
    }
    const auto steps = std::count_if(body_.begin(), body_.end(), [](const Row& row) {
      return parse_whole(row[1]) == *parse_whole(row[0]) + 1;
    });
    const Pairing with = values_.pairing(0, 1);
    const Pairing without = values_.pairing(1, 2);
    if (values_.distinct(2) == 1 || 2 * steps > std::ssize(body_) || without.shared == 0)
      return false;
    if (header_.line != 0) return true;
    const std::string doubt =
        "the first column counts up, so it may number the rows: use --format edges-indexed if it "
        "does, or --format edges if it holds vertices";
    const bool index = with.loops != 0 && without.loops == 0;
    if (!index && body_.size() >= 8 && 4 * values_.distinct(2) > values_.distinct(1) &&
        (with.loops != 0 || without.loops == 0))
      reading_.input.fail_at(body_[0].line,
                             doubt + ", so that the first edge is " + edge_in(body_[0], layout_));
    if (index) take({1, 2});
    reading_.warn(describe_ends(body_, layout_) + " But " + doubt + ".");
    layout_.doubted = true;
    return index;
  }

  /// A number before two names, "a -- b", and Cytoscape's "a interacts b".
  bool take_by_kind(std::size_t first, std::size_t second, std::size_t third) {
    if (values_.pairing(first, second).shared != 0) return false;
    const bool later_share = values_.pairing(second, third).shared != 0;
    const bool words = mostly(body_, second, is_word);
    if (later_share) {
      if (!mostly(body_, first, parse_real) || !words || !mostly(body_, third, is_word))
        return false;
      take({second, third});
      return true;
    }
    const Pairing outer = values_.pairing(first, third);
    // In "user item rating", the ratings are user numbers only by chance.
    const bool related =
        words && outer.shared != 0 &&
        (outer.avoids_loops() || values_.distinct(second) <= 3 || mostly(body_, third, is_word));
    if (!related && !is_one_of(body_[0][second], "-- -> <-> <- - =>")) return false;
    take({first, third});
    if (values_.distinct(second) > 1) {
      reading_.note("The relations in column " + std::to_string(second + 1) +
                    " were merged into one graph.");
    }
    return true;
  }

  void check_words_after_ends() {
    if (!layout_.text_after_ends || !header_.empty() || layout_.dialect.delimiter != ' ' ||
        mostly(body_, layout_.source, parse_whole) || body_[0].starts_quoted)
      return;
    if (values_.distinct(layout_.source) == body_.size() &&
        values_.pairing(layout_.source, layout_.target).shared == 0) {
      reading_.input.fail_at(body_[0].line,
                             "this looks like prose, not a graph; if the first two words of each "
                             "line are an edge, use --format edges");
    }
    reading_.warn("Rows have words after the two ends, which were ignored, so the first edge is " +
                  edge_in(body_[0], layout_) +
                  ". If names hold spaces, "
                  "quote them or separate the columns with commas or tabs.");
    layout_.doubted = true;
  }

  Reading& reading_;
  Rows body_;
  EdgeListLayout& layout_;
  const Row& header_;
  ColumnValues values_;
};

}  // namespace

void choose_columns(Reading& reading, Rows body, EdgeListLayout& layout) {
  ColumnChooser(reading, body, layout).choose();
}

std::string edge_in(const Row& row, const EdgeListLayout& layout) {
  return excerpt(row[layout.source]) + " - " + excerpt(row[layout.target]);
}

std::string describe_ends(Rows body, const EdgeListLayout& layout) {
  return "The ends were taken from " + titles_of(layout.header, layout.source, layout.target) +
         ", so the first edge is " + edge_in(body[0], layout) + ".";
}

}  // namespace seesaw
