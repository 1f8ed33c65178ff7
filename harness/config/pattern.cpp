#include "harness/config/pattern.hpp"

#include <regex>

#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

#ifdef __GLIBCXX__
// The default matcher recurses once for each character, so a long line would overflow the stack.
constexpr auto syntax = std::regex::ECMAScript | std::regex_constants::__polynomial;
#else
constexpr auto syntax = std::regex::ECMAScript;
#endif

}  // namespace

struct Pattern::Compiled {
  std::regex expression;
};

Pattern::Pattern(const std::string& source, bool needs_group) {
  if (source.empty()) return;
  try {
    compiled_ = std::make_shared<Compiled>(Compiled{std::regex(source, syntax)});
  } catch (const std::regex_error& error) {
    throw InputError("'" + source + "' is not a regular expression: " + error.what());
  }
  if (needs_group && compiled_->expression.mark_count() == 0) {
    throw InputError("the pattern needs parentheses around the value, as in \"size: ([0-9]+)\"");
  }
}

std::optional<std::string> Pattern::find(const std::vector<std::string_view>& lines) const {
  std::cmatch match;
  for (auto line = lines.rbegin(); compiled_ && line != lines.rend(); ++line) {
    if (!std::regex_search(line->begin(), line->end(), match, compiled_->expression)) continue;
    for (std::size_t group = 1; group < match.size(); ++group) {
      if (match[group].matched) return match[group].str();
    }
    return "";
  }
  return std::nullopt;
}

}  // namespace seesaw
