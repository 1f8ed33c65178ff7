#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "harness/data/catalogue.hpp"

namespace seesaw {

struct FetchOptions {
  std::filesystem::path folder;
  /// A server to use instead of the public one. If empty, $SEESAW_MIRROR may name one.
  std::string mirror{};
  int retries = 3;
  const std::atomic<bool>* cancel = nullptr;
  /// `total` is 0 while unknown.
  std::function<void(std::uint64_t received, std::uint64_t total)> on_progress{};
};

class FetchError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// No server answered, so other graphs are not worth trying either.
class OfflineError : public FetchError {
 public:
  using FetchError::FetchError;
};

/// Why the graph at `source` cannot be the catalogue's: it is unreadable, or its edge count
/// differs.
std::optional<std::string> find_fault(const CatalogueEntry& entry, const GraphSource& source);

/// Downloads a graph, checks its edge count, and only then gives the file its name, which is
/// returned. Throws FetchError.
std::filesystem::path fetch_graph(const CatalogueEntry& entry, const FetchOptions& options);

}  // namespace seesaw
