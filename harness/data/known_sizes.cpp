#include "harness/data/known_sizes.hpp"

#include <map>
#include <sstream>
#include <vector>

#include "harness/data/catalogue.hpp"
#include "harness/data/embedded.hpp"

namespace seesaw {
namespace {

struct SizeRow {
  int k = 0;
  std::int64_t size = 0;
  bool is_proved = false;
  std::string source;
};

using SizeTable = std::map<const CatalogueEntry*, std::vector<SizeRow>>;

SizeTable parse_known_sizes() {
  std::istringstream text{std::string(known_sizes_text())};
  std::string header;
  std::getline(text, header);
  SizeTable table;
  SizeRow row;
  for (std::string name, proved;
       std::getline(text >> name >> row.k >> row.size >> proved >> std::ws, row.source);) {
    row.is_proved = proved == "yes";
    table[find_entry(name)].push_back(row);
  }
  return table;
}

/// A k-plex is also a (k + 1)-plex. So a size at a smaller k is a floor, and an optimum at a larger
/// k is a ceiling.
struct KnownRange {
  const SizeRow* floor = nullptr;
  const SizeRow* ceiling = nullptr;
  bool lists_this_k = false;

  KnownRange(const std::vector<SizeRow>& rows, int k) {
    const auto rank = [](const SizeRow* row) { return std::pair(row->size, row->k); };
    for (const SizeRow& row : rows) {
      lists_this_k |= row.k == k;
      if (row.k <= k && (floor == nullptr || rank(&row) > rank(floor))) floor = &row;
      if (row.k >= k && row.is_proved && (ceiling == nullptr || rank(&row) < rank(ceiling))) {
        ceiling = &row;
      }
    }
  }
};

}  // namespace

std::optional<SizeFinding> check_known_sizes(const Answer& answer) {
  static const SizeTable table = parse_known_sizes();
  const CatalogueEntry* const entry = find_entry(answer.graph);
  if (entry == nullptr || !table.contains(entry)) return {};
  // Isolated vertices fit in no k-plex of more than k vertices, and so change no known size.
  if (!entry->has_counts(answer.vertex_count, answer.edge_count)) return {};
  const auto [floor, ceiling, lists_this_k] = KnownRange(table.at(entry), answer.k);

  const auto finding = [&](bool is_news, const std::string& claim, std::int64_t number,
                           const std::string& against, const SizeRow& row) {
    return SizeFinding{is_news, (is_news ? "NEWS on " : "DISAGREEMENT on ") + answer.graph + " k=" +
                                    std::to_string(answer.k) + ": " + answer.variant + claim +
                                    std::to_string(number) + against + std::to_string(row.size) +
                                    (row.k == answer.k ? "" : " at k=" + std::to_string(row.k)) +
                                    " (" + row.source + ')'};
  };
  if (floor != nullptr && answer.upper_bound && *answer.upper_bound < floor->size) {
    const bool is_optimum = answer.size == answer.upper_bound;
    return finding(false, is_optimum ? " proved the optimum " : " proved the upper bound ",
                   *answer.upper_bound, ", but the known size is ", *floor);
  }
  if (ceiling != nullptr && answer.size > ceiling->size) {
    if (!answer.is_verified) {
      return finding(false, " claims the size ", *answer.size, ", but the proved optimum is ",
                     *ceiling);
    }
    return finding(true, " found a verified k-plex of size ", *answer.size,
                   ". Either this is not the catalogue's graph, or it refutes the proved optimum ",
                   *ceiling);
  }
  if (floor != nullptr && lists_this_k && answer.is_verified && answer.size > floor->size) {
    return finding(true, " found a verified k-plex of size ", *answer.size,
                   ", above the known size ", *floor);
  }
  return {};
}

}  // namespace seesaw
