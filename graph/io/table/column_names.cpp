#include "graph/io/table/column_names.hpp"

#include "graph/io/bytes/tokens.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

constexpr std::string_view vertex_words = "node nodes vertex id ids name label user nodeid edge";

/// The name without words such as "node" and "id".
std::string role_of(std::string_view name) {
  std::string role;
  for (const std::string& word : words_in_name(name)) {
    if (!is_one_of(word, vertex_words)) role += word;
  }
  return role;
}

bool are_numbered_pair(std::string_view first, std::string_view second) {
  auto one = words_in_name(first);
  auto other = words_in_name(second);
  if (one.size() < 2 || one.size() != other.size()) return false;
  const auto [a, b] = std::mismatch(one.begin(), one.end(), other.begin());
  return a != one.end() && std::equal(a + 1, one.end(), b + 1) &&
         is_one_of(*a + *b, "12 21 ab ba xy ij 01");
}

}  // namespace

std::vector<std::string> words_in_name(std::string_view name) {
  const auto kind = [](char c) {
    if (is_digit(c)) return '0';
    if (c >= 'A' && c <= 'Z') return 'A';
    return (c >= 'a' && c <= 'z') || (c & 0x80) != 0 ? 'a' : ' ';
  };
  std::vector<std::string> words;
  char previous = ' ';
  for (const char c : name.substr(0, 100)) {
    if (kind(c) != ' ') {
      if (kind(c) != previous && !(previous == 'A' && kind(c) == 'a')) words.emplace_back();
      words.back() += lower_case({&c, 1});
    }
    previous = kind(c);
  }
  return words;
}

int weight_rank(std::string_view name) {
  const auto words = words_in_name(name);
  const auto says = [&](std::string_view list) {
    return std::any_of(words.begin(), words.end(),
                       [&](auto& word) { return is_one_of(word, list); });
  };
  if (says("weight weights score scores")) return 3;
  // Where small means strong, as for a distance or a p-value, a least weight keeps the wrong edges.
  if (says("id index key suid unnamed row type t time timestamp date year month day start end from "
           "to "
           "source target distance dist cost length rank p q e pvalue pval qvalue evalue padj fdr"))
    return 0;
  const bool usual = says(
      "value w strength count freq frequency correlation corr cor r rho similarity confidence");
  return usual || name == "0" ? 2 : 1;
}

bool is_attribute(std::string_view name) {
  const auto words = words_in_name(name);
  if (!words.empty() && words[0] == "edge" && is_one_of(words.back(), "edge id")) return true;
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return is_one_of(
        word,
        "weight weights time timestamp date datetime year type count value score rating "
        "distance cost length index unnamed row relation interaction duration");
  });
}

std::optional<ColumnPair> named_ends(const Row& header) {
  constexpr std::pair<std::string_view, std::string_view> pairs[] = {
      {"source src", "target dst dest destination tgt trg sink"},
      {"from", "to"},
      {"origin", "destination dest"},
      {"sender", "receiver recipient"},
      {"follower", "followee followed following"},
      {"citing", "cited"},
      {"ego", "alter"},
      {"parent", "child"},
      {"quelle von", "ziel nach"},
      {"origen", "destino"},
      {"head", "tail"},
      {"start", "end"},
      {"u", "v"},
      {"i", "j"},
      {"row", "col column"}};
  std::vector<std::string> roles;
  for (std::size_t i = 0; i < std::min<std::size_t>(header.fields.size(), 256); ++i) {
    roles.push_back(role_of(header[i]));
  }
  const auto find = [&](std::string_view names) -> std::size_t {
    const auto named = [&](const std::string& role) { return is_one_of(role, names); };
    return std::find_if(roles.begin(), roles.end(), named) - roles.begin();
  };
  for (const auto& [sources, targets] : pairs) {
    const std::pair ends(find(sources), find(targets));
    // Far to the right of other names, "start" and "end" are times.
    if (sources == "start" && std::min(ends.first, ends.second) >= 2) continue;
    if (std::max(ends.first, ends.second) < roles.size()) return ends;
  }
  return std::nullopt;
}

bool is_column_word(std::string_view name) {
  const auto words = words_in_name(name);
  return !words.empty() && (is_one_of(words[0], vertex_words) ||
                            is_one_of(words[0],
                                      "person friend author actor character protein gene "
                                      "column col var item first second"));
}

