#include "graph/io/bytes/tokens.hpp"

#include <algorithm>
#include <charconv>

#include "graph/io/bytes/encoding.hpp"
#include "graph/numbers.hpp"

namespace seesaw {
namespace {

template <typename Number>
std::optional<Number> parse_all(std::string_view text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

std::string_view without_plus(std::string_view text) {
  return text.substr(text.starts_with('+') ? 1 : 0);
}

constexpr std::size_t longest_number = 64;

}  // namespace

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  return parse_all<std::uint64_t>(text);
}

std::optional<std::uint64_t> parse_whole(std::string_view text) {
  text = without_plus(text);
  if (text.empty() || !is_digit(text[0]) || text.size() > longest_number) return std::nullopt;
  if (const auto plain = parse_unsigned(text)) return plain;
  int exponent = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != text.npos) {
    const auto written = parse_all<std::int8_t>(without_plus(text.substr(mark + 1)));
    if (!written) return std::nullopt;
    exponent += *written;
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const std::size_t point = digits.find('.'); point != digits.npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  for (; exponent < 0 && digits.size() > 1 && digits.back() == '0'; ++exponent) digits.pop_back();
  if (digits == "0") return 0;
  if (exponent < 0) return std::nullopt;
  return parse_unsigned(digits.append(exponent, '0'));
}

std::optional<double> parse_real(std::string_view text) {
  if (const auto plain = parse_unsigned(text)) return *plain;  // Several times faster.
  text = without_plus(text);
  // The last test keeps out "nan" and "inf".
  if (text.empty() || text.size() > longest_number || text.back() > '9') return std::nullopt;
  if (text.find(',') == text.npos) return parse_double(text);
  std::string pointed(text);
  pointed[pointed.find(',')] = '.';
  return parse_double(pointed);
}

bool is_missing_value(std::string_view text) {
  return text.size() < 10 &&
         is_one_of(text,
                   "NA N/A n/a nan NaN <NA> NULL null None nil inf -inf Inf - ? \\N #N/A #REF! "
                   "#VALUE! #NAME? #DIV/0! #NUM! #NULL!");
}

bool may_be_thousands(std::string_view number, char mark) {
  number.remove_prefix(number.starts_with('-'));
  return number.size() >= 5 && number.size() <= 7 && number[0] != '0' &&
         number[number.size() - 4] == mark;
}

bool is_truth_value(std::string_view text) {
  return is_one_of(text, "true True TRUE false False FALSE");
}

bool is_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == text.npos || !has("=+-@", text.substr(start, 1))) return false;
  // The last test keeps out "-inf" and "-nan".
  return !parse_double(text) || text.back() < '0' || text.back() > '9';
}

std::string_view trim(std::string_view text) {
  // Above ASCII, only whole UTF-8 sequences: in a code page, the same bytes are parts of letters.
  constexpr std::string_view spaces[] = {" ", "\t", "\xC2\xA0", "\xE3\x80\x80", "\xEF\xBB\xBF"};
  for (std::size_t before = 0; before != text.size();) {
    if (!text.empty() && static_cast<signed char>(text.front()) > ' ' &&
        static_cast<signed char>(text.back()) > ' ') {
      break;
    }
    before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

bool is_one_of(std::string_view word, std::string_view words) {
  for (Words list(words); !list.empty();) {
    if (list.next() == word) return true;
  }
  return false;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 56 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  const bool valid = is_utf8(shown);
  for (char& c : shown) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte == 0x7F || (byte > 0x7F && !valid)) c = c == '\t' ? ' ' : '?';
  }
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

std::string comma_separated(const std::vector<std::string>& items) {
  std::string list;
  for (const std::string& item : items) list.append(list.empty() ? "" : ", ").append(item);
  return list;
}

std::string_view take_line(std::string_view& lines) {
  const std::string_view line = lines.substr(0, lines.find('\n'));
  lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  return trim(line);
}

bool starts_with_pair(std::string_view text, std::string_view word, std::string_view next) {
  const std::size_t after = text.find_first_not_of(" \t\n", word.size());
  return text.starts_with(word) && after != text.npos && has(next, text.substr(after, 1));
}

}  // namespace seesaw
