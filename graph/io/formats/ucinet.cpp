// UCINET's DL: a header of keywords, then matrices, edge lists or node lists.

#include "graph/io/formats/formats.hpp"
#include "graph/io/limits.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

constexpr std::string_view dl_separators = " \t,";
constexpr std::string_view dl_header_separators = " \t,=:";

class DlReader {
 public:
  explicit DlReader(Reading& reading) : reading_(reading), input_(reading.input) {}

  void read() {
    read_header();
    settle_sides();
    if (is_one_of(layout_, "fullmatrix fm full upperhalf uh lowerhalf lh")) {
      read_matrices();
    } else if (is_one_of(layout_, "edgelist1 edgelist2 edgelist el1 el2 el")) {
      read_lists(/*one_neighbour=*/true);
    } else if (is_one_of(layout_, "nodelist1 nodelist2 nodelist nl1 nl2 nl")) {
      read_lists(/*one_neighbour=*/false);
    } else {
      input_.fail("the DL format " + excerpt(layout_) +
                  " is not supported: export it from UCINET as edgelist1 or fullmatrix");
    }
    reading_.warn_of_relations(relations_);
    settle_modes();
    reading_.finish(promise_);
    std::unordered_map<std::string, std::string> names;
    for (const Side* side : {&rows_, &second_mode_}) {
      for (std::size_t i = 0; i < side->names.size(); ++i)
        names[std::to_string(side->first + i + 1)] = side->names[i];
    }
    // An embedded list cannot name the vertices that are in no edge.
    if (rows_.embedded && promise_.vertices - names.size() > limits::unnamed_vertices) {
      input_.fail_at(promise_.line, "the vertices without a label exceed the limit of " +
                                        std::to_string(limits::unnamed_vertices));
    }
    for (std::uint64_t id = 1; rows_.embedded && id <= promise_.vertices; ++id)
      names.try_emplace(std::to_string(id), "unnamed " + std::to_string(id));
    reading_.rename(std::move(names));
  }

 private:
  /// The rows or the columns. In a network of one mode they are the same vertices.
  struct Side {
    std::uint64_t count = 0;
    Vertex first = 0;
    bool embedded = false;  ///< The data gives names, not numbers.
    std::vector<std::string> names;
    std::unordered_map<std::string, Vertex> by_name;  ///< In lower case, as UCINET ignores case.
  };

