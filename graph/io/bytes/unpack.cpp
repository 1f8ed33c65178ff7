#include "graph/io/bytes/unpack.hpp"

#include <zlib.h>

#include <algorithm>
#include <exception>

#include "graph/io/bytes/libarchive.hpp"

namespace seesaw {

using namespace std::string_view_literals;

namespace {

constexpr std::size_t packed_block_bytes = std::size_t{64} << 10;

[[noreturn]] void fail_damaged(const Input& input, const std::string& reason) {
  throw StreamError(input.name() + ": the compressed file or archive is truncated or damaged (" +
                    reason + ")");
}

/// Through zlib, because libarchive does not check gzip's checksum.
class GzipSource : public Source {
 public:
  explicit GzipSource(Input& input) : input_(input) {
    constexpr int gzip_only = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, gzip_only) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(char* buffer, std::size_t capacity) override {
    const auto room = static_cast<uInt>(std::min<std::size_t>(capacity, 1 << 30));
    stream_.next_out = reinterpret_cast<Bytef*>(buffer);
    stream_.avail_out = room;
    while (stream_.avail_out == room) {
      const std::string_view packed = input_.peek(packed_block_bytes / 4);
      if (between_members_) {
        if (packed.empty()) break;
        if (packed[0] == 0) {  // Padding, as tape blocks have.
          input_.skip(std::min(packed.find_first_not_of('\0'), packed.size()));
          continue;
        }
        inflateReset(&stream_);
      }
      stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
      stream_.avail_in = static_cast<uInt>(packed.size());
      const int status = inflate(&stream_, Z_NO_FLUSH);
      input_.skip(packed.size() - stream_.avail_in);
      between_members_ = status == Z_STREAM_END;
      if (status != Z_OK && !between_members_) {
        fail_damaged(input_, stream_.msg == nullptr ? "unexpected end" : stream_.msg);
      }
    }
    return room - stream_.avail_out;
  }

 private:
  Input& input_;
  z_stream stream_{};
  bool between_members_ = false;
};

/// Reads the current member of an archive. A compressed stream is an archive of one member.
class ArchiveSource : public Source {
 public:
  ArchiveSource(Input& input, Wrapper wrapper) : input_(input) {
    if (!handle_) throw std::bad_alloc();
    if (wrapper == Wrapper::zip) {
      api_.archive_read_support_format_zip_streamable(handle_.get());
    } else if (wrapper == Wrapper::tar) {
      api_.archive_read_support_format_tar(handle_.get());
    } else {
      api_.archive_read_support_filter_bzip2(handle_.get());
      api_.archive_read_support_filter_xz(handle_.get());
      api_.archive_read_support_filter_zstd(handle_.get());
      api_.archive_read_support_format_raw(handle_.get());
      api_.archive_read_support_format_empty(handle_.get());
    }
    if (api_.archive_read_open(handle_.get(), this, nullptr, supply, nullptr) != ARCHIVE_OK) fail();
  }

  bool next_member(std::string& name) {
    while (true) {
      archive_entry* entry = nullptr;
      const int status = api_.archive_read_next_header(handle_.get(), &entry);
      in_member_ = status != ARCHIVE_EOF;
      if (!in_member_) return false;
      // A warning here is about a name that the locale cannot spell.
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
      if (api_.archive_entry_filetype(entry) != AE_IFREG) continue;
      const char* path = api_.archive_entry_pathname(entry);
      name = path == nullptr ? "unnamed" : path;
      return true;
    }
  }

  std::size_t read(char* buffer, std::size_t capacity) override {
    if (!in_member_) return 0;
    const la_ssize_t count = api_.archive_read_data(handle_.get(), buffer, capacity);
    if (count < 0) fail();
    in_member_ = count != 0;
    return static_cast<std::size_t>(count);
  }

  /// Reads on to the end of the input. A whole zip file ends with the end of its directory.
  bool ends_like_zip() {
    const void* block = nullptr;
    while (supply(nullptr, this, &block) > 0) {
    }
    if (failure_) fail();
    const std::string tail = previous_block_ + block_;
    const std::size_t record = tail.rfind("PK\5\6");
    return record != tail.npos && tail.size() - record >= 22;
  }

 private:
  /// Exceptions must not pass through C frames, so they wait in `failure_`.
  static la_ssize_t supply(archive*, void* context, const void** block) {
    auto& self = *static_cast<ArchiveSource*>(context);
    try {
      const std::string_view bytes = self.input_.peek(packed_block_bytes);
      if (bytes.empty()) return 0;
      self.previous_block_.swap(self.block_);
      self.block_ = bytes;
      self.input_.skip(bytes.size());
      *block = self.block_.data();
      return static_cast<la_ssize_t>(self.block_.size());
    } catch (...) {
      self.failure_ = std::current_exception();
      return -1;
    }
  }

  [[noreturn]] void fail() const {
    if (failure_) std::rethrow_exception(failure_);
    fail_damaged(input_, api_.error_of(handle_.get()));
  }

  const Libarchive& api_ = Libarchive::load();
  Input& input_;
  std::string block_;
  std::string previous_block_;
  std::exception_ptr failure_;
  bool in_member_ = false;
  std::unique_ptr<archive, int (*)(archive*)> handle_{api_.archive_read_new(),
                                                      api_.archive_read_free};
};

}  // namespace

Wrapper wrapper_of(Input& input) {
  const std::string_view head = input.peek(512);
  const auto at = [&](std::size_t place) { return head.substr(std::min(place, head.size())); };
  if (head.starts_with("\x1F\x8B")) return Wrapper::gzip;
  const bool bzip2 =
      head.starts_with("BZh") && (at(4).starts_with("1AY&SY") || at(4).starts_with("\x17rE8P\x90"));
  const bool zstd = head.starts_with("\x28\xB5\x2F\xFD") || head.starts_with("P*M\x18");
  if (bzip2 || zstd || head.starts_with("\3757zXZ\0"sv)) return Wrapper::other_compression;
  if (head.starts_with("PK\3\4") || head.starts_with("PK\5\6")) return Wrapper::zip;
  if (at(257).starts_with("ustar\0"sv) || at(257).starts_with("ustar  \0"sv)) return Wrapper::tar;
  return Wrapper::none;
}

std::unique_ptr<Source> decompress(Input& input) {
  if (wrapper_of(input) == Wrapper::gzip) return std::make_unique<GzipSource>(input);
  auto source = std::make_unique<ArchiveSource>(input, Wrapper::other_compression);
  std::string name;
  source->next_member(name);
  return source;
}

void for_each_member(Input& input, const std::function<void(const std::string&, Source&)>& visit) {
  const Wrapper wrapper = wrapper_of(input);
  ArchiveSource source(input, wrapper);
  for (std::string name; source.next_member(name);) visit(name, source);
  if (!source.ends_like_zip() && wrapper == Wrapper::zip) {
    fail_damaged(input, "the directory at its end is missing");
  }
}

}  // namespace seesaw
