#include "harness/support/hash.hpp"

#include <fcntl.h>
#include <unistd.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cerrno>
#include <cstring>
#include <random>

#include "harness/support/system.hpp"

namespace seesaw {
namespace {

class Hasher {
 public:
  Hasher() { XXH3_128bits_reset(&state_); }
  void add(const void* bytes, std::size_t size) { XXH3_128bits_update(&state_, bytes, size); }

  std::string digits() const {
    XXH128_canonical_t canonical;
    XXH128_canonicalFromHash(&canonical, XXH3_128bits_digest(&state_));
    std::string text;
    for (const unsigned char byte : canonical.digest) {
      text += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
    }
    return text;
  }

 private:
  XXH3_state_t state_{};
};

}  // namespace

std::string hash_text(std::string_view text) {
  Hasher hasher;
  hasher.add(text.data(), text.size());
  return hasher.digits();
}

std::string hash_file(const std::filesystem::path& file) {
  const Descriptor input(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  Hasher hasher;
  std::string block(1 << 16, '\0');
  for (ssize_t got = 1; got != 0;) {
    got = input.is_open() ? read(input.get(), block.data(), block.size()) : -1;
    if (got < 0 && errno != EINTR) throw InputError(file.string() + ": " + std::strerror(errno));
    if (got > 0) hasher.add(block.data(), got);
  }
  return hasher.digits();
}

std::string hash_edges(const Graph& graph) {
  Hasher hasher;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Vertex degree = graph.degree(v);
    hasher.add(&degree, sizeof degree);
    hasher.add(graph.neighbours(v).data(), graph.neighbours(v).size_bytes());
  }
  return hasher.digits();
}

std::string unique_id() {
  std::random_device random;
  std::string seed = utc_now();
  for (int i = 0; i < 4; ++i) seed += ' ' + std::to_string(random());
  return hash_text(seed);
}

}  // namespace seesaw
