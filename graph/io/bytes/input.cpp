#include "graph/io/bytes/input.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "graph/io/limits.hpp"

namespace seesaw {

constexpr std::size_t block_bytes = std::size_t{128} << 10;
constexpr std::size_t padding = 16;

FileSource::FileSource(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      standard_input_(path == "-") {
  if (descriptor_ < 0) throw StreamError(name_ + ": " + std::strerror(errno));
}

FileSource::~FileSource() {
  if (!standard_input_) close(descriptor_);
}

std::size_t FileSource::read(char* buffer, std::size_t capacity) {
  while (true) {
    const ssize_t count = ::read(descriptor_, buffer, capacity);
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw StreamError(name_ + ": " + std::strerror(errno));
  }
}

std::size_t FileSource::size() const {
  struct stat status {};
  if (standard_input_ || fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return 0;
  return static_cast<std::size_t>(status.st_size);
}

Bytes FileSource::map() const {
  const std::size_t size = this->size();
  void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor_, 0);
  if (start == MAP_FAILED) return {};
  return {{static_cast<const char*>(start), size},
          std::shared_ptr<void>(start, [size](void* address) { munmap(address, size); })};
}

std::size_t MemorySource::read(char* buffer, std::size_t capacity) {
  const std::size_t count = rest_.copy(buffer, capacity);
  rest_.remove_prefix(count);
  return count;
}

/// Reads once, at most `count` bytes, behind what is buffered.
bool Input::refill(std::size_t count) {
  if (exhausted_) return false;
  if (begin_ != 0) {
    std::memmove(buffer_.as<char>(), buffer_.as<char>() + begin_, end_ - begin_);
    end_ -= std::exchange(begin_, 0);
  }
  // The buffer grows only as the source fills it, so a small file takes little memory.
  count = std::min(count, 4096 + 2 * total_);
  if (buffer_.size() < end_ + count + padding) buffer_.resize(end_ + end_ / 4 + count + padding);
  count = source_.read(buffer_.as<char>() + end_, count);
  end_ += count;
  total_ += count;
  std::memset(buffer_.as<char>() + end_, '\n', padding);
  exhausted_ = count == 0;
  return !exhausted_;
}

std::string_view Input::peek(std::size_t count) {
  while (end_ - begin_ < count) {
    if (!refill(std::clamp<std::size_t>(count - (end_ - begin_), 1024, block_bytes))) break;
  }
  return {buffer_.as<char>() + begin_, std::min(count, end_ - begin_)};
}

std::size_t Input::read(char* buffer, std::size_t capacity) {
  if (begin_ == end_) return exhausted_ ? 0 : source_.read(buffer, capacity);
  const std::size_t count = std::min(capacity, end_ - begin_);
  std::memcpy(buffer, buffer_.as<char>() + begin_, count);
  begin_ += count;
  return count;
}

void Input::drain() {
  do {
    begin_ = end_;
  } while (refill(block_bytes));
}

bool Input::next_line_after_refill(std::string_view& line) {
  for (std::size_t searched = end_ - begin_; refill(block_bytes); searched = end_) {
    if (std::memchr(buffer_.as<char>() + searched, '\n', end_ - searched)) return next_line(line);
    if (end_ > limits::line_bytes) {
      fail_at(line_number_ + 1, "the line is longer than the limit of " +
                                    std::to_string(limits::line_bytes >> 20) + " MiB");
    }
  }
  if (begin_ == end_) return false;
  line = {buffer_.as<char>() + begin_, end_ - begin_};
  begin_ = end_;
  ++line_number_;
  ended_mid_line_ = true;
  return true;
}

void Input::fail_at(std::uint64_t line, const std::string& cause) const {
  throw InputError(name_ + (line == 0 ? "" : ": line " + std::to_string(line)) + ": " + cause);
}

}  // namespace seesaw
