#pragma once

#include <cstdint>
#include <optional>
#include <string>

// The sizes in data/known-sizes.tsv. They judge answers, and never reach a solver or a forecast.
namespace seesaw {

/// What a run says of an instance.
struct Answer {
  std::string graph;
  std::uint64_t vertex_count = 0;
  std::uint64_t edge_count = 0;
  int k = 0;
  std::string variant;
  std::optional<std::int64_t> size;
  std::optional<std::int64_t> upper_bound;
  bool is_verified = false;  ///< Its vertices were checked.
};

struct SizeFinding {
  bool is_news = false;  ///< A verified k-plex above the known size. Otherwise a contradiction.
  std::string sentence;
};

/// Nothing if the answer fits what is known, or the graph's counts are not the catalogue's.
/// plots/seesaw_report/known_sizes.py applies the same rules.
std::optional<SizeFinding> check_known_sizes(const Answer& answer);

}  // namespace seesaw
