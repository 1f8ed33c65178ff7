#include "harness/data/collection.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <optional>

#include "graph/io/bytes/unpack.hpp"
#include "harness/data/partial_file.hpp"
#include "harness/support/hash.hpp"
#include "harness/support/log.hpp"
#include "harness/support/system.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// Empty for a hidden file. That covers "..", so the result never leads out of its folder.
fs::path visible_path(const std::string& member) {
  fs::path path = fs::path(member).relative_path().lexically_normal();
  for (const fs::path& part : path) {
    if (part.empty() || part.string().starts_with('.')) return {};
  }
  return path;
}

void save_member(Source& member, const fs::path& file) {
  const Descriptor output(open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  bool is_saved = output.is_open();
  std::string block(megabyte, '\0');
  while (is_saved) {
    const std::size_t count = member.read(block.data(), block.size());
    if (count == 0) return;
    is_saved = write_all(output.get(), {block.data(), count});
  }
  throw_errno("cannot write " + file.string());
}

void unpack_collection(const fs::path& collection, const fs::path& folder) {
  const PartialFile lock(folder);
  if (fs::is_directory(folder)) return;
  const fs::path unfinished = folder.string() + ".unfinished";
  fs::remove_all(unfinished);
  try {
    for_each_file(collection, [&](const fs::path& member, const SaveFile& save) {
      if (!fs::exists(unfinished)) {
        log_info("unpacking " + collection.string() + ", once, into " + folder.string());
      }
      fs::create_directories((unfinished / member).parent_path());
      save(unfinished / member);
    });
    fs::create_directory(unfinished);
    // After a power cut, the folder must not have its name before its files have their bytes.
    syncfs(Descriptor(open(unfinished.c_str(), O_RDONLY | O_CLOEXEC)).get());
    fs::rename(unfinished, folder);
  } catch (...) {
    std::error_code ignored;
    fs::remove_all(unfinished, ignored);
    throw;
  }
}

}  // namespace

void for_each_file(const fs::path& collection,
                   const std::function<void(const fs::path&, const SaveFile&)>& visit) {
  FileSource file(collection);
  Input packed(file, collection);
  const auto is_archive = [](Input& input) {
    return wrapper_of(input) == Wrapper::tar || wrapper_of(input) == Wrapper::zip;
  };
  std::unique_ptr<Source> bytes;
  std::optional<Input> decompressed;
  if (!is_archive(packed) && wrapper_of(packed) != Wrapper::none) {
    bytes = decompress(packed);
    decompressed.emplace(*bytes, collection);
  }
  Input& archive = decompressed ? *decompressed : packed;
  if (!is_archive(archive)) archive.fail("neither a folder of graphs nor a tar or zip archive");
  for_each_member(archive, [&](const std::string& name, Source& member) {
    const fs::path path = visible_path(name);
    if (!path.empty()) visit(path, [&](const fs::path& target) { save_member(member, target); });
  });
}

fs::path unpacked_folder(const fs::path& collection, const fs::path& home) {
  const std::int64_t written = fs::last_write_time(collection).time_since_epoch().count();
  const std::string stamp =
      std::to_string(fs::file_size(collection)) + ' ' + std::to_string(written);
  fs::path folder = fs::absolute(home) / ".unpacked" /
                    (collection.filename().string() + '-' + hash_text(stamp).substr(0, 12));
  try {
    if (!fs::is_directory(folder)) unpack_collection(collection, folder);
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw std::runtime_error("cannot unpack " + collection.string() + ": " + error.what() +
                             "; set SEESAW_DATA to a folder with room for it");
  }
  return folder;
}

}  // namespace seesaw
