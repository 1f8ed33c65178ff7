#pragma once

#include "harness/plan.hpp"
#include "harness/store/database.hpp"

namespace seesaw {

/// A wrong answer, or a disagreement between two runs.
struct Contradiction {
  std::string sentence;
  std::string instance;
  std::string variant;
  std::string other_variant;

  bool concerns(const Plan& plan) const;
};

std::vector<Contradiction> contradictions(Database& database);

}  // namespace seesaw
