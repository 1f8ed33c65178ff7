#include "graph/io/bytes/pages.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

namespace seesaw {

constexpr std::size_t huge_page = std::size_t{2} << 20;

Pages::~Pages() {
  if (mapped_ != 0) {
    munmap(data_, mapped_);
  } else {
    std::free(data_);
  }
}

bool Pages::are_huge() {
  char setting[64] = {};
  const int file = open("/sys/kernel/mm/transparent_hugepage/enabled", O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  const bool known = read(file, setting, sizeof setting - 1) > 0;
  close(file);
  return known && std::strstr(setting, "[never]") == nullptr;
}

void Pages::swap(Pages& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  std::swap(mapped_, other.mapped_);
}

void Pages::resize(std::size_t bytes) {
  if (mapped_ == 0 && bytes < huge_page / 16) {
    void* block = std::realloc(data_, std::max<std::size_t>(bytes, 1));
    if (block == nullptr) throw std::bad_alloc();
    data_ = block;
    size_ = bytes;
    return;
  }
  const std::size_t length = (bytes / huge_page + 1) * huge_page;
  void* block = mapped_ != 0 ? mremap(data_, mapped_, length, MREMAP_MAYMOVE)
                             : mmap(nullptr, length, PROT_READ | PROT_WRITE,
                                    MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
  if (mapped_ == 0) {
    madvise(block, length, MADV_HUGEPAGE);
    if (size_ != 0) std::memcpy(block, data_, size_);
    std::free(data_);
  }
  data_ = block;
  size_ = bytes;
  mapped_ = length;
}

}  // namespace seesaw
