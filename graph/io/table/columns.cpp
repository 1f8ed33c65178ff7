// Which two columns of an edge list hold the ends of the edge.

#include <algorithm>
#include <unordered_set>

#include "graph/io/table/table.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// "SourceNode_ID1" gives source, node, id and 1.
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

constexpr std::string_view vertex_words = "node nodes vertex id ids name label user nodeid edge";

/// Words for an edge's attributes, which never name one of its ends.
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

/// The name without words such as "node" and "id".
std::string role_of(std::string_view name) {
  std::string role;
  for (const std::string& word : words_in_name(name)) {
    if (!is_one_of(word, vertex_words)) role += word;
  }
  return role;
}

using Values = std::unordered_set<std::string_view>;

Values values_of(Rows rows, std::size_t column) {
  Values values;
  for (const Row& row : rows) values.insert(row[column]);
  return values;
}

std::size_t shared(const Values& some, const Values& others) {
  return std::count_if(some.begin(), some.end(),
                       [&](auto value) { return others.contains(value); });
}

template <typename Predicate>
bool mostly(Rows rows, std::size_t column, Predicate holds) {
  const auto holds_in = [&](const Row& row) { return static_cast<bool>(holds(row[column])); };
  return 2 * static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), holds_in)) >
         rows.size();
}

bool is_word(std::string_view field) {
  return !field.empty() && !parse_real(field) && !field.starts_with('{') &&
         !is_missing_value(field);
}
bool is_fraction(std::string_view field) { return parse_real(field) && !parse_whole(field); }

/// "node1" and "node2", or "Gene A" and "Gene B".
bool are_numbered_pair(std::string_view first, std::string_view second) {
  auto one = words_in_name(first);
  auto other = words_in_name(second);
  if (one.size() < 2 || one.size() != other.size()) return false;
  const auto [a, b] = std::mismatch(one.begin(), one.end(), other.begin());
  return a != one.end() && std::equal(a + 1, one.end(), b + 1) &&
         is_one_of(*a + *b, "12 21 ab ba xy ij 01");
}

/// A column that counts up may be a row index, or the sources of a weighted path or tree.
bool first_column_is_index(Reading& reading, Rows body, const EdgeListLayout& layout) {
  if (!is_running_index(body, 0) || body.size() < 2) return false;
  const bool numeric = mostly(body, 1, parse_whole);
  if (!numeric) return mostly(body, 2, is_word);
  if (!mostly(body, 2, parse_whole)) return false;
  if (body[0].starts_quoted && layout.header.empty() && body[0].fields.size() == 3 &&
      layout.dialect.delimiter == ' ') {
    return true;  // R quotes its row names, and not its numbers.
  }
  const Values second = values_of(body, 1);
  const Values third = values_of(body, 2);
  std::size_t steps = 0;
  std::size_t loops[2] = {0, 0};  // Without the index, and with it.
  for (const Row& row : body) {
    steps += parse_whole(row[1]) == *parse_whole(row[0]) + 1;
    loops[0] += row[0] == row[1];
    loops[1] += row[1] == row[2];
  }
  if (third.size() == 1 || 2 * steps > body.size() || shared(second, third) == 0) return false;
  if (!layout.header.empty()) return true;
  const std::string doubt =
      "the first column counts up, so it may number the rows: use --format edges-indexed if it "
      "does, or --format edges if it holds vertices";
  if (loops[0] != 0 && loops[1] == 0) {
    reading.warn("Columns 2 and 3 were read as the edge, because " + doubt + ".");
    return true;
  }
  if (body.size() >= 8 && 4 * third.size() > second.size() && (loops[0] != 0 || loops[1] == 0))
    reading.input.fail_at(body[0].line, doubt);
  reading.warn("Columns 1 and 2 were read as the edge, but " + doubt + ".");
  return false;
}

/// Drops the columns that hold something else, as long as two are left.
template <typename Predicate>
void discard(std::vector<std::size_t>& columns, Predicate is_other) {
  std::vector<std::size_t> kept = columns;
  std::erase_if(kept, is_other);
  if (kept.size() >= 2) columns = kept;
}

