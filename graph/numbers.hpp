#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace seesaw {

/// The nearest double, if all of `text` is a decimal number such as "-1.5e3", or "inf" or "nan".
/// Null for a leading "+" or blank, and beyond a double's range. The locale plays no part.
std::optional<double> parse_double(std::string_view text);

/// The fewest digits that parse to the same number, with an exponent only if it is extreme.
std::string shortest(double number);

}  // namespace seesaw
