#include "harness/data/selection.hpp"

#include <algorithm>
#include <set>

#include "graph/names.hpp"

namespace seesaw {
namespace {

/// Nothing if the word is not the name of a graph or a suite.
std::vector<CatalogueEntry> entries_named(const std::string& word) {
  constexpr std::string_view prefix = "suite:";
  if (word.starts_with(prefix)) return suite_entries(word.substr(prefix.size()));
  if (const CatalogueEntry* entry = find_entry(word)) return {*entry};
  return {};
}

std::vector<CatalogueEntry> entries_of(const std::string& word) {
  if (word == "all") return catalogue();
  std::vector<std::string> names = suite_names();
  if (std::count(names.begin(), names.end(), lower_case(word)) != 0) return suite_entries(word);
  std::vector<CatalogueEntry> entries = entries_named(word);
  if (!entries.empty()) return entries;
  for (const CatalogueEntry& entry : catalogue()) names.push_back(entry.name);
  throw InputError("there is no graph, suite or config '" + word + "'; did you mean '" +
                   nearest_name(word, names) + "'?");
}

}  // namespace

std::vector<CatalogueEntry> select_entries(const std::vector<std::string>& words) {
  std::vector<CatalogueEntry> selected;
  std::set<std::string> seen;
  for (const std::string& word : words) {
    for (const CatalogueEntry& entry : entries_of(word)) {
      if (seen.insert(entry.name).second) selected.push_back(entry);
    }
  }
  return selected;
}

}  // namespace seesaw
