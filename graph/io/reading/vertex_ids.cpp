#include "graph/io/reading/vertex_ids.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/bytes/tokens.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/reading/similar_names.hpp"

namespace seesaw {
namespace {

/// Such an id is a code, like "007", and keeps its spelling.
bool is_zero_padded(std::string_view id) {
  return id.size() > 1 && id[0] == '0' && is_digit(id[1]);
}

std::optional<std::uint64_t> as_small(std::string_view id) {
  if (id.size() > 9 || is_zero_padded(id)) return std::nullopt;
  const auto number = parse_unsigned(id);
  return number && *number < VertexIds::small_limit ? number : std::nullopt;
}

/// Spreadsheets show six digits of a long number, and a double holds 53 bits.
bool may_be_rounded(std::string_view id, std::uint64_t value) {
  if (id.find_first_of(".eE") == id.npos) return false;
  return value > std::uint64_t{1} << 53 || (value >= 100'000'000'000 && id.find("E+") <= 7);
}

std::uint32_t hash_of(std::string_view id) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(id));
}

}  // namespace

std::string code_page_warning(std::string_view name) {
  return "Names such as " + excerpt(name) +
         " are not UTF-8 and are shown as Windows-1252. The graph is the same in any code page; "
         "for other spellings, pass the file through `iconv -f CODEPAGE -t utf-8`.";
}

std::string_view VertexIds::name(std::size_t index) const {
  return {spellings_.data() + spelling_starts_[index],
          spelling_starts_[index + 1] - spelling_starts_[index]};
}

std::size_t VertexIds::find_slot(std::string_view id, std::uint32_t hash) const {
  for (std::size_t place = hash;; ++place) {
    place &= slots_.size() - 1;
    const Slot& slot = slots_[place];
    if (slot.name_plus_one == 0) return place;
    if (slot.hash == hash && name(slot.name_plus_one - 1) == id) return place;
  }
}

VertexIds::Code VertexIds::code(std::string_view id) {
  if (const auto number = as_small(id)) return small(*number);
  if (is_utf8(id)) return intern(id);
  const std::string recoded = utf8_from_windows_1252(id);
  if (first_recoded_.empty()) first_recoded_ = recoded;
  return intern(recoded);
}

VertexIds::Code VertexIds::intern(std::string_view id) {
  const std::uint32_t hash = hash_of(id);
  Slot& slot = slots_[find_slot(id, hash)];
  if (slot.name_plus_one != 0) return small_limit + slot.name_plus_one - 1;
  const auto index = static_cast<std::uint32_t>(is_word_.size());
  if (index == limits::vertices) throw InputError("the file has more vertices than the limit");
  slot = {hash, index + 1};
  spellings_ += id;
  spelling_starts_.push_back(spellings_.size());
  const auto value = parse_whole(id);
  is_word_.push_back(!value);
  all_numbers_ = all_numbers_ && value && !is_zero_padded(id);
  if (all_numbers_) values_.push_back(*value);
  if (value && first_rounded_.empty() && may_be_rounded(id, *value)) first_rounded_ = id;
  if (2 * is_word_.size() > slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.name_plus_one != 0) slots_[find_slot(name(old.name_plus_one - 1), old.hash)] = old;
    }
  }
  return small_limit + index;
}

bool VertexIds::has_small(std::uint64_t number) const {
  return number / 64 < present_.size() && (present_[number / 64] >> number % 64 & 1) != 0;
}

bool VertexIds::contains(std::string_view id) const {
  if (const auto value = parse_whole(id); value && (all_numbers_ || as_small(id))) {
    return has_small(*value) || std::find(values_.begin(), values_.end(), *value) != values_.end();
  }
  const std::string spelling = is_utf8(id) ? std::string(id) : utf8_from_windows_1252(id);
  return slots_[find_slot(spelling, hash_of(spelling))].name_plus_one != 0;
}