std::vector<std::size_t> candidate_columns(Reading& reading, Rows body,
                                           const EdgeListLayout& layout) {
  const Row& header = layout.header;
  std::vector<std::size_t> columns(std::clamp<std::size_t>(layout.width, 2, 64));
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = i;
  discard(columns, [&](auto c) {
    return header[c].empty() && mostly(body, c, [](auto field) { return field.empty(); });
  });
  if (!layout.header.empty()) {
    discard(columns, [&](auto c) { return c == 0 && header[c].empty(); });
    for (const std::size_t a : columns) {
      for (const std::size_t b : columns) {
        if (a < b && are_numbered_pair(header[a], header[b]) && !is_attribute(header[a]))
          return {a, b};
      }
    }
    discard(columns, [&](auto c) { return is_attribute(header[c]); });
    discard(columns, [&](auto c) {
      return c == 0 && is_one_of(lower_case(header[0]), "id no nr #") &&
             values_of(body, 0).size() == body.size();
    });
  }
  if (layout.kind != EdgeListKind::unknown || columns.size() == 2) return columns;
  if (columns[0] == 0 && first_column_is_index(reading, body, layout)) {
    columns.erase(columns.begin());
    return columns;
  }
  discard(columns, [&](auto c) { return mostly(body, c, is_fraction); });
  if (columns.size() == 2) return columns;
  const Values first = values_of(body, columns[0]);
  const Values second = values_of(body, columns[1]);
  const Values third = values_of(body, columns[2]);
  if (shared(first, second) != 0) return columns;
  if (mostly(body, columns[0], parse_real) && mostly(body, columns[1], is_word) &&
      mostly(body, columns[2], is_word) && shared(second, third) != 0)
    return {columns[1], columns[2]};
  // "a -- b", and Cytoscape's "a interacts b".
  const bool arrows = is_one_of(body[0][columns[1]], "-- -> <-> - =>");
  if (mostly(body, columns[1], is_word) || arrows) {
    if (shared(second, third) == 0 && (arrows || shared(first, third) != 0))
      return {columns[0], columns[2]};
  }
  if (third.size() >= 10 && 3 * shared(second, third) > std::max(second.size(), third.size())) {
    reading.warn(
        "The first column shares no values with the second, but the third does. If the "
        "first is a time or an index, use --format edges-indexed.");
  }
  return columns;
}

}  // namespace

std::optional<std::pair<std::size_t, std::size_t>> named_ends(const Row& header) {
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

void choose_columns(Reading& reading, Rows body, EdgeListLayout& layout) {
  const Row& header = layout.header;
  if (const auto named = named_ends(header)) {
    std::tie(layout.source, layout.target) = *named;
  } else if (layout.kind == EdgeListKind::indexed) {
    layout.source = 1;
    layout.target = 2;
  } else if (layout.kind == EdgeListKind::unknown || !layout.header.empty()) {
    const auto columns = candidate_columns(reading, body, layout);
    layout.source = columns[0];
    layout.target = columns[1];
    const std::string names =
        lower_case(std::string(header[layout.source]) + ',' + std::string(header[layout.target]));
    if (layout.kind == EdgeListKind::unknown &&
        (is_one_of(names, "id,label id,name label,id") || is_attribute(header[layout.target]) ||
         is_attribute(header[layout.source]))) {
      reading.input.fail_at(
          header.line,
          "the columns " + excerpt(names) +
              " do not look like the two ends of an edge; if they are, use --format edges-header");
    }
  }
  const std::size_t after = std::max(layout.source, layout.target) + 1;
  layout.text_after_ends = mostly(body, after, is_word);
  if (layout.text_after_ends && layout.header.empty() && layout.dialect.delimiter == ' ' &&
      layout.kind == EdgeListKind::unknown && !mostly(body, layout.source, parse_whole) &&
      !body[0].starts_quoted) {
    const Values sources = values_of(body, layout.source);
    if (sources.size() == body.size() && shared(sources, values_of(body, layout.target)) == 0) {
      reading.input.fail_at(body[0].line,
                            "this looks like prose, not a graph; if the first two words of each "
                            "line are an edge, use --format edges");
    }
    reading.warn(
        "Rows have words after the two ends, which were ignored. If names hold spaces, "
        "quote them or separate the columns with commas or tabs.");
  }
  for (std::size_t column = 0; column < header.fields.size(); ++column) {
    const auto is_zero = [&](const Row& row) { return parse_real(row[column]) == 0.0; };
    if (is_one_of(lower_case(header[column]), "weight value freq") &&
        std::any_of(body.begin(), body.end(), is_zero)) {
      reading.warn("Every row was read as an edge, even those whose " + excerpt(header[column]) +
                   " is 0.");
    }
  }
}

}  // namespace seesaw
