#include <cerrno>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>

#include "cli/commands.hpp"
#include "cli/heap.hpp"
#include "cli/interrupt.hpp"
#include "cli/parse.hpp"
#include "seesaw/graph.hpp"

namespace seesaw::cli {
namespace {

void add_other_commands(Command& program) {
  for (const auto make : {groups_command, list_command, forecast_command, verify_command,
                          info_command, convert_command, variants_command, data_command}) {
    program.subcommands.push_back(make());
  }
  for (Command& command : sweep_commands()) program.subcommands.push_back(std::move(command));
  for (Command& command : database_commands()) program.subcommands.push_back(std::move(command));
  program.subcommands.push_back(report_command());
  program.subcommands.push_back(solve_task_command());
  program.subcommands.push_back(describe_command(program));
}

int fail(int status, const char* message) {
  std::fprintf(stderr, "seesaw: %s\n", message);
  return status;
}

int run(int argc, const char* const* argv) {
  Command program{.name = "seesaw",
                  .summary = "Finds maximum k-plexes exactly, and compares the solvers that do",
                  .example = "seesaw solve keller4 -k 2"};
  // A solve may take a millisecond, so it does not wait for the others to be described.
  const bool solving = argc > 1 && std::strcmp(argv[1], "solve") == 0;
  if (solving) prepare_heap();
  program.subcommands.push_back(solve_command());
  if (!solving) add_other_commands(program);

  const Command* const command = parse(program, argc, argv);
  const int status = command == nullptr ? exit_result : command->run();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw std::runtime_error(std::string("cannot write to standard output: ") +
                             std::strerror(errno));
  }
  return status;
}

}  // namespace
}  // namespace seesaw::cli

int main(int argc, char** argv) {
  using namespace seesaw::cli;
  exit_on_interrupt();
  try {
    return run(argc, argv);
  } catch (const seesaw::InputError& error) {
    return fail(exit_bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(exit_failure, "out of memory");
  } catch (const std::exception& error) {
    return fail(exit_failure, error.what());
  }
}
