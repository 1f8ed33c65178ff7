#pragma once

#include <filesystem>
#include <vector>

namespace seesaw {

/// Copies into `target`, which is created if need be, whatever the sources hold and it lacks.
/// Returns the number of runs added. Nothing is written unless every source is a result database.
std::size_t merge_databases(const std::filesystem::path& target,
                            const std::vector<std::filesystem::path>& sources);

}  // namespace seesaw
