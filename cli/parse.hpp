#pragma once

#include "cli/command.hpp"

namespace seesaw::cli {

/// Fills in the options of the command that the arguments name, and returns it. Returns null after
/// printing the help or the version. Throws InputError on bad usage.
const Command* parse(const Command& program, int argc, const char* const* argv);

}  // namespace seesaw::cli
