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
      sample.comments.emplace_back(trim(line.substr(0, 200)));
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

Sample sample_rows(const Head& head, Input& input) {
  Sample sample;
  const std::string_view first = head.lines.substr(0, head.lines.find('\n'));
  const bool declared = first.starts_with("sep=") &&
                        trim(first.substr(std::min<std::size_t>(5, first.size()))).empty() &&
                        first.size() > 4;
  sample.dialect.delimiter = declared ? first[4] : choose_delimiter(head.lines, input);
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

std::size_t count_widths(Rows rows) {
  std::set<std::size_t> widths;
  const auto numeric = [](const Row& row) { return parse_whole(row[0]).has_value(); };
  const auto first = std::find_if(rows.begin(), rows.end(), numeric);
  for (auto row = first == rows.end() ? first : first + 1; row != rows.end(); ++row)
    widths.insert(row->width);
  return widths.size();
}

}  // namespace seesaw
