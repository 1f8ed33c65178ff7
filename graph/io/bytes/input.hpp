#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>

#include "graph/io/bytes/pages.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {

/// The bytes themselves could not be had, as opposed to making no sense as a graph.
class StreamError : public InputError {
 public:
  using InputError::InputError;
};

/// A stream of bytes.
class Source {
 public:
  virtual ~Source() = default;
  /// Returns 0 only at the end.
  virtual std::size_t read(char* buffer, std::size_t capacity) = 0;
};

/// Bytes that stay valid while `owner` lives.
struct Bytes {
  std::string_view view;
  std::shared_ptr<const void> owner;
};

class FileSource : public Source {
 public:
  /// "-" is standard input.
  explicit FileSource(const std::string& path);
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override;

  std::size_t read(char* buffer, std::size_t capacity) override;
  /// Zero unless it is a regular file.
  std::size_t size() const;
  /// The whole file, or no owner if it cannot be mapped.
  Bytes map() const;
  const std::string& name() const { return name_; }

 private:
  std::string name_;
  int descriptor_;
  bool standard_input_;
};

class MemorySource : public Source {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}
  std::size_t read(char* buffer, std::size_t capacity) override;

 private:
  std::string_view rest_;
};

/// A named source with look-ahead and numbered lines.
class Input : public Source {
 public:
  Input(Source& source, std::string name) : source_(source), name_(std::move(name)) {}

  /// The next `count` bytes, or all that are left. Later calls invalidate the view.
  std::string_view peek(std::size_t count);
  /// Passes over bytes that peek() has shown.
  void skip(std::size_t count) { begin_ += count; }
  std::size_t read(char* buffer, std::size_t capacity) override;
  /// Reads to the end, which is where compressed streams keep their checksums.
  void drain();

  /// A line is followed in memory by '\n' and by at least 8 readable bytes.
  bool next_line(std::string_view& line) {
    const char* start = buffer_.as<char>() + begin_;
    const void* stop = begin_ == end_ ? nullptr : std::memchr(start, '\n', end_ - begin_);
    if (stop == nullptr) return next_line_after_refill(line);
    line = {start, static_cast<const char*>(stop)};
    begin_ += line.size() + 1;
    ++line_number_;
    return true;
  }
  /// Passes over lines until `number` is the next.
  void skip_to_line(std::uint64_t number) {
    for (std::string_view line; line_number_ + 1 < number && next_line(line);) {
    }
  }
  /// How many bytes skip() and next_line() have passed.
  std::size_t offset() const { return total_ - (end_ - begin_); }
  std::uint64_t line_number() const { return line_number_; }
  /// Whether the last line has been read, and had no line end.
  bool ended_mid_line() const { return ended_mid_line_; }

  const std::string& name() const { return name_; }
  /// The file whose bytes these are, if nothing has decoded them.
  const FileSource* file() const { return dynamic_cast<const FileSource*>(&source_); }

  /// Throws InputError for the current line, or for the whole file before the first.
  [[noreturn]] void fail(const std::string& cause) const { fail_at(line_number_, cause); }
  [[noreturn]] void fail_at(std::uint64_t line, const std::string& cause) const;

 private:
  bool refill(std::size_t count);
  bool next_line_after_refill(std::string_view& line);

  Source& source_;
  std::string name_;
  Pages buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::size_t total_ = 0;
  std::uint64_t line_number_ = 0;
  bool exhausted_ = false;
  bool ended_mid_line_ = false;
};

}  // namespace seesaw
