#pragma once

#include <string>
#include <vector>

#include "harness/data/catalogue.hpp"

namespace seesaw {

/// The entries that the words name, each once. A word is a graph, a suite with or without "suite:",
/// "all", or a sweep's config, which stands for the catalogue graphs in it. Throws InputError.
std::vector<CatalogueEntry> select_entries(const std::vector<std::string>& words);

}  // namespace seesaw
