#pragma once

#include <string>
#include <string_view>

namespace seesaw {

struct FileName {
  /// Takes the last part of a path apart, in lower case.
  explicit FileName(std::string_view path);

  std::string stem;
  std::string extension;    ///< Without its dot.
  std::string archive;      ///< "zip", "tar" or empty.
  std::string compression;  ///< "gz", "xz", "bz2", "zst" or empty.
};

}  // namespace seesaw
