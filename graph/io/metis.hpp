#pragma once

#include <string_view>

namespace seesaw {

/// How well the first lines of a file, or all of them if `complete`, fit METIS.
enum class MetisFit {
  no,
  possible,  ///< Nothing contradicts it, but nothing sets it apart from an edge list.
  likely,
  exact,  ///< The whole file is consistent.
};
MetisFit fit_metis(std::string_view lines, bool complete);

}  // namespace seesaw
