#pragma once

#include <array>
#include <vector>

#include "solvers/auto/kernel/kernel.hpp"
#include "solvers/listing/open_node.hpp"

namespace seesaw::listing {

/// An OpenNode as a matrix of its candidates, then its members, then its excluded vertices. The
/// chosen vertices are the first of the context's.
struct Frame {
  automatic::MissMatrix matrix;
  std::vector<int> room;
  int candidate_count = 0;
  int member_count = 0;
  int chosen_count = 0;
};

/// The branches that a search has put off.
class Backlog {
 public:
  virtual ~Backlog() = default;
  /// Gives up the shallowest, if there is any. Its entries have names in place of ranks.
  virtual bool give_away(OpenNode& node) = 0;
};

/// One thread's listing. It is after the k-plexes larger than `to_beat`, which stays as it is.
class ListContext : public automatic::SearchContext {
 public:
  int k = 0;
  /// Whether k-plexes go to found(), in ascending order. If not, they are only counted here.
  bool reports = false;
  std::vector<std::uint64_t> count_by_size;

  /// Each is at most half as wide as the one before, and the first has at most 1,024 words.
  static constexpr int most_frames = 11;
  std::array<Frame, most_frames> frames;
  std::array<Backlog*, most_frames> backlogs{};  ///< Of the frames that are being searched.
};

// Each lists the node in the context's first frame, and all in the same order.
void enumerate_baseline(ListContext& context);
void enumerate_avx512(ListContext& context);

}  // namespace seesaw::listing
