#include "cli/heap.hpp"

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace seesaw::cli {

void prepare_heap() {
#ifdef __GLIBC__
  constexpr int huge_page = 2 << 20;
  constexpr int reserved = 15 * huge_page;
  if (mallopt(M_MMAP_THRESHOLD, reserved + huge_page) == 0) return;
  mallopt(M_TRIM_THRESHOLD, 2 * reserved);
  // Grows the heap without touching it, and then keeps the part before the first whole huge page.
  static char* volatile start = static_cast<char*>(std::malloc(reserved));
  if (start == nullptr) return;
  const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(start) % huge_page;
  madvise(start + skipped, reserved - huge_page, MADV_HUGEPAGE);
  start = static_cast<char*>(std::realloc(start, skipped));
#endif
}

}  // namespace seesaw::cli
