#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace seesaw {

static_assert(std::endian::native == std::endian::little, "the readers assume little-endian words");

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Reads the digits at `cursor`, which must have 8 readable bytes, and moves past them. Stops after
/// 19 digits, so the value cannot overflow. The first eight take no branch, as lengths vary.
inline std::uint64_t scan_digits(const char*& cursor) {
  std::uint64_t word = 0;
  std::memcpy(&word, cursor, sizeof word);
  word ^= 0x3030303030303030;
  const int length =
      std::countr_zero((word | (word + 0x7676767676767676)) & 0x8080808080808080) / 8;
  if (length == 0) return 0;
  word <<= 64 - 8 * length;
  word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
  word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
  word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
  cursor += length;
  for (int i = 8; i < 19 && is_digit(*cursor); ++i) word = word * 10 + (*cursor++ - '0');
  return word;
}

/// The same for a number such as "12.5". It is exact with up to 15 digits, and NaN with more.
inline double scan_decimal(const char*& cursor) {
  const char* const start = cursor;
  const std::uint64_t whole = scan_digits(cursor);
  const char* const fraction = cursor += cursor != start && *cursor == '.';
  const std::uint64_t part = scan_digits(cursor);
  if (cursor == start || cursor - start > 15) return NAN;
  std::int64_t scale = 1;
  for (const char* digit = fraction; digit != cursor; ++digit) scale *= 10;
  return static_cast<double>(static_cast<std::int64_t>(whole * scale + part)) / scale;
}

/// Digits only, within 64 bits.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);
/// Also "12.0", "+12" and "1.2e+01", computed exactly.
std::optional<std::uint64_t> parse_whole(std::string_view text);
/// Any decimal number, with a point or a comma.
std::optional<double> parse_real(std::string_view text);
/// "NA", "nan", "#N/A" and the like.
bool is_missing_value(std::string_view text);
/// Whether a number is like "1,500", with `mark` for the comma.
bool may_be_thousands(std::string_view number, char mark);
bool is_truth_value(std::string_view text);
/// Whether a spreadsheet would compute the text, unless it is a plain negative number. An
/// apostrophe guards it, and leading ones are passed over here, so that a reader can always take
/// one away.
bool is_formula(std::string_view text);

/// Without the blanks, no-break spaces and byte-order marks around it.
std::string_view trim(std::string_view text);
/// Whether `word` is among the blank-separated `words`.
bool is_one_of(std::string_view word, std::string_view words);
/// Quoted, short and printable, for a message.
std::string excerpt(std::string_view text);
std::string comma_separated(const std::vector<std::string>& items);
inline bool has(std::string_view text, std::string_view part) {
  return text.find(part) != text.npos;
}
/// Removes the first line from `lines`, and returns it trimmed.
std::string_view take_line(std::string_view& lines);
/// Whether a trimmed line is empty or starts with '%' or '#'.
inline bool is_blank_or_comment(std::string_view line) {
  return line.empty() || line[0] == '%' || line[0] == '#';
}
/// Whether `word` is followed, after any white space, by one of the characters in `next`.
bool starts_with_pair(std::string_view text, std::string_view word, std::string_view next);

/// The blank-separated words of a line.
class Words {
 public:
  explicit Words(std::string_view line) : cursor_(line.data()), end_(cursor_ + line.size()) {}

  bool empty() {
    while (cursor_ != end_ && is_blank(*cursor_)) ++cursor_;
    return cursor_ == end_;
  }
  std::string_view rest() { return empty() ? std::string_view() : std::string_view(cursor_, end_); }
  /// Empty at the end.
  std::string_view next() {
    if (empty()) return {};
    const char* start = cursor_;
    while (cursor_ != end_ && !is_blank(*cursor_)) ++cursor_;
    return {start, cursor_};
  }
  /// Takes the next word only if it is a whole number. The line must come from Input::next_line.
  bool next_whole(std::uint64_t& value) {
    if (empty()) return false;
    const char* start = cursor_;
    value = scan_digits(cursor_);
    if (cursor_ == end_ || is_blank(*cursor_)) return true;
    cursor_ = start;
    const auto whole = parse_whole(next());
    if (!whole) cursor_ = start;
    value = whole.value_or(0);
    return whole.has_value();
  }

 private:
  const char* cursor_;
  const char* end_;
};

}  // namespace seesaw
