#include "harness/cross_check.hpp"

namespace seesaw {

bool CrossCheck::add(const Answer& answer) {
  const auto finding = check_known_sizes(answer);
  Best& best = best_[{answer.graph, answer.k}];
  if (answer.is_verified && answer.size > best.size) {
    best = {*answer.size, finding && finding->is_news ? finding->sentence : ""};
  }
  if (!finding || finding->is_news) return true;
  if (sentences_.insert(finding->sentence).second) {
    refuted_.push_back({finding->sentence, answer.graph, answer.variant, ""});
  }
  return false;
}

std::vector<std::string> CrossCheck::news() const {
  std::vector<std::string> sentences;
  for (const auto& [instance, best] : best_) {
    if (!best.news.empty()) sentences.push_back(best.news);
  }
  return sentences;
}

}  // namespace seesaw
