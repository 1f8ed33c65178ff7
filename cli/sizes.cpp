#include "cli/sizes.hpp"

#include "cli/graph_argument.hpp"
#include "graph/io/bytes/tokens.hpp"

namespace seesaw::cli {

std::optional<std::size_t> number_or_word(const std::string& flag, const std::string& text,
                                          const std::string& word) {
  if (!word.empty() && text == word) return std::nullopt;
  const auto number = parse_unsigned(text);
  if (number.value_or(0) == 0) {
    throw InputError(flag + " takes a whole number from 1, " +
                     (word.empty() ? "" : "or " + word + ", ") + "not '" + text + "'");
  }
  return number;
}

void warn_if_disconnected(std::size_t size, int k, const std::string& more) {
  const std::size_t connected = 2 * static_cast<std::size_t>(k) - 1;
  if (size >= connected) return;
  print_warnings({"Below 2k - 1 = " + std::to_string(connected) + " vertices, " +
                  std::to_string(k) + "-plexes may be disconnected" + more + "."});
}

}  // namespace seesaw::cli
