#pragma once

#include <filesystem>
#include <optional>
#include <set>

#include "solvers/saving/checkpoint_file.hpp"

// Each division of a checkpoint has a folder under FILE.slurm/, with a file for each part. The
// whole alone knows what is proved, so nothing that happens to these files can cost more than time.
namespace seesaw {

std::filesystem::path divisions_home(const CheckpointFile& whole);
std::filesystem::path part_file(const std::filesystem::path& folder, int part);

/// The division whose parts still count.
struct Division {
  std::filesystem::path folder;
  std::set<int> unfinished{};
  std::set<int> not_begun{};  ///< Among the unfinished.
  std::size_t part_count = 0;
};

/// Merges the parts that lie beside the file, saves it, and dismisses the divisions that are out of
/// date. Warns of the parts that it cannot use. Throws if it cannot save.
std::optional<Division> merge_parts(CheckpointFile& whole);

/// Removes all but the logs. That also tells the division's tasks to end.
void dismiss(const std::filesystem::path& folder);

}  // namespace seesaw
