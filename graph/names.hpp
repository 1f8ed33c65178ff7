#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seesaw {

/// Lowers ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);

/// The choice at the least edit distance from `name`, ignoring case, for "did you mean".
std::string nearest_name(std::string_view name, const std::vector<std::string>& choices);

}  // namespace seesaw