std::optional<ColumnPair> numbered_ends(const Row& header) {
  const std::size_t width = std::min(header.fields.size(), weighed_columns);
  for (std::size_t a = 0; a < width; ++a) {
    for (std::size_t b = a + 1; b < width; ++b) {
      if (are_numbered_pair(header[a], header[b]) && !is_attribute(header[a])) return {{a, b}};
    }
  }
  return std::nullopt;
}

std::string titles_of(const Row& header, std::size_t one, std::size_t other) {
  const auto title = [&](std::size_t column) {
    return header[column].empty() ? std::to_string(column + 1) : excerpt(header[column]);
  };
  return "columns " + title(one) + " and " + title(other);
}

ChosenColumns::ChosenColumns(const std::string& text, Input& input) : input_(input) {
  RowReader reader(input, {','});
  const auto& fields = reader.fields();
  if (!reader.split(text) || reader.width() != 2 || fields.size() != 2 || fields[0].empty() ||
      fields[0] == fields[1]) {
    input.fail(
        "--columns takes two different names or numbers, such as source,target or 2,3, not " +
        excerpt(text));
  }
  std::copy(fields.begin(), fields.end(), names_);
}

bool ChosenColumns::has_words() const {
  return !parse_unsigned(names_[0]) || !parse_unsigned(names_[1]);
}

std::optional<ColumnPair> ChosenColumns::in(const Row& header) const {
  constexpr std::size_t none = SIZE_MAX;
  const auto by_name = [&](const std::string& name) {
    std::size_t found = none;
    for (std::size_t column = header.fields.size(); column-- > 0;) {
      const bool exact = found != none && header[found] == name;
      if (header[column] == name || (!exact && lower_case(header[column]) == lower_case(name)))
        found = column;
    }
    return found;
  };
  const auto by_number = [&](const std::string& name) {
    const std::uint64_t number = parse_unsigned(name).value_or(0);
    return number != 0 && (header.empty() || number <= header.width + 1) ? number - 1 : none;
  };
  ColumnPair ends(by_number(names_[0]), by_number(names_[1]));
  if (ends.first != none && ends.second != none) return ends;
  // A number beside a name is a name too, if the header has it.
  if (by_name(names_[0]) != none) ends.first = by_name(names_[0]);
  if (by_name(names_[1]) != none) ends.second = by_name(names_[1]);
  if (ends.first == none || ends.second == none) return std::nullopt;
  return ends;
}

ColumnPair ChosenColumns::require(const Row& header, const Row& first, std::size_t width) const {
  const auto ends = in(header);
  const std::string option = "--columns " + excerpt(names_[0] + ',' + names_[1]);
  if (!ends && !in(Row())) {
    std::vector<std::string> names;
    for (const std::string& field : (header.empty() ? first : header).fields) {
      if (names.size() < 20) names.push_back(excerpt(field));
    }
    input_.fail(option + " names a column that the file lacks; " +
                (header.empty() ? "numbers start at 1, and the first row is " : "the header has ") +
                comma_separated(names));
  }
  if (!ends || std::max(ends->first, ends->second) >= width)
    input_.fail(option + " goes beyond the file's " + counted(width, "column"));
  if (ends->first == ends->second) input_.fail(option + " names one column twice");
  return *ends;
}

Row commented_header(Input& input, const Sample& sample, std::size_t width,
                     const std::optional<ChosenColumns>& chosen) {
  for (auto comment = sample.comments.rbegin(); comment != sample.comments.rend(); ++comment) {
    std::string_view text = *comment;
    text = trim(text.substr(std::min(text.find_first_not_of("#%/"), text.size())));
    if (const std::string_view first = Words(text).next(); first.ends_with(':'))
      text = trim(text.substr(first.size()));
    for (const char delimiter : {sample.dialect.delimiter, '\t', ',', ' '}) {
      RowReader reader(input, {delimiter});
      if (!reader.split(text) || reader.fields().size() != width || width < 2) continue;
      Row row{{reader.fields().begin(), reader.fields().end()}, width};
      const bool plain = delimiter == sample.dialect.delimiter && delimiter != ' ' &&
                         !has(text, ": ") && !parse_real(row[0]) && !parse_real(row[1]);
      const bool wanted = chosen && chosen->has_words();
      if (wanted ? !chosen->in(row) : !(plain || named_ends(row) || numbered_ends(row))) continue;
      return row;
    }
  }
  return {};
}

}  // namespace seesaw
