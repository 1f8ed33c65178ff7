#pragma once

#include <string>
#include <string_view>

#include "graph/io/bytes/input.hpp"

namespace seesaw {

/// The start of a text: enough whole lines to show its format.
struct Head {
  std::string_view lines;  ///< Valid until the text is next read.
  bool complete = false;
  std::string opening;  ///< The first 4 KiB after any comments, in lower case.
};
Head head_of(Input& text);

}  // namespace seesaw
