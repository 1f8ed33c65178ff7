#include "harness/support/system.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <ctime>
#include <sstream>
#include <system_error>
#include <thread>

namespace seesaw {

void Descriptor::close() {
  if (is_open()) ::close(std::exchange(number_, -1));
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
  reader = Descriptor(ends[0]);
  writer = Descriptor(ends[1]);
}

void throw_errno(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

std::string read_up_to(int descriptor, std::size_t most) {
  std::string bytes;
  std::array<char, 1 << 14> block;
  while (bytes.size() < most) {
    const ssize_t got = read(descriptor, block.data(), std::min(block.size(), most - bytes.size()));
    if (got == 0 || (got < 0 && errno != EINTR)) break;
    if (got > 0) bytes.append(block.data(), got);
  }
  return bytes;
}

std::string read_file(const std::filesystem::path& file, std::size_t most) {
  const Descriptor input(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  return input.is_open() ? read_up_to(input.get(), most) : "";
}

void write_file(const std::filesystem::path& file, std::string_view bytes) {
  const Descriptor output(open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!output.is_open() || !write_all(output.get(), bytes)) {
    throw_errno("cannot write " + file.string());
  }
}

std::string file_stamp(const std::filesystem::path& file) {
  struct stat facts {};
  if (stat(file.c_str(), &facts) != 0) return "";
  std::string stamp = std::to_string(facts.st_ino) + ' ' + std::to_string(facts.st_size);
  for (const timespec& time : {facts.st_mtim, facts.st_ctim}) {
    stamp += ' ' + std::to_string(time.tv_sec) + ':' + std::to_string(time.tv_nsec);
  }
  return stamp;
}

std::vector<char*> argument_pointers(const std::vector<std::string>& arguments) {
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (const std::string& each : arguments) pointers.push_back(const_cast<char*>(each.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> own_command_line() {
  std::istringstream text(read_file("/proc/self/cmdline"));
  std::vector<std::string> words;
  for (std::string word; std::getline(text, word, '\0');) words.push_back(word);
  return words;
}

double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void sleep_seconds(double seconds) {
  std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
}

std::string utc_now() {
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  std::tm parts{};
  gmtime_r(&now.tv_sec, &parts);
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%S.", &parts);
  return text.data() + std::to_string(1000 + now.tv_nsec / 1'000'000).substr(1) + 'Z';
}

}  // namespace seesaw
