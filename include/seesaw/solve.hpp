#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

class Bound;
using BoundFactory = std::function<std::unique_ptr<Bound>()>;

/// A host, which is a search procedure, and the bound that it prunes with.
struct Variant {
  std::string name = "auto";
  std::string host = "auto";
  std::string bound{};  ///< Empty for `auto`, which brings its own.
  /// A bound of your own (see seesaw/bound.hpp). When set, `bound` is only its label.
  BoundFactory make_bound{};
};

/// The paper's 17 variants and `auto`.
std::vector<Variant> variants();
std::vector<std::string> host_names();
std::vector<std::string> bound_names();

/// Ignores letter case. Throws InputError, naming the nearest variant, if there is none.
Variant find_variant(std::string_view name);

struct Progress {
  std::size_t size = 0;
  std::size_t upper_bound = 0;
  double seconds = 0;
};

struct SolveOptions {
  int k = 2;
  Variant variant{};
  std::optional<double> cutoff_seconds{};
  /// For `auto`; 0 means all cores. The paper's hosts use one thread.
  int threads = 1;
  /// Set it from any thread or a signal handler to stop the solve.
  const std::atomic<bool>* cancel = nullptr;
  /// Called when the size or the bound changes and a few times a second, one call at a time.
  std::function<void(const Progress&)> on_progress{};
  /// Finds a largest k-plex that contains all of these; `upper_bound` is then about those only.
  /// Only `auto` takes it. Throws InputError if they are not a k-plex, since none contains them.
  std::vector<Vertex> containing{};
};

enum class Status { optimal, timeout, cancelled };
std::string_view to_string(Status status);

struct PhaseTime {
  double wall_seconds = 0;
  double cpu_seconds = 0;  ///< Of the whole process.
};

struct SolveResult {
  Status status = Status::optimal;
  std::vector<Vertex> vertices;  ///< The largest k-plex found, ascending.
  std::size_t upper_bound = 0;   ///< No k-plex is larger. Equals the size when optimal.
  std::uint64_t tree_size = 0;
  PhaseTime preprocess;  ///< Heuristic and reductions before the search.
  PhaseTime search;
  /// For a host, how often each bound and rule fired. For `auto`, where its work and nodes went.
  std::map<std::string, std::uint64_t> counters;
  /// What proved `upper_bound`: "search", "vertices" (their number), "degree", "colouring",
  /// "eigenvalue" or "join". Later releases may add others.
  std::string upper_bound_source{};
};

/// Finds a maximum k-plex and checks it against `graph`. Throws InputError on bad options.
/// Solves share no state, so several may run at once.
SolveResult solve(const Graph& graph, const SolveOptions& options);

}  // namespace seesaw
