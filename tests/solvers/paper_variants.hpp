#pragma once

#include <vector>

#include "seesaw/solve.hpp"

namespace seesaw::testing {

inline std::vector<Variant> paper_variants() {
  std::vector<Variant> all = variants();
  std::erase_if(all, [](const Variant& variant) { return variant.host == "auto"; });
  return all;
}

inline SolveOptions options_for(const Variant& variant, int k) {
  SolveOptions options;
  options.k = k;
  options.variant = variant;
  return options;
}

}  // namespace seesaw::testing
