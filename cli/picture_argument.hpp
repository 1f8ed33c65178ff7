#pragma once

#include <string>

#include "cli/command.hpp"
#include "seesaw/groups.hpp"
#include "seesaw/read.hpp"

namespace seesaw::cli {

/// The flag --picture. Without it, the functions do nothing.
struct PictureArgument {
  std::string path;

  Option option();
  /// Throws InputError unless the file can be written. Call it before the search.
  void check() const;
  void write(const LoadedGraph& loaded, int k, const std::vector<Group>& groups) const;
};

}  // namespace seesaw::cli