/// The values of names that `present_` lacks, ascending and each once.
std::vector<std::uint64_t> VertexIds::large_numbers() const {
  std::vector<std::uint64_t> numbers = values_;
  std::erase_if(numbers, [&](std::uint64_t number) { return has_small(number); });
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

VertexIds::Summary VertexIds::summary() const {
  Summary summary{.all_numbers = all_numbers_};
  for (std::uint64_t word = 0; word < present_.size(); ++word) {
    if (present_[word] == 0) continue;
    if (summary.count == 0) summary.smallest = 64 * word + std::countr_zero(present_[word]);
    summary.largest = 64 * word + std::bit_width(present_[word]) - 1;
    summary.count += std::popcount(present_[word]);
  }
  if (!all_numbers_) {
    summary.count += is_word_.size();
  } else if (const auto numbers = large_numbers(); !numbers.empty()) {
    summary.count += numbers.size();
    summary.smallest = std::min(summary.smallest, numbers.front());
    summary.largest = std::max(summary.largest, numbers.back());
  }
  return summary;
}

Vertex VertexIds::finish(EdgeBuffer& edges, LoadedGraph& result) {
  if (!first_recoded_.empty()) result.warnings.push_back(code_page_warning(first_recoded_));
  if (all_numbers_ && !first_rounded_.empty()) {
    result.warnings.push_back("Ids such as " + first_rounded_ +
                              " may have lost digits in the export, which would merge vertices. "
                              "Export the ids as text.");
  }
  slots_ = std::vector<Slot>();
  std::vector<std::uint64_t> large;
  if (all_numbers_) {
    for (const std::uint64_t value : values_) {
      if (value < small_limit) small(value);
    }
    large = large_numbers();
  }
  std::vector<Vertex> before_word(present_.size() + 1);
  for (std::size_t word = 0; word < present_.size(); ++word) {
    before_word[word + 1] = before_word[word] + std::popcount(present_[word]);
  }
  const Vertex small_count = before_word.back();
  const auto small_vertex = [&](std::uint64_t number) -> Vertex {
    const std::uint64_t below = (std::uint64_t{1} << number % 64) - 1;
    return before_word[number / 64] + std::popcount(present_[number / 64] & below);
  };
  std::vector<Vertex> vertex_of_name(is_word_.size());
  for (std::size_t i = 0; i < vertex_of_name.size(); ++i) {
    if (!all_numbers_) {
      vertex_of_name[i] = small_count + i;
    } else if (values_[i] < small_limit) {
      vertex_of_name[i] = small_vertex(values_[i]);
    } else {
      const auto place = std::lower_bound(large.begin(), large.end(), values_[i]);
      vertex_of_name[i] = small_count + (place - large.begin());
    }
  }

  const Summary ids = summary();
  const bool gapless =
      (all_numbers_ || is_word_.empty()) && ids.largest - ids.smallest + 1 == ids.count;
  if (gapless && is_word_.empty()) {
    if (ids.smallest != 0) edges.renumber([&](Code code) { return code - Vertex(ids.smallest); });
  } else {
    edges.renumber([&](Code code) {
      return code < small_limit ? small_vertex(code) : vertex_of_name[code - small_limit];
    });
  }
  if (gapless) {
    result.labels = Labels(ids.smallest);
    return static_cast<Vertex>(ids.count);
  }
  std::vector<std::uint64_t> numbers;
  numbers.reserve(small_count + large.size());
  for (std::uint64_t word = 0; word < present_.size(); ++word) {
    for (std::uint64_t bits = present_[word]; bits != 0; bits &= bits - 1) {
      numbers.push_back(64 * word + std::countr_zero(bits));
    }
  }
  numbers.insert(numbers.end(), large.begin(), large.end());
  if (all_numbers_ || is_word_.empty()) {
    result.labels = Labels(std::move(numbers));
  } else {
    std::vector<std::string> names;
    names.reserve(ids.count);
    for (const std::uint64_t number : numbers) names.push_back(std::to_string(number));
    for (std::size_t i = 0; i < is_word_.size(); ++i) names.emplace_back(name(i));
    if (const auto pair = exact_ ? std::nullopt : similar_names(names)) {
      result.warnings.push_back(
          "The names " + excerpt(pair->first) + " and " + excerpt(pair->second) +
          " differ only in case, spacing, punctuation or encoding, and are separate vertices.");
    }
    result.labels = Labels(std::move(names));
  }
  return static_cast<Vertex>(ids.count);
}

}  // namespace seesaw
