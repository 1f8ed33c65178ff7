#pragma once

#include <string>
#include <vector>

namespace seesaw {

/// Runs one of Slurm's commands on `clusters`, or on this machine's own cluster if that is empty,
/// and returns its standard output. Slurm's own complaints go straight to the user. Throws
/// std::runtime_error if it fails.
std::string call_slurm(std::vector<std::string> command, const std::string& clusters = "");

}  // namespace seesaw
