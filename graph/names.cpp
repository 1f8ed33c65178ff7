#include "graph/names.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lowered;
}

std::string nearest_name(std::string_view name, const std::vector<std::string>& choices) {
  const std::string wanted = lower_case(name);
  std::string nearest;
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const std::string& choice : choices) {
    const std::size_t distance = edit_distance(wanted, lower_case(choice));
    if (distance < least) {
      least = distance;
      nearest = choice;
    }
  }
  return nearest;
}

std::size_t find_name(const std::string& kind, std::string_view name,
                      const std::vector<std::string>& choices) {
  const std::string wanted = lower_case(name);
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (lower_case(choices[i]) == wanted) return i;
  }
  throw InputError(
      "unknown " + kind + " '" + std::string(name) + "'" +
      (choices.empty() ? "" : "; did you mean '" + nearest_name(name, choices) + "'?"));
}

std::string counted(std::uint64_t count, const std::string& noun, const std::string& plural) {
  return std::to_string(count) + ' ' + (count == 1 ? noun : plural.empty() ? noun + 's' : plural);
}

}  // namespace seesaw
