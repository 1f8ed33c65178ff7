#include "graph/numbers.hpp"

#include <array>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

namespace seesaw {

std::optional<double> parse_double(std::string_view text) {
#ifdef __cpp_lib_to_chars
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
#else
  // libc++ has no from_chars for doubles. strtod is slower, and also takes blanks, "+" and "0x".
  if (text.empty() || text[0] <= '+' || text.find_first_of("xX") != text.npos) return std::nullopt;
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string terminated(text);
  char* stop = nullptr;
  errno = 0;
  const double value = strtod_l(terminated.c_str(), &stop, plain);
  const bool out_of_range = errno == ERANGE && (value == 0 || std::isinf(value));
  if (out_of_range || stop != terminated.c_str() + terminated.size()) return std::nullopt;
#endif
  return value;
}

std::string shortest(double number) {
  const bool plain = std::abs(number) >= 1e-6 && std::abs(number) < 1e15;
  const auto format = plain ? std::chars_format::fixed : std::chars_format::general;
  std::array<char, 48> text;
  return {text.begin(), std::to_chars(text.begin(), text.end(), number, format).ptr};
}

}  // namespace seesaw
