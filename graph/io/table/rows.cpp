#include "graph/io/table/rows.hpp"

#include <algorithm>
#include <map>

#include "graph/io/bytes/tokens.hpp"
#include "graph/io/limits.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

constexpr auto npos = std::string_view::npos;

/// Python prints an edge as "(1, 2)".
std::string_view without_parentheses(std::string_view line) {
  if (line.starts_with('(')) {
    const std::size_t close = line.find(')');
    const bool at_end = close != npos && (close + 1 == line.size() || line.substr(close) == "),");
    if (at_end && line.find(',') < close) return line.substr(1, close - 1);
  }
  return line;
}

}  // namespace

bool starts_with_tight_mark(std::string_view line) {
  return line.size() > 1 && (line[0] == '#' || line[0] == '%') && !is_blank(line[1]) &&
         line[1] != line[0];
}

bool is_no_row(std::string_view line, bool marks_in_names) {
  if (line.empty()) return true;
  // A spreadsheet's "#N/A" is a damaged cell, and must not pass as a comment.
  if (line[0] == '#' && is_missing_value(line.substr(0, line.find_first_of(",;\t |"))))
    return false;
  if (line[0] == '#' || line[0] == '%') return !marks_in_names || !starts_with_tight_mark(line);
  // The rule under the header of a Markdown table, or of what a database prints.
  if (line.find_first_not_of("-=+|: ") == npos &&
      (has(line, "---") || has(line, "===") || has(line, "|:-") || has(line, "-:|")))
    return true;
  return line.starts_with("// ") || line.starts_with("```") || line == "\x1A";
}

