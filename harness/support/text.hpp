#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/numbers.hpp"

namespace seesaw {

std::string fixed(double number, int decimals);

/// Such as "4.2 s", "12 min", "3.5 h" or "466 days".
std::string duration_text(double seconds);

std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::vector<std::string_view> split_lines(std::string_view text);

/// Replaces what is not UTF-8, and NUL, with U+FFFD.
std::string valid_utf8(std::string_view text);

/// On one line, with nothing that a terminal would obey.
std::string printable(std::string_view text);

/// A JSON string literal.
std::string json_string(std::string_view text);

/// Quoted, if need be, so that a shell takes it as one word.
std::string shell_word(std::string_view text);

/// Lines up rows of cells: the first `left_columns` to the left and the rest to the right.
std::string aligned(const std::vector<std::vector<std::string>>& rows, std::size_t left_columns);

}  // namespace seesaw
