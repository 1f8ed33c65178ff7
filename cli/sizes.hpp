#pragma once

#include <optional>
#include <string>

namespace seesaw::cli {

/// The value of a flag that takes a whole number from 1, or nothing for its `word`, if it has one.
std::optional<std::size_t> number_or_word(const std::string& flag, const std::string& text,
                                          const std::string& word = "");

/// Warns if k-plexes of this size may be disconnected, and goes on with `more`.
void warn_if_disconnected(std::size_t size, int k, const std::string& more = "");

}  // namespace seesaw::cli
