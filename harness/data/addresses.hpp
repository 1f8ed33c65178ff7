#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/data/catalogue.hpp"

// Where a graph's files are on the public servers, on a mirror and in the download folder.
namespace seesaw {

/// Whether the address is that of a collection of many graphs, and not of one.
bool is_collection(const std::string& url);

/// The name of the file at an address.
std::string file_of(const std::string& url);

/// The graph's folder under the download folder, such as "dimacs" or "socfb".
std::filesystem::path category_of(const CatalogueEntry& entry);

/// Where the file at one of the entry's `urls` goes under the download folder. Graphs are found by
/// the names of their files, so one that the server calls "edges.csv" becomes NAME.csv.
std::filesystem::path download_path(const CatalogueEntry& entry, const std::string& url);

/// The addresses at which to ask for one of the entry's `urls`, in turn until one exists: itself,
/// or its possible places on `mirror` if that is not empty.
std::vector<std::string> addresses_of(const CatalogueEntry& entry, const std::string& url,
                                      std::string mirror);

}  // namespace seesaw
