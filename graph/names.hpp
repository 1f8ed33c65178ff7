#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace seesaw {

/// Lowers ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);

/// The choice at the least edit distance from `name`, ignoring case, for "did you mean".
std::string nearest_name(std::string_view name, const std::vector<std::string>& choices);

/// The position of `name`, ignoring case, among `choices`. Throws InputError, naming the
/// nearest, if it is not there. `kind` says what is being named.
std::size_t find_name(const std::string& kind, std::string_view name,
                      const std::vector<std::string>& choices);

/// "1 edge", "2 edges". `plural` is for nouns that do not just add an s.
std::string counted(std::uint64_t count, const std::string& noun, const std::string& plural = "");

}  // namespace seesaw
