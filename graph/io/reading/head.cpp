#include "graph/io/reading/head.hpp"

#include <algorithm>

#include "graph/io/bytes/tokens.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/table/rows.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

std::string opening_of(std::string_view lines) {
  for (std::string_view rest = lines; !rest.empty() && is_blank_or_comment(take_line(rest));)
    lines = rest;
  return lower_case(trim(lines.substr(0, 4096)));
}

/// XML, JSON, GML and binary data show in their first bytes, and may be all on one line.
bool needs_no_lines(std::string_view opening) {
  return opening.find_first_of("<{[") == 0 || opening.find('\0') != opening.npos ||
         has(opening, "graph [") || has(opening, "graph[") || has(opening, "node [");
}

}  // namespace

Head head_of(Input& text) {
  for (std::size_t size = std::size_t{128} << 10;; size *= 4) {
    const std::string_view bytes = text.peek(size);
    if (bytes.size() < size) return {bytes, true, opening_of(bytes)};
    const std::string_view whole_lines = bytes.substr(0, bytes.rfind('\n') + 1);
    std::size_t rows = 0;
    for (std::string_view rest = whole_lines; !rest.empty() && rows < 3;) {
      const std::string_view line = take_line(rest);
      rows += !is_no_row(line, true) && !line.starts_with("c ");
    }
    const std::string opening = opening_of(bytes);
    if (rows < 3 && needs_no_lines(opening)) return {bytes, false, opening};
    if (rows < 3 && size < limits::line_bytes) continue;
    if (rows != 0) return {whole_lines, false, opening};
    text.fail_at(std::count(whole_lines.begin(), whole_lines.end(), '\n') + 1,
                 "the line, or the comments before it, exceed the limit of " +
                     std::to_string(limits::line_bytes >> 20) + " MiB");
  }
}

}  // namespace seesaw
