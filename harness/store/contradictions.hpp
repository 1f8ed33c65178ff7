#pragma once

#include "harness/plan.hpp"
#include "harness/store/database.hpp"

namespace seesaw {

/// A wrong answer, or a run's disagreement with another run or with a known size.
struct Contradiction {
  std::string sentence;
  std::string instance;
  std::string variant;
  std::string other_variant;

  bool concerns(const Plan& plan) const;
};

/// Those that the runs show among themselves.
std::vector<Contradiction> contradictions(Database& database);

}  // namespace seesaw
