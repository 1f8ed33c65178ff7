#pragma once

#include <string>
#include <vector>

#include "graph/names.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {

/// Ignores letter case. Throws InputError that names the nearest choice.
inline std::size_t position_of_name(const std::string& kind, const std::string& name,
                                    const std::vector<std::string>& choices) {
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (lower_case(choices[i]) == lower_case(name)) return i;
  }
  throw InputError(
      "unknown " + kind + " '" + name + "'" +
      (choices.empty() ? "" : "; did you mean '" + nearest_name(name, choices) + "'?"));
}

}  // namespace seesaw
