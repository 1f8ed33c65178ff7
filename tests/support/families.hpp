#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw::testing {

struct Instance {
  Graph graph;
  int k;
};

std::vector<std::string_view> family_names();

/// The seed chooses the family's parameters, the graph, its numbering, and a k of up to 40. It
/// gives the same instance with every standard library.
Instance make_instance(std::string_view family, std::uint64_t seed);

}  // namespace seesaw::testing
