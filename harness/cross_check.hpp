#pragma once

#include <map>
#include <set>

#include "harness/data/known_sizes.hpp"
#include "harness/store/contradictions.hpp"

namespace seesaw {

/// Sets a database's answers against the known sizes, and keeps its largest verified solutions.
class CrossCheck {
 public:
  /// Returns false if a known size refutes the answer.
  bool add(const Answer& answer);

  /// Of an instance that has been added; 0 if no answer gave vertices.
  std::int64_t verified_size(const std::string& graph, int k) const {
    return best_.at({graph, k}).size;
  }

  const std::vector<Contradiction>& against_known_sizes() const { return refuted_; }

  /// A sentence for each instance whose largest verified solution is above the known size.
  std::vector<std::string> news() const;

 private:
  struct Best {
    std::int64_t size = 0;
    std::string news;
  };
  std::map<std::pair<std::string, int>, Best> best_;
  std::vector<Contradiction> refuted_;
  std::set<std::string> sentences_;
};

}  // namespace seesaw
