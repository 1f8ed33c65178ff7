#pragma once

#include "harness/summary.hpp"

namespace seesaw {

/// How many times faster `variant` is than the fastest other one, by the median wall time of the
/// process: for each instance, then as geometric mean and worst case for each suite. Throws
/// InputError if there is no such variant.
std::string speed_ratios(const ResultTable& table, const std::string& variant);

}  // namespace seesaw
