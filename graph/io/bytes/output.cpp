#include "graph/io/bytes/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>

#include "graph/io/bytes/file_name.hpp"
#include "graph/io/bytes/libarchive.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

void produce_into(const std::function<void(Output&)>& produce, Output::Sink sink) {
  Output output(std::move(sink));
  produce(output);
  output.flush();
}

/// "a.mtx.tar.gz" holds "a.mtx".
std::string member_name(const std::string& path) {
  const FileName name(path);
  const std::size_t length =
      name.stem.size() + (name.extension.empty() ? 0 : name.extension.size() + 1);
  return length == 0 ? "graph" : path.substr(path.rfind('/') + 1, length);
}

}  // namespace

PendingFile::PendingFile(const std::string& path) : path_(path), target_(path) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (path == "-") {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    if (exists) target_ = std::filesystem::canonical(path);  // Write through a link.
    const std::filesystem::path folder = std::filesystem::path(target_).parent_path();
    for (int attempt = 0; attempt == 0 || (descriptor_ < 0 && errno == EEXIST); ++attempt) {
      temporary_ = folder / (".seesaw-" + std::to_string(getpid()) + '-' + std::to_string(attempt) +
                             ".part");
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (exists && descriptor_ >= 0) fchmod(descriptor_, status.st_mode & 0777);
  }
  if (descriptor_ < 0) throw InputError(path + ": cannot write here: " + std::strerror(errno));
}

PendingFile::~PendingFile() {
  close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void PendingFile::fail(const std::string& reason) const {
  throw std::runtime_error((path_ == "-" ? "standard output" : path_) +
                           ": cannot write: " + reason);
}

void PendingFile::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail(std::strerror(errno));
    if (count > 0) bytes.remove_prefix(count);
  }
}

void PendingFile::pack(const std::function<void(Output&)>& produce) const {
  const Libarchive& api = Libarchive::load();
  const std::unique_ptr<archive, int (*)(archive*)> writer(api.archive_write_new(),
                                                           api.archive_write_free);
  const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(api.archive_entry_new(),
                                                                       api.archive_entry_free);
  if (!writer || !entry) throw std::bad_alloc();
  const auto check = [&](la_ssize_t status) {
    if (status < 0 && status != ARCHIVE_WARN) fail(api.error_of(writer.get()));
  };
  const FileName name(path_);
  const char* container = name.archive.empty() ? "raw" : name.archive == "tar" ? "paxr" : "zip";
  check(api.archive_write_set_format_by_name(writer.get(), container));
  if (!name.compression.empty()) {
    const char* filter = name.compression == "gz"    ? "gzip"
                         : name.compression == "bz2" ? "bzip2"
                         : name.compression == "zst" ? "zstd"
                                                     : "xz";
    check(api.archive_write_add_filter_by_name(writer.get(), filter));
  }
  api.archive_entry_set_pathname(entry.get(), member_name(path_).c_str());
  api.archive_entry_set_mode(entry.get(), S_IFREG | 0644);
  if (!name.archive.empty()) {  // An archive wants the size first.
    std::size_t size = 0;
    produce_into(produce, [&](std::string_view block) { size += block.size(); });
    api.archive_entry_set_size(entry.get(), static_cast<la_int64_t>(size));
  }
  check(api.archive_write_set_bytes_in_last_block(writer.get(), 1));
  check(api.archive_write_open_fd(writer.get(), descriptor_));
  check(api.archive_write_header(writer.get(), entry.get()));
  produce_into(produce, [&](std::string_view block) {
    if (api.archive_write_data(writer.get(), block.data(), block.size()) < 0) check(ARCHIVE_FATAL);
  });
  if (api.archive_write_close(writer.get()) != ARCHIVE_OK) check(ARCHIVE_FATAL);
}

void PendingFile::fill(const std::function<void(Output&)>& produce) {
  if (const FileName name(path_); name.archive.empty() && name.compression.empty()) {
    produce_into(produce, [&](std::string_view block) { write(block); });
  } else {
    pack(produce);
  }
  sync();
}

void PendingFile::fill(std::string_view bytes) {
  write(bytes);
  sync();
}

void PendingFile::sync() const {
  // A full disk or quota may show only now, on a network file system above all.
  if (!temporary_.empty() && fdatasync(descriptor_) != 0 && errno != EINVAL)
    fail(std::strerror(errno));
}

void PendingFile::commit() {
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0)
    fail(std::strerror(errno));
  temporary_.clear();
}

}  // namespace seesaw
