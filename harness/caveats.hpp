#pragma once

#include <map>
#include <set>

#include "harness/store/database.hpp"

namespace seesaw {

/// Gathers what a reader of some results should know before trusting them.
class Caveats {
 public:
  /// Takes a row of the view `results`.
  void add(const SQLite::Statement& run);

  std::vector<std::string> sentences() const;

 private:
  std::map<std::string, std::set<std::string>> builds_;  ///< Of each program.
  std::map<std::string, std::string> graph_warnings_;
  std::vector<std::string> disturbed_;
  std::size_t slowed_ = 0;
};

}  // namespace seesaw
