#pragma once

#include <algorithm>
#include <cstdlib>

namespace seesaw::testing {

/// The rounds of a property test: a twentieth of `full` if SEESAW_TEST_SHORT is set.
inline int rounds(int full) {
  return std::getenv("SEESAW_TEST_SHORT") == nullptr ? full : std::max(1, full / 20);
}

}  // namespace seesaw::testing