  bool more_in_line(std::string_view separators = dl_separators) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(separators), rest_.size()));
    return !rest_.empty();
  }
  bool more(std::string_view separators = dl_separators) {
    while (!more_in_line(separators)) {
      if (!input_.next_line(rest_)) return false;
    }
    return true;
  }
  std::string_view next(std::string_view separators = dl_separators) {
    if (!more(separators)) input_.fail("the file is truncated: it ends before all its data");
    const bool quoted = rest_[0] == '"' || rest_[0] == '\'';
    const std::size_t end = quoted ? rest_.find(rest_[0], 1) : rest_.find_first_of(separators);
    if (quoted && end == rest_.npos) input_.fail("a quote is never closed");
    const std::string_view word = rest_.substr(0, end).substr(quoted ? 1 : 0);
    rest_.remove_prefix(word.size() + (quoted ? 2 : 0));
    return word;
  }
  std::string keyword() { return lower_case(next(dl_header_separators)); }
  bool comes(std::string_view word) {
    return more(dl_header_separators) && lower_case(rest_.substr(0, word.size())) == word;
  }
  std::uint64_t header_number() {
    const std::string word = keyword();
    const auto value = parse_unsigned(word);
    if (!value) reading_.fail_expected("a number", word);
    return *value;
  }

  void read_header() {
    while (more() && is_blank_or_comment(rest_)) rest_ = {};
    for (std::string word = keyword(); word != "data"; word = keyword()) {
      if (is_one_of(word, "n nr nc")) {
        (word == "nc" ? second_mode_ : rows_).count = header_number();
        promise_.line = input_.line_number();
      } else if (word == "nm") {
        relations_ = header_number();
      } else if (is_one_of(word, "format f")) {
        layout_ = keyword();
      } else if (is_one_of(word, "diagonal diag d")) {
        diagonal_ = !is_one_of(keyword(), "absent a no");
      } else if (is_one_of(word, "labels label")) {
        read_labels(rows_, rows_.count);
        second_mode_.embedded = rows_.embedded;
        if (second_mode_.count == rows_.count && !rows_.embedded) second_mode_ = rows_;
      } else if (is_one_of(word, "row col column matrix level") && keyword().starts_with("label")) {
        Side relations;
        if (word == "row") read_labels(rows_, rows_.count);
        if (word[0] == 'c')
          read_labels(second_mode_, second_mode_.count == 0 ? rows_.count : second_mode_.count);
        if (word == "matrix" || word == "level") read_labels(relations, relations_);
      } else if (word != "dl") {
        reading_.fail_expected("a DL keyword such as N, FORMAT, LABELS or DATA", word);
      }
    }
    more_in_line(dl_header_separators);
  }

  void read_labels(Side& side, std::uint64_t count) {
    if (comes("embedded")) {
      side.embedded = keyword() == "embedded";
      return;
    }
    side.names.clear();
    side.by_name.clear();
    while (side.names.size() < count && !comes("data:")) add_name(side, next());
  }

  void add_name(Side& side, std::string_view name) const {
    reading_.check_name(name);
    side.by_name.try_emplace(lower_case(name), side.names.size());
    side.names.emplace_back(name);
  }

  void settle_sides() {
    if (rows_.count == 0) input_.fail("the header does not give the number of vertices, N");
    if (relations_ > limits::relations)
      input_.fail("NM exceeds the limit of " + counted(limits::relations, "relation"));
    embedded_columns_ = second_mode_.embedded;
    if (second_mode_.count != 0 && (second_mode_.count != rows_.count || !layout_.ends_with('1'))) {
      columns_ = &second_mode_;
      second_mode_.first = static_cast<Vertex>(rows_.count);
    } else {
      second_mode_ = {};
    }
    reading_.promise(std::max(rows_.count, second_mode_.count), 0, promise_.line);
    promise_ = reading_.promise(rows_.count + second_mode_.count, 0, promise_.line);
  }

  /// NR and NC announce two modes, unless the rows and the columns have the same names.
  void settle_modes() {
    const auto is_row = [&](const auto& column) { return rows_.by_name.contains(column.first); };
    const auto& columns = second_mode_.by_name;
    if (columns_ == &rows_) return;
    if (layout_.ends_with('2') || second_mode_.count != rows_.count ||
        columns.size() != rows_.count || !std::all_of(columns.begin(), columns.end(), is_row)) {
      reading_.has_directions = false;
      return reading_.note(
          "The network has two modes, so its rows and columns are separate vertices.");
    }
    std::vector<Vertex> row_of(rows_.count);
    for (const auto& [name, column] : columns) row_of[column] = rows_.by_name[name];
    reading_.edges.renumber(
        [&](Vertex v) { return v < rows_.count ? v : row_of[v - rows_.count]; });
    promise_.vertices = rows_.count;
    second_mode_ = {};
  }

  Vertex named(Side& side, std::string_view name) const {
    if (const auto found = side.by_name.find(lower_case(name)); found != side.by_name.end())
      return side.first + found->second;
    if (side.names.size() == side.count) {
      input_.fail("the name " + excerpt(name) + " is one more than the " +
                  std::to_string(side.count) + " that the header declares");
    }
    add_name(side, name);
    return side.first + static_cast<Vertex>(side.names.size() - 1);
  }

  Vertex listed(Side& side, bool embedded) {
    const std::string_view word = next();
    const auto id = parse_whole(word);
    if (embedded || (!id && !side.names.empty())) return named(side, word);
    if (!id) reading_.fail_expected("a vertex number, or LABELS EMBEDDED in the header", word);
    if (*id - 1 >= side.count) reading_.fail_range(*id, side.count);
    return side.first + static_cast<Vertex>(*id - 1);
  }

  double next_value() {
    const std::string_view word = next();
    const auto value = parse_real(word);
    if (!value && word != "." && !is_missing_value(word)) reading_.fail_expected("a number", word);
    return value.value_or(0);
  }

  void read_matrices() {
    for (std::uint64_t relation = 0; relation < relations_; ++relation) {
      std::vector<Vertex> heads;
      while (embedded_columns_ && heads.size() < columns_->count)
        heads.push_back(named(*columns_, next()));
      for (Vertex row = 0; row < rows_.count; ++row) {
        const Vertex u = rows_.embedded ? named(rows_, next()) : row;
        const std::uint64_t end =
            layout_[0] == 'l' ? std::min<std::uint64_t>(row + 1, columns_->count) : columns_->count;
        for (Vertex column = layout_[0] == 'u' ? row : 0; column < end; ++column) {
          if (!diagonal_ && column == row) continue;
          reading_.add_cell(u, heads.empty() ? columns_->first + column : heads[column],
                            next_value(), /*directed=*/layout_[0] == 'f');
        }
        if (layout_[0] == 'u' && row >= columns_->count) break;
      }
    }
    if (more()) input_.fail("the file has more values than its header promises");
  }

  void read_lists(bool one_neighbour) {
    std::uint64_t zeros = 0;
    while (more()) {
      if (trim(rest_) == "!") {  // Ends a relation.
        rest_ = {};
        if (more()) relations_ = std::max<std::uint64_t>(relations_, 2);
        continue;
      }
      const Vertex u = listed(rows_, rows_.embedded);
      while (more_in_line()) {
        const Vertex v = listed(*columns_, embedded_columns_);
        Words value(one_neighbour && more_in_line() ? next() : "");
        const bool zero = parse_real(value.rest()) == 0.0;
        zeros += zero;
        if (!zero) reading_.weigh(value, 1);
        if (!zero) reading_.add(u, v, /*directed=*/true);
        if (one_neighbour) rest_ = {};
      }
    }
    if (zeros != 0)
      reading_.note("Skipped " + counted(zeros, "pair") + " of value 0, which is no tie in DL.");
  }

  Reading& reading_;
  Input& input_;
  std::string_view rest_;
  std::string layout_ = "fullmatrix";
  Promise promise_;
  std::uint64_t relations_ = 1;
  bool diagonal_ = true;
  bool embedded_columns_ = false;
  Side rows_;
  Side second_mode_;
  Side* columns_ = &rows_;
};

/// "dl n" may also be an edge, so the data must be announced or the size given.
bool is_ucinet(Reading& reading) {
  std::string opening = reading.head().opening;
  const bool announces_data = has(opening, "data:");
  std::replace_if(
      opening.begin(), opening.end(),
      [](char c) {
        return has(",=:\n", {&c, 1});
      },
      ' ');
  Words words(opening);
  if (words.next() != "dl") return false;
  const std::string_view keyword = words.next();
  return announces_data || (is_one_of(keyword, "n nr nc nm") && parse_unsigned(words.next()));
}

}  // namespace

constexpr Format ucinet_format{.name = "dl",
                               .extensions = "dl",
                               .other_names = "ucinet",
                               .recognises = is_ucinet,
                               .read = [](Reading& reading) { DlReader(reading).read(); }};

}  // namespace seesaw
