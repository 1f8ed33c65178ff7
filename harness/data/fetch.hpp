#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "harness/data/catalogue.hpp"

namespace seesaw {

struct FetchOptions {
  using Listener = std::function<void(const std::string&)>;

  std::filesystem::path folder;
  /// A server to use instead of the public ones. If empty, $SEESAW_MIRROR may name one.
  std::string mirror{};
  int retries = 3;
  const std::atomic<bool>* cancel = nullptr;

  Listener on_start = [](const std::string& /*name*/) {};
  Listener on_fetched = [](const std::string& /*path*/) {};
  Listener on_note = [](const std::string& /*text*/) {};
  Listener on_problem = [](const std::string& /*text*/) {};
  /// `total` is 0 while unknown.
  std::function<void(std::uint64_t received, std::uint64_t total)> on_progress{};
};

/// A failure on our side of a download, such as a folder that cannot be written.
class FetchError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Why the graph at `source` cannot be the catalogue's: it is unreadable, or its edge count
/// differs. What the reader had to forgive goes to `remarks`, unless that is null.
std::optional<std::string> find_fault(const CatalogueEntry& entry, const GraphSource& source,
                                      std::vector<std::string>* remarks = nullptr);

/// Tries each graph's addresses in turn. A file gets its name only once its edge count has proved
/// right. Failures go to `on_problem`. Returns the number of graphs fetched.
std::size_t fetch_graphs(const std::vector<CatalogueEntry>& entries, FetchOptions options);

}  // namespace seesaw
