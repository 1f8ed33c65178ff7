#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/io/reading/edge_buffer.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

std::string code_page_warning(std::string_view name);

/// The ids met in a file that does not number its vertices 1..n. Each gets a code while the file is
/// read, and its vertex at the end: numbers ascending, then names in order of appearance.
class VertexIds {
 public:
  using Code = Vertex;
  /// Smaller numbers are their own codes, and cost one bit each.
  static constexpr std::uint64_t small_limit = std::uint64_t{1} << 27;

  /// With `exact`, "7.0" is never the same id as "7". Without, it is if all ids are numbers.
  explicit VertexIds(bool exact = false) : exact_(exact), all_numbers_(!exact) {}

  Code small(std::uint64_t number) {
    if (number / 64 >= present_.size()) present_.resize(number / 64 + 1);
    present_[number / 64] |= std::uint64_t{1} << number % 64;
    return static_cast<Code>(number);
  }
  Code number(std::uint64_t id) { return id < small_limit ? small(id) : code(std::to_string(id)); }
  Code code(std::string_view id);
  /// Whether the id is something other than a whole number.
  bool is_word(Code code) const { return code >= small_limit && is_word_[code - small_limit]; }
  bool contains(std::string_view id) const;

  struct Summary {
    std::uint64_t count = 0;
    bool all_numbers = true;
    std::uint64_t smallest = UINT64_MAX;
    std::uint64_t largest = 0;
  };
  Summary summary() const;

  /// Turns the codes in `edges` into vertices and sets the labels. Returns the vertex count.
  Vertex finish(EdgeBuffer& edges, LoadedGraph& result);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t name_plus_one = 0;
  };

  std::string_view name(std::size_t index) const;
  std::size_t find_slot(std::string_view id, std::uint32_t hash) const;
  Code intern(std::string_view id);
  bool has_small(std::uint64_t number) const;
  std::vector<std::uint64_t> large_numbers() const;

  std::vector<std::uint64_t> present_;
  std::string spellings_;
  std::vector<std::uint64_t> spelling_starts_{0};
  std::vector<bool> is_word_;
  std::vector<std::uint64_t> values_;  ///< Of each name, while `all_numbers_`.
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  bool exact_;
  bool all_numbers_;
  std::string first_recoded_;
  std::string first_rounded_;
};

}  // namespace seesaw
