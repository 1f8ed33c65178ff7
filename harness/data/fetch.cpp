#include "harness/data/fetch.hpp"

#include <cstdlib>
#include <map>

#include "graph/names.hpp"
#include "harness/data/addresses.hpp"
#include "harness/data/collection.hpp"
#include "harness/data/servers.hpp"
#include "harness/support/system.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// Room for uncompressed text with both directions and weights; it stops an endless answer.
std::uint64_t room_for(std::uint64_t edges) { return 64 * megabyte + 128 * edges; }

class Fetcher {
 public:
  explicit Fetcher(const FetchOptions& options) : options_(options), servers_(options) {}

  std::size_t fetch(const std::vector<CatalogueEntry>& entries) {
    // A collection is large, so it is the last resort, and is read once for all that need it.
    std::map<std::string, Wanted> collections;
    for (const CatalogueEntry& entry : entries) {
      bool arrived = false;
      for (const std::string& url : entry.urls) {
        if (arrived) break;
        if (is_collection(url)) {
          collections[url].emplace(entry.name, &entry);
        } else {
          attempt([&] { arrived = fetch_file(entry, url); });
        }
      }
    }
    for (auto& collection : collections) {
      attempt([&] { fetch_from_collection(collection.first, collection.second); });
    }
    return fetched_;
  }

 private:
  using Wanted = std::map<std::string, const CatalogueEntry*>;

  /// Whatever goes wrong with one source, the next may work.
  void attempt(const std::function<void()>& step) const {
    const auto is_cancelled = [&] { return options_.cancel != nullptr && *options_.cancel; };
    try {
      if (!is_cancelled()) step();
    } catch (const std::runtime_error& error) {
      if (!is_cancelled()) options_.on_problem(error.what());
    }
  }

  bool keep_if_right(const CatalogueEntry& entry, PartialFile& file, const std::string& origin) {
    std::vector<std::string> remarks;
    if (const auto fault = find_fault(entry, {entry.name, file.path()}, &remarks)) {
      options_.on_problem(origin + " is the wrong file: " + *fault);
      return false;
    }
    options_.on_fetched(file.keep());
    for (const std::string& remark : remarks) {
      options_.on_note(entry.name + " has the right number of edges. " + remark);
    }
    ++fetched_;
    return true;
  }

  bool fetch_file(const CatalogueEntry& entry, const std::string& url) {
    const std::vector<std::string> addresses = addresses_of(entry, url, options_.mirror);
    if (!servers_.may_answer(addresses.front())) return false;
    options_.on_start(entry.name);
    PartialFile file(options_.folder / download_path(entry, url), options_.cancel);
    const std::string origin = servers_.get(addresses, file, room_for(entry.edge_count));
    return !origin.empty() && keep_if_right(entry, file, origin);
  }

  /// The checksum is at the end, so no graph is taken out before the whole has been read.
  bool is_whole(const fs::path& collection, const std::string& origin) const {
    try {
      for_each_file(collection, [&](const fs::path& /*member*/, const SaveFile& /*save*/) {
        pause_unless_cancelled(0, options_.cancel);
      });
      return true;
    } catch (const InputError& error) {
      options_.on_problem(origin + " is the wrong file: " + error.what());
      return false;
    }
  }

  /// A copy that is at hand, else a new download, else an empty path.
  fs::path get_collection(const std::string& url, const Wanted& wanted) {
    GraphFinder finder(options_.folder);
    for (const std::string& name : {graph_name(file_of(url)), graph_name(url)}) {
      const auto copy = finder.find(name);
      if (copy && is_whole(copy->path, copy->path)) return copy->path;
    }
    const auto addresses = addresses_of(*wanted.begin()->second, url, options_.mirror);
    if (!servers_.may_answer(addresses.front())) return {};
    options_.on_note("trying the large file '" + file_of(url) + "' for " +
                     counted(wanted.size(), "graph"));
    options_.on_start(file_of(url));
    std::uint64_t edges = 0;
    for (const CatalogueEntry& entry : catalogue()) edges += entry.edge_count;
    PartialFile file(options_.folder / file_of(url), options_.cancel);
    const std::string origin = servers_.get(addresses, file, room_for(edges));
    return !origin.empty() && is_whole(file.path(), origin) ? file.keep() : fs::path();
  }

  void fetch_from_collection(const std::string& url, Wanted& wanted) {
    const fs::path collection = get_collection(url, wanted);
    if (collection.empty()) return;
    for_each_file(collection, [&](const fs::path& member, const SaveFile& save) {
      pause_unless_cancelled(0, options_.cancel);
      const CatalogueEntry* const entry = find_entry(graph_name(member));
      if (entry == nullptr || !wanted.contains(entry->name)) return;
      PartialFile file(options_.folder / category_of(*entry) / member.filename(), options_.cancel);
      save(file.path());
      if (keep_if_right(*entry, file, member.string() + " in " + collection.string())) {
        wanted.erase(entry->name);
      }
    });
    for (const auto& [name, entry] : wanted) {
      options_.on_problem(collection.string() + " has no right copy of " + name);
    }
  }

  const FetchOptions& options_;
  Servers servers_;
  std::size_t fetched_ = 0;
};

}  // namespace

std::optional<std::string> find_fault(const CatalogueEntry& entry, const GraphSource& source,
                                      std::vector<std::string>* remarks) {
  try {
    const LoadedGraph loaded = load_graph(source);
    if (remarks != nullptr) {
      *remarks = loaded.warnings;
      for (const std::string& note : loaded.notes) {
        if (note.find("size line") != note.npos) remarks->push_back(note);
      }
    }
    const std::uint64_t edges = loaded.graph.edge_count();
    if (edges == entry.edge_count) return std::nullopt;
    return "it has " + std::to_string(edges) + " edges, but " + entry.name + " has " +
           std::to_string(entry.edge_count);
  } catch (const InputError& error) {
    return error.what();
  }
}

std::size_t fetch_graphs(const std::vector<CatalogueEntry>& entries, FetchOptions options) {
  const char* const mirror = std::getenv("SEESAW_MIRROR");
  if (options.mirror.empty() && mirror != nullptr) options.mirror = mirror;
  return Fetcher(options).fetch(entries);
}

}  // namespace seesaw