std::string quoted_field(std::string_view text) {
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

bool RowReader::next() {
  for (std::string_view line; input_.next_line(line);) {
    if (take(line)) return true;
  }
  return false;
}

bool RowReader::take(std::string_view line) {
  if (is_no_row(trim(line), dialect_.marks_in_names)) return false;
  if (!split(line)) {
    const std::uint64_t first_line = input_.line_number();
    joined_ = line;
    do {
      if (input_.line_number() - first_line == limits::quoted_lines ||
          joined_.size() > limits::line_bytes / 128 || !input_.next_line(line)) {
        input_.fail_at(first_line, "the file is truncated, or a quote here is never closed");
      }
      (joined_ += '\n') += line;
    } while (line.find('"') == npos || !split(joined_));
  }
  if (fields_.size() == 1 && !starts_quoted_ && !fields_[0].empty() && is_digit(fields_[0][0])) {
    // Numbers pasted in from a file with another delimiter.
    const std::string_view field = fields_[0];
    const std::size_t cut = field.find_first_of(",;\t ");
    const std::string_view rest = cut == npos ? "" : trim(field.substr(cut + 1));
    const std::string_view second = rest.substr(0, rest.find_first_of(",;\t "));
    if (parse_unsigned(field.substr(0, cut)) && parse_unsigned(second)) {
      fields_ = {field.substr(0, cut), second};
      width_ = 2;
    }
  }
  return !fields_.empty();
}

bool RowReader::split(std::string_view line) {
  fields_.clear();
  unquoted_.clear();
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  if (dialect_.delimiter == ',') line = without_parentheses(line);
  starts_quoted_ = line.starts_with('"');
  // Fields point into this, so it must not move.
  if (unquoted_.capacity() < line.size()) unquoted_.reserve(line.size());
  bool closed = true;
  if (dialect_.delimiter == ' ') {
    split_at_blanks(line);
  } else {
    closed = split_delimited(line);
  }
  width_ = fields_.size();
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  return closed;
}

void RowReader::add(std::string_view field) {
  if (fields_.size() == limits::columns) {
    input_.fail("a row has more than the limit of " + counted(limits::columns, "column"));
  }
  fields_.push_back(trim(field));
}

/// Adds the quoted field that starts `text`. Returns the place of the delimiter after it, or npos
/// if it stays open. A quote that does not stand before a delimiter is part of the field.
std::size_t RowReader::take_quoted(std::string_view text) {
  const char quote = text[0];
  const std::size_t start = unquoted_.size();
  for (std::size_t i = 1; i < text.size(); ++i) {
    const bool before_quote = i + 1 < text.size() && text[i + 1] == quote;
    // R's write.table escapes with a backslash. In Asian code pages, that byte also ends letters.
    const bool escape = text[i] == '\\' && dialect_.delimiter == ' ' && (text[i - 1] & 0x80) == 0;
    if (before_quote && (text[i] == quote || escape)) {
      ++i;
    } else if (text[i] == quote) {
      std::size_t after = i + 1;
      while (after < text.size() && is_blank(text[after]) && text[after] != dialect_.delimiter)
        ++after;
      if (after == text.size() || text[after] == dialect_.delimiter ||
          (dialect_.delimiter == ' ' && after > i + 1)) {
        std::string_view field = std::string_view(unquoted_).substr(start);
        if (field.starts_with('\'') && is_formula(field.substr(1))) field.remove_prefix(1);
        add(field);
        return after;
      }
    }
    unquoted_ += text[i];
  }
  unquoted_.resize(start);
  return npos;
}

bool RowReader::split_delimited(std::string_view line) {
  while (true) {
    while (line.starts_with(' ')) line.remove_prefix(1);
    std::size_t end = npos;
    if (line.starts_with('"')) {
      end = take_quoted(line);
      // In `"Ace" Bailey,x` the quotes are part of a name, and nothing stays open.
      if (end == npos && std::count(line.begin(), line.end(), '"') % 2 != 0) return false;
    }
    if (end == npos) {
      // NetworkX leaves the commas of a tuple unquoted.
      const std::size_t close = line.starts_with('(') ? line.substr(0, 64).find(')') : npos;
      const bool tuple =
          close != npos && (close + 1 == line.size() || line[close + 1] == dialect_.delimiter);
      end = line.find(dialect_.delimiter, tuple ? close : 0);
      add(line.substr(0, end));
    }
    if (end >= line.size()) return true;
    line.remove_prefix(end + 1);
  }
}

void RowReader::split_at_blanks(std::string_view line) {
  line = trim(line);
  if (line.size() > 1 && (line.back() == ';' || line.back() == ',')) line.remove_suffix(1);
  // Once a search for the closing mark has failed, it would fail again, and in quadratic time.
  bool may_close = true;
  while (!(line = Words(line).rest()).empty()) {
    if (!fields_.empty() && line[0] == '#' && (line.size() == 1 || is_blank(line[1]))) return;
    // NetworkX writes the attributes as a dictionary, and a grid's nodes as tuples.
    if (line[0] == '{' && line.back() == '}' &&
        (fields_.size() >= 2 || line.size() == 2 || line[1] == '\'')) {
      return add(line);
    }
    std::size_t end = npos;
    if (may_close && (line[0] == '"' || line[0] == '\'')) {
      end = take_quoted(line);
      may_close = end != npos;
    }
    if (end == npos) {
      const std::size_t close = may_close && line[0] == '(' ? line.find(')') : 0;
      may_close = may_close && close != npos;
      end = close == npos ? 0 : close;
      while (end < line.size() && !is_blank(line[end])) ++end;
      add(line.substr(0, end));
    }
    line.remove_prefix(end);
  }
}

char choose_delimiter(std::string_view lines, Input& input) {
  std::vector<std::string_view> rows;
  for (const bool marks_in_names : {false, true}) {
    if (rows.size() >= 2) break;
    rows.clear();
    for (std::string_view rest = lines; !rest.empty() && rows.size() < 200;) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      if (!is_no_row(trim(line), marks_in_names)) rows.push_back(line.substr(0, 65536));
    }
  }
  char best = ' ';
  std::size_t best_score = 0;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    RowReader reader(input, {delimiter});
    std::map<std::size_t, std::size_t> rows_of_width;
    std::size_t split = 0;
    std::size_t commonest = 0;
    std::size_t numeric = 0;
    for (const std::string_view row : rows) {
      reader.split(row);
      const auto& fields = reader.fields();
      if (fields.size() < 2) continue;
      const bool numbers = parse_whole(fields[0]) && parse_whole(fields[1]);
      // Names hold blanks too, so blanks count only where something marks the fields off.
      if (delimiter == ' ' && !numbers && !reader.starts_quoted() && row.find(" \"") == npos &&
          !(fields.size() > 2 && fields.back().starts_with('{')) &&
          !(fields[0].starts_with('(') && fields[0].ends_with(')'))) {
        continue;
      }
      const bool torn =
          (reader.starts_quoted() && fields[0].starts_with('"')) ||
          (delimiter != ' ' && std::count(fields[0].begin(), fields[0].end(), '"') == 1 &&
           fields[0].find(" \"") != npos);
      const bool torn_python = fields[0].find(" {") != npos ||
                               (fields[0].starts_with('(') && fields[0].find(')') == npos);
      if (torn || torn_python) continue;
      ++split;
      numeric += numbers;
      commonest = std::max(commonest, ++rows_of_width[reader.width()]);
    }
    const std::size_t score = 2 * split + commonest + numeric;
    if (3 * split > rows.size() && score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

}  // namespace seesaw
