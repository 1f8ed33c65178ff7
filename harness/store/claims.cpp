#include "harness/store/claims.hpp"

#include <fcntl.h>

#include "harness/support/hash.hpp"
#include "solvers/saving/file_lock.hpp"

namespace seesaw {
namespace {

/// Every sweep holds a shared lock here. The claims follow it.
constexpr off_t presence_byte = off_t{1} << 48;

struct flock one_byte(short type, off_t offset) {
  struct flock range {};
  range.l_type = type;
  range.l_start = offset;
  range.l_len = 1;
  return range;
}

off_t byte_of(std::string_view key) {
  return presence_byte + 1 + std::stoll(hash_text(key).substr(0, 15), nullptr, 16);
}

}  // namespace

Claims::Claims(const std::filesystem::path& database)
    : file_(open(database.c_str(), O_RDWR | O_CLOEXEC)) {
  set_lock(file_.get(), one_byte(F_RDLCK, presence_byte));
}

// A file system without locks grants every claim. ResultStore::add() still stores no duplicate.
bool Claims::take(std::string_view key) const {
  return set_lock(file_.get(), one_byte(F_WRLCK, byte_of(key)));
}

void Claims::release(std::string_view key) const {
  set_lock(file_.get(), one_byte(F_UNLCK, byte_of(key)));
}

bool Claims::is_sweep_running(const std::filesystem::path& database) {
  const Descriptor file(open(database.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct flock range = one_byte(F_WRLCK, presence_byte);
  return fcntl(file.get(), F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

}  // namespace seesaw
