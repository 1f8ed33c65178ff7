#pragma once

#include "solvers/engine/kernel/context.hpp"

namespace seesaw::engine {

/// A node of the listing: the maximal k-plexes that are the chosen vertices plus some candidates.
/// An *excluded* vertex may not be taken, but a k-plex that it extends is not maximal. Each
/// candidate and each excluded vertex extends the chosen ones.
///
/// A vertex that is in no large enough k-plex of the node is simply dropped. It need not be
/// excluded, since a k-plex that it extended would be a large enough one with it.
struct ListNode {
  struct Entry {
    Vertex rank;
    int room;  ///< How many more it may miss.
  };

  std::size_t entry_count() const { return members.size() + candidates.size() + excluded.size(); }

  std::vector<Vertex> chosen;  ///< In the input graph's numbering.
  std::vector<Entry> members;  ///< The chosen vertices whose room may yet run out.
  std::vector<Entry> candidates;
  std::vector<Entry> excluded;
};

/// A ListNode as a matrix of its candidates, then its members, then its excluded vertices. The
/// chosen vertices are the first of the context's.
struct Frame {
  MissMatrix matrix;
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
  virtual bool give_away(ListNode& node) = 0;
};

/// What the kernel lists with. It is after the k-plexes larger than the search's incumbent.
struct ListContext {
  SearchContext search;
  /// Called at each moment, and when `batch` grows long.
  std::function<void()> poll;
  std::uint64_t next_poll = 0;
  /// Whether k-plexes go to `batch`, each as its size and then its vertices in ascending order. If
  /// not, they are only counted.
  bool reports = false;
  std::vector<Vertex> batch{};
  std::vector<std::uint64_t> count_by_size{};

  /// Each is at most half as wide as the one before, and the first has at most 1,024 words.
  static constexpr int most_frames = 11;
  std::array<Frame, most_frames> frames{};
  std::array<Backlog*, most_frames> backlogs{};  ///< Of the frames that are being searched.
};

}  // namespace seesaw::engine
