#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace seesaw {

inline constexpr std::uint64_t megabyte = 1 << 20;

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  void close();

 private:
  int number_;
};

/// Both ends close on exec.
struct Pipe {
  Pipe();
  Descriptor reader;
  Descriptor writer;
};

/// Throws std::system_error for errno.
[[noreturn]] void throw_errno(const std::string& what);

/// False on an error, which is left in errno.
bool write_all(int descriptor, std::string_view bytes);

/// Stops early at the end of the file or on an error.
std::string read_up_to(int descriptor, std::size_t most);

/// Empty if the file cannot be read.
std::string read_file(const std::filesystem::path& file, std::size_t most = SIZE_MAX);
void write_file(const std::filesystem::path& file, std::string_view bytes);

/// Changes whenever the file does. Empty if there is no such file.
std::string file_stamp(const std::filesystem::path& file);

/// An argument list as exec wants it, pointing into `arguments`.
std::vector<char*> argument_pointers(const std::vector<std::string>& arguments);

/// The arguments with which this process was started.
std::vector<std::string> own_command_line();

/// From a clock that never steps.
double steady_seconds();
void sleep_seconds(double seconds);

/// ISO 8601, to the millisecond.
std::string utc_now();

}  // namespace seesaw
