#include "harness/data/fetch.hpp"

#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <thread>

#include "harness/data/download.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;
using Outcome = Transfer::Outcome;

void pause(int tenths_of_second, const FetchOptions& options) {
  for (int i = 0; i < tenths_of_second; ++i) {
    if (options.cancel != nullptr && *options.cancel) throw FetchError("interrupted");
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

/// A download's hidden file. Its name is fixed, so that the next fetch takes over what a killed one
/// left, and it is locked, so that two fetches of one graph take turns.
class PartialFile {
 public:
  PartialFile(const fs::path& target, const FetchOptions& options)
      : path_(target.parent_path() / (".partial-" + target.filename().string())) {
    std::error_code error;
    fs::create_directories(target.parent_path(), error);
    if (error) throw FetchError(target.parent_path().string() + ": " + error.message());
    while (!open_and_lock()) pause(1, options);
  }
  PartialFile(const PartialFile&) = delete;
  PartialFile& operator=(const PartialFile&) = delete;
  ~PartialFile() {
    if (!path_.empty()) unlink(path_.c_str());
  }

  const fs::path& path() const { return path_; }

  std::FILE* emptied() {
    check(ftruncate(fileno(file_.get()), 0) == 0);
    return file_.get();
  }

  void keep_as(const fs::path& target) {
    check(fsync(fileno(file_.get())) == 0 && std::rename(path_.c_str(), target.c_str()) == 0);
    path_.clear();
  }

 private:
  void check(bool succeeded) const {
    if (!succeeded) throw FetchError(path_.string() + ": " + std::strerror(errno));
  }

  bool open_and_lock() {
    file_.reset(std::fopen(path_.c_str(), "ae"));
    check(file_ != nullptr);
    // Some cluster file systems have no locks; the check of the graph still guards the result.
    if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) return false;
    // The lock's last holder may have renamed the file since it was opened.
    struct stat opened {};
    struct stat named {};
    return fstat(fileno(file_.get()), &opened) == 0 && stat(path_.c_str(), &named) == 0 &&
           opened.st_ino == named.st_ino;
  }

  fs::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

/// "dimacs/C125-9.zip": the place both under a mirror and under the data folder.
fs::path category_and_file(const CatalogueEntry& entry) {
  const fs::path url = entry.url;
  return url.parent_path().filename() / url.filename();
}

std::vector<std::string> addresses(const CatalogueEntry& entry, std::string mirror) {
  const char* const from_environment = std::getenv("SEESAW_MIRROR");
  if (mirror.empty() && from_environment != nullptr) mirror = from_environment;
  if (mirror.empty()) return {entry.url};
  if (!mirror.ends_with('/')) mirror += '/';
  const std::size_t after_host = entry.url.find('/', entry.url.find("//") + 2) + 1;
  return {mirror + category_and_file(entry).string(), mirror + entry.url.substr(after_host),
          mirror + category_and_file(entry).filename().string()};
}

Transfer download_with_retries(const std::string& url, PartialFile& file,
                               const CatalogueEntry& entry, const FetchOptions& options) {
  // Room for uncompressed text with both directions and weights; it stops an endless answer.
  const std::uint64_t most_bytes = (std::uint64_t{64} << 20) + 128 * entry.edge_count;
  for (int attempt = 0;; ++attempt) {
    Transfer transfer = download(url, file.emptied(), most_bytes, options);
    // A server that has answered once and then cannot be reached may be restarting.
    const bool again = transfer.outcome == Outcome::worth_retrying ||
                       (attempt > 0 && transfer.outcome == Outcome::unreachable);
    if (!again || attempt >= options.retries) return transfer;
    pause(3 << std::min(attempt, 7), options);
  }
}

}  // namespace

std::optional<std::string> find_fault(const CatalogueEntry& entry, const GraphSource& source) {
  try {
    const std::uint64_t edges = load_graph(source).graph.edge_count();
    if (edges == entry.edge_count) return std::nullopt;
    return "it has " + std::to_string(edges) + " edges, but " + entry.name + " has " +
           std::to_string(entry.edge_count);
  } catch (const InputError& error) {
    return error.what();
  }
}

fs::path fetch_graph(const CatalogueEntry& entry, const FetchOptions& options) {
  fs::path target = options.folder / category_and_file(entry);
  PartialFile file(target, options);
  const std::vector<std::string> urls = addresses(entry, options.mirror);
  std::string first_refusal;
  for (const std::string& url : urls) {
    const Transfer transfer = download_with_retries(url, file, entry, options);
    const std::string message = url + ": " + transfer.cause;
    if (transfer.outcome == Outcome::unreachable) throw OfflineError(message);
    if (transfer.outcome == Outcome::not_found) {
      if (first_refusal.empty()) first_refusal = message;
      continue;
    }
    if (transfer.outcome != Outcome::complete) throw FetchError(message);
    if (const auto fault = find_fault(entry, {entry.name, file.path()})) {
      throw FetchError(url + " is the wrong file: " + *fault);
    }
    file.keep_as(target);
    return target;
  }
  throw FetchError(first_refusal);
}

}  // namespace seesaw
