#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "seesaw/solve.hpp"

namespace seesaw::cli {

Option k_option(int* k);

/// Call it before the graph is loaded, which may take long.
void check_k(int k);

/// The flags that say what to solve, and with which variant.
struct SolverArgument {
  int k = 0;
  std::string variant = "auto";
  std::string bound;

  /// -k, --variant and --bound, then `others`.
  std::vector<Option> options(const std::vector<Option>& others);
  /// Throws InputError on a bad value.
  SolveOptions resolve() const;
};

}  // namespace seesaw::cli
