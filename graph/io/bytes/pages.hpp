#pragma once

#include <cstddef>

namespace seesaw {

/// Uninitialised memory. A large block lies on huge pages, which spares page faults and TLB misses,
/// and is resized without a copy, which keeps the peak low.
class Pages {
 public:
  Pages() = default;
  explicit Pages(std::size_t bytes) { resize(bytes); }
  Pages(Pages&& other) noexcept { swap(other); }
  Pages& operator=(Pages&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Pages();

  /// Whether the system grants huge pages.
  static bool are_huge();

  /// Keeps the content, but may move it. Throws std::bad_alloc.
  void resize(std::size_t bytes);
  std::size_t size() const { return size_; }

  template <typename T>
  T* as() const {
    return static_cast<T*>(data_);
  }

 private:
  void swap(Pages& other) noexcept;

  void* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t mapped_ = 0;  ///< Zero if the block is from malloc.
};

}  // namespace seesaw
