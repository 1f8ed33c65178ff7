#include "cli/command.hpp"

namespace seesaw::cli {

std::vector<Command> sweep_commands() { return {}; }

}  // namespace seesaw::cli
