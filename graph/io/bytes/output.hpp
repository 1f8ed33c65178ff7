#pragma once

#include <charconv>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace seesaw {

/// Gathers small pieces into blocks.
class Output {
 public:
  using Sink = std::function<void(std::string_view)>;
  explicit Output(Sink sink) : sink_(std::move(sink)) {}

  Output& operator<<(std::string_view text) {
    block_ += text;
    if (block_.size() >= 65536) flush();
    return *this;
  }
  Output& operator<<(std::uint64_t number) {
    char digits[20];
    return *this << std::string_view(digits, std::to_chars(digits, digits + 20, number).ptr);
  }
  void flush() {
    if (!block_.empty()) sink_(block_);
    block_.clear();
  }

 private:
  Sink sink_;
  std::string block_;
};

/// A file that gets its name only on commit(). Standard output, devices and pipes are written as
/// they are.
class PendingFile {
 public:
  explicit PendingFile(const std::string& path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// Stores what `produce` writes, packed as the extension says. May call it twice.
  void fill(const std::function<void(Output&)>& produce);
  /// Stores the bytes as they are.
  void fill(std::string_view bytes);
  void commit();

 private:
  void sync() const;
  void write(std::string_view bytes) const;
  void pack(const std::function<void(Output&)>& produce) const;
  [[noreturn]] void fail(const std::string& reason) const;

  std::string path_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
};

}  // namespace seesaw
