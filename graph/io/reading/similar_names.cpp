#include "graph/io/reading/similar_names.hpp"

#include <algorithm>

#include "graph/io/bytes/encoding.hpp"

namespace seesaw {
namespace {

std::u32string folded(std::string_view name) {
  // The base letters of U+00C0 to U+00FF, or a space where there is none.
  constexpr std::string_view bases =
      "aaaaaa ceeeeiiii nooooo  uuuuy  aaaaaa ceeeeiiii nooooo  uuuuy y";
  static_assert(bases.size() == 64);
  constexpr char32_t accent = 0x300;
  std::u32string key;
  while (!name.empty()) {
    char32_t c = take_character(name);
    if (c >= 0xFF01 && c <= 0xFF5E) c -= 0xFF01 - '!';
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
    if (c == '\t' || c == 0xA0 || c == 0x202F || c == 0x3000) c = ' ';
    if (c >= 0xC0 && c <= 0xFF && bases[c - 0xC0] != ' ') {
      key += bases[c - 0xC0];
      c = accent;
    }
    if (c >= accent && c <= 0x36F) c = accent;
    if (c != 0x200B && !(c == ' ' && key.ends_with(' '))) key += c;
  }
  if (key.ends_with('.')) key.pop_back();
  return key;
}

}  // namespace

std::optional<std::pair<std::string, std::string>> similar_names(
    const std::vector<std::string>& names) {
  // Nobody typed the names of a larger graph, and the search would slow its loading.
  if (names.size() > 200'000) return std::nullopt;
  std::vector<std::pair<std::size_t, std::size_t>> hashes;
  hashes.reserve(names.size());
  for (const std::string& name : names)
    hashes.emplace_back(std::hash<std::u32string>()(folded(name)), hashes.size());
  std::sort(hashes.begin(), hashes.end());
  const auto pair = std::adjacent_find(hashes.begin(), hashes.end(),
                                       [](auto a, auto b) { return a.first == b.first; });
  if (pair == hashes.end()) return std::nullopt;
  return std::pair(names[pair[0].second], names[pair[1].second]);
}

}  // namespace seesaw
