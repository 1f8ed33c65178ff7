#pragma once

#include <filesystem>

#include "harness/support/system.hpp"

namespace seesaw {

/// A sweep's private folder under $TMPDIR, locked for as long as the sweep lives. Making one
/// removes those that nobody holds any more, as after a power cut.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }

  /// Throws if its disk is full.
  void require_room() const;

 private:
  std::filesystem::path path_;
  Descriptor lock_;
};

bool is_scratch_name(const std::filesystem::path& folder);

/// Does its best, and never throws.
void remove_folder(const std::filesystem::path& folder);

}  // namespace seesaw
