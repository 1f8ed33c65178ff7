#pragma once

#include "cli/command.hpp"

namespace seesaw::cli {

Command solve_command();
Command groups_command();
Command list_command();
Command forecast_command();
Command verify_command();
Command variants_command();
Command info_command();
Command convert_command();
Command data_command();
Command report_command();

/// Internal: one task of `solve --slurm`.
Command solve_task_command();

/// `sweep`, and the internal commands that it starts.
std::vector<Command> sweep_commands();

/// The commands that read or join result databases.
std::vector<Command> database_commands();

/// Internal: prints the man page or the bash completion of `program`, which must outlive it.
Command describe_command(const Command& program);

}  // namespace seesaw::cli
