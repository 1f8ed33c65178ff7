#include "harness/store/connection.hpp"

#include <SQLiteCpp/Backup.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr const char* first_read = "SELECT count(*) FROM sqlite_master";

int wait_for_lock(void* /*unused*/, int tries) {
  if (tries == 500) log_warning("waiting for another program to unlock the database");
  sleep_seconds(0.001 * std::min(tries + 1, 20));
  return 1;
}

SQLite::Database open_connection(const std::string& address, int flags) {
  SQLite::Database connection(address, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX);
  sqlite3_busy_handler(connection.getHandle(), wait_for_lock, nullptr);
  return connection;
}

/// The errno with which the file system refuses all locks, or 0. SQLite would report it as an I/O
/// error, or take it for another program's lock and wait for ever.
int lock_failure(const fs::path& file) {
  const Descriptor probe(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  struct flock first_byte {};
  first_byte.l_type = F_RDLCK;
  first_byte.l_len = 1;
  if (!probe.is_open() || fcntl(probe.get(), F_SETLK, &first_byte) == 0) return 0;
  return errno == EAGAIN || errno == EACCES ? 0 : errno;
}

/// False if the file is in WAL mode and the memory that its users share cannot be had.
bool can_read(SQLite::Database& connection) {
  const int code = connection.tryExec(first_read) & 0xff;
  return code != SQLITE_IOERR && code != SQLITE_CANTOPEN && code != SQLITE_READONLY &&
         code != SQLITE_PROTOCOL;
}

/// Closes the connection and opens it again with an ordinary journal. A connection that excludes
/// all others reads the log without shared memory.
void leave_write_ahead_log(SQLite::Database& connection) {
  const std::string file = connection.getFilename();
  connection = open_connection(":memory:", SQLITE_OPEN_READWRITE);
  {
    SQLite::Database alone = open_connection(file, SQLITE_OPEN_READWRITE);
    alone.exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE");
    unlink((file + "-shm").c_str());
  }
  connection = open_connection(file, SQLITE_OPEN_READWRITE);
}

/// There a log may seem to work, but its memory is not shared between machines.
bool is_on_network(const std::string& file) {
  // NFS, Lustre, GPFS, BeeGFS, Ceph, CIFS, SMB2, AFS, PanFS and FUSE, from their magic numbers.
  constexpr std::array<std::uint32_t, 10> kinds = {0x6969,     0x0bd00bd0, 0x47504653, 0x19830326,
                                                   0x00c36400, 0xff534d42, 0xfe534d42, 0x5346414f,
                                                   0xaad7aaea, 0x65735546};
  struct statfs facts {};
  return statfs(file.c_str(), &facts) == 0 &&
         std::count(kinds.begin(), kinds.end(), static_cast<std::uint32_t>(facts.f_type)) != 0;
}

}  // namespace

void require_writable(const fs::path& file) {
  const auto refuse = [&](const std::string& what, int cause) {
    throw InputError(file.string() + ": " + what + ": " + std::strerror(cause) +
                     "; choose another place for the database");
  };
  std::error_code error;
  if (fs::exists(file, error) && access(file.c_str(), W_OK) != 0) refuse("cannot write it", errno);
  // SQLite keeps its journal beside the file that a link leads to.
  const fs::path real = fs::weakly_canonical(fs::absolute(file), error);
  fs::path folder = (error ? fs::absolute(file) : real).parent_path();
  while (!fs::exists(folder, error)) folder = folder.parent_path();
  const std::string in_folder = "cannot write in the folder " + folder.string();
  if (!fs::is_directory(folder, error)) refuse(in_folder, ENOTDIR);
  if (access(folder.c_str(), W_OK | X_OK) != 0) refuse(in_folder, errno);
  if (const int cause = lock_failure(file)) {
    refuse("its file system has no locks (Lustre needs the mount option flock)", cause);
  }
}

SQLite::Database connect_to_write(const fs::path& file) {
  require_writable(file);
  const fs::path full = fs::absolute(file);
  std::error_code error;
  if (!fs::exists(full, error)) {
    fs::create_directories(full.parent_path(), error);
    if (!error && !Descriptor(open(full.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644)).is_open()) {
      error.assign(errno, std::generic_category());
    }
    if (error) throw InputError(file.string() + ": cannot create it: " + error.message());
    require_writable(file);  // Only a file can show whether locks work.
  }
  SQLite::Database connection = open_connection(full, SQLITE_OPEN_READWRITE);
  if (!can_read(connection)) leave_write_ahead_log(connection);
  return connection;
}

bool try_write_ahead_log(SQLite::Database& connection) {
  if (is_on_network(connection.getFilename())) return false;
  // When two sweeps ask at once, SQLite refuses one without waiting.
  for (int tries = 0; tries < 100; ++tries) {
    if (connection.tryExec("PRAGMA journal_mode = WAL") != SQLITE_BUSY) break;
    sleep_seconds(0.01);
  }
  if (!can_read(connection)) {
    leave_write_ahead_log(connection);
    log_info("a write-ahead log does not work on this file system; using an ordinary journal");
  }
  return connection.execAndGet("PRAGMA journal_mode").getString() == "wal";
}

SQLite::Database connect_to_read(const fs::path& file) {
  const std::string full = fs::absolute(file);
  std::error_code error;
  // Only a connection that may write can undo the half-made transaction of a killed process.
  const bool has_journal = fs::exists(full + "-journal", error);
  if (lock_failure(file) == 0) {
    SQLite::Database connection =
        open_connection(full, has_journal ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY);
    if (can_read(connection)) return connection;
  }
  const bool is_whole = !has_journal && !fs::exists(full + "-wal", error);
  SQLite::Database unlocked =
      open_connection(read_only_address(file) + (is_whole ? "&immutable=1" : "&vfs=unix-none"),
                      SQLITE_OPEN_READONLY);
  unlocked.exec("PRAGMA locking_mode = EXCLUSIVE");
  unlocked.exec(first_read);
  SQLite::Database copy = open_connection(":memory:", SQLITE_OPEN_READWRITE);
  copy_into_memory(unlocked, copy, "main");
  return copy;
}

void copy_into_memory(SQLite::Database& source, SQLite::Database& target, const char* name) {
  const int outcome = SQLite::Backup(target, name, source, "main").executeStep();
  if (outcome != SQLITE_DONE) throw SQLite::Exception(sqlite3_errstr(outcome), outcome);
}

std::string read_only_address(const fs::path& file) {
  std::string address = "file://";
  for (const char letter : fs::absolute(file).string()) {
    address += letter == '%'   ? "%25"
               : letter == '?' ? "%3f"
               : letter == '#' ? "%23"
                               : std::string{letter};
  }
  return address + "?mode=ro";
}

}  // namespace seesaw
