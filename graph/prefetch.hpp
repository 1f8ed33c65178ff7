#pragma once

#include <algorithm>
#include <span>

namespace seesaw {

/// Asks for the start of a list that will soon be read. The processor follows a long one unasked.
/// Unless a function that only prefetches is inlined, g++ drops its calls as having no effect.
template <class Value>
[[gnu::always_inline]] inline void prefetch(std::span<const Value> list) {
  constexpr std::size_t per_line = 64 / sizeof(Value);
  constexpr std::size_t lines = sizeof(Value) < 8 ? 4 : 8;
  for (std::size_t line = 0; line < lines; ++line) {
    __builtin_prefetch(list.data() + std::min(line * per_line, list.size()));
  }
}

}  // namespace seesaw
