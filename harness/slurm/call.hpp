#pragma once

#include <string>
#include <vector>

namespace seesaw {

/// The machine that submits may lack what SEESAW_INSTRUCTION_SET names, so from now on that holds
/// for submitted jobs alone. A name that no processor has stays, to be refused.
void leave_instruction_set_to_tasks();

/// Runs one of Slurm's commands on `clusters`, or on this machine's own cluster if that is empty,
/// and returns its standard output. Slurm's own complaints go straight to the user. Throws
/// std::runtime_error if it fails.
std::string call_slurm(std::vector<std::string> command, const std::string& clusters = "");

}  // namespace seesaw
