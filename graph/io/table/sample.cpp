#include "graph/io/table/sample.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "graph/io/bytes/tokens.hpp"

namespace seesaw {
namespace {

constexpr std::size_t sampled_rows = 1000;

void split_rows(const Head& head, const Input& input, Sample& sample) {
  MemorySource source(head.lines);
  Input lines(source, input.name());
  RowReader reader(lines, sample.dialect);
  sample.rows.clear();
  sample.comments.clear();
  sample.complete = false;
  for (std::string_view line; lines.next_line(line);) {
    if (sample.rows.size() == sampled_rows) return;
    const std::uint64_t number = lines.line_number();
    // A quote that the sample cuts off is no fault of the file.
    if (!head.complete && !reader.split(line) && lines.peek(65536).size() < 65536) return;
    if (number == 1 && trim(line).starts_with("sep=")) continue;
    if (reader.take(line)) {
      const auto& fields = reader.fields();
      sample.rows.push_back(
          {{fields.begin(), fields.end()}, reader.width(), number, reader.starts_quoted()});
    } else if (!sample.rows.empty()) {
      sample.rows.back().before_gap = true;
    } else if (sample.comments.size() < sampled_rows && lines.line_number() == number) {
      sample.comments.emplace_back(trim(line.substr(0, 8192)));
    }
  }
  sample.complete = head.complete;
}

/// Hashtags are names if they also occur as second ends, or if most rows start with one.
bool has_marks_in_names(Rows rows) {
  std::size_t marked = 0;
  std::size_t numeric = 0;
  for (const Row& row : rows) {
    if (starts_with_tight_mark(row[1]) && !is_missing_value(row[1])) return true;
    marked +=
        !row.starts_quoted && starts_with_tight_mark(row[0]) && row.width == rows.back().width;
    numeric += parse_whole(row[0]).has_value();
  }
  return numeric == 0 && marked >= 2 && 2 * marked > rows.size() && rows.back().width >= 2;
}

}  // namespace

Sample sample_rows(const Head& head, Input& input, char delimiter) {
  Sample sample;
  const std::string_view first = head.lines.substr(0, head.lines.find('\n'));
  const bool declared = first.starts_with("sep=") &&
                        trim(first.substr(std::min<std::size_t>(5, first.size()))).empty() &&
                        first.size() > 4;
  sample.dialect.delimiter = delimiter != 0 ? delimiter
                             : declared     ? first[4]
                                            : choose_delimiter(head.lines, input);
  if (head.lines.find_first_of("#%") != head.lines.npos) {
    sample.dialect.marks_in_names = true;
    try {
      split_rows(head, input, sample);
      if (has_marks_in_names(sample.rows)) return sample;
    } catch (const InputError&) {  // A comment need not split well.
    }
    sample.dialect.marks_in_names = false;
  }
  split_rows(head, input, sample);
  return sample;
}

std::size_t usual_width(Rows rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = 0;
  for (const Row& row : rows) {
    if (++counts[row.width] >= counts[usual]) usual = row.width;
  }
  return usual;
}

bool is_running_index(Rows rows, std::size_t column) {
  const auto first = rows.empty() ? std::nullopt : parse_whole(rows[0][column]);
  if (!first || *first > 1) return false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (parse_whole(rows[i][column]) != *first + i) return false;
  }
  return true;
}

bool ascends(Rows rows, std::size_t column) {
  return mostly(rows, column, parse_real) &&
         std::is_sorted(rows.begin(), rows.end(), [&](const Row& a, const Row& b) {
           return parse_real(a[column]) < parse_real(b[column]);
         });
}

std::size_t count_widths(Rows rows) {
  std::set<std::size_t> widths;
  const auto numeric = [](const Row& row) { return parse_whole(row[0]).has_value(); };
  const auto first = std::find_if(rows.begin(), rows.end(), numeric);
  for (auto row = first == rows.end() ? first : first + 1; row != rows.end(); ++row)
    widths.insert(row->width);
  return widths.size();
}

std::size_t count_lengths(Rows rows) {
  std::set<std::size_t> lengths;
  for (const Row& row : rows) lengths.insert(row.fields.size());
  return lengths.size();
}

Rows below_title(Rows rows) {
  const auto numbered = [](const Row& row) { return !row[0].empty() && is_digit(row[0][0]); };
  const auto first = std::find_if(rows.begin(), rows.end(), numbered);
  const bool titled =
      first != rows.end() && first - rows.begin() <= 4 && std::all_of(first, rows.end(), numbered);
  // "hub 1 2" is a vertex with its neighbours, and ",0,1" is a header.
  const auto is_data = [](const Row& row) {
    return row[0].empty() || (parse_real(row[1]) && parse_real(row.fields.back()) &&
                              !row.fields.back().ends_with('.') && !row[0].ends_with(':'));
  };
  return titled && std::none_of(rows.begin(), first, is_data) ? Rows(first, rows.end()) : rows;
}

std::optional<std::uint64_t> count_in(const Row& row) {
  if (row.fields.size() > 2 || !parse_unsigned(row.fields.back())) return std::nullopt;
  return parse_unsigned(row[0]);
}

bool is_word(std::string_view field) {
  return !field.empty() && !parse_real(field) && !field.starts_with('{') &&
         !is_missing_value(field);
}
bool is_fraction(std::string_view field) { return !parse_whole(field) && parse_real(field); }

bool has_unmatched_bracket(std::string_view field) {
  const auto count = [&](char c) { return std::count(field.begin(), field.end(), c); };
  return count('(') != count(')') || count('[') != count(']') || count('{') != count('}');
}

bool is_time(std::string_view field) {
  if (field.size() < 8 || !is_digit(field[0])) return false;
  std::string shape(field.substr(0, 10));
  std::replace_if(shape.begin(), shape.end(), is_digit, '0');
  return is_one_of(shape, "0000-00-00 0000/00/00 00/00/0000 00-00-0000 00.00.0000") ||
         shape.starts_with("00:00:00");
}

}  // namespace seesaw
