#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace seesaw {

/// An ECMAScript regular expression that picks a value out of a program's output.
class Pattern {
 public:
  /// An empty source matches nothing. Throws InputError on a malformed one.
  explicit Pattern(const std::string& source, bool needs_group = false);

  /// The first group that took part in the match, on the last line that matches.
  std::optional<std::string> find(const std::vector<std::string_view>& lines) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace seesaw
