#include <cerrno>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/parse.hpp"
#include "seesaw/graph.hpp"

namespace seesaw::cli {
namespace {

Command program() {
  return {.name = "seesaw",
          .summary = "Finds maximum k-plexes exactly, and compares the solvers that do",
          .example = "seesaw solve keller4 -k 2",
          .subcommands = sweep_commands()};
}

int fail(int status, const char* message) {
  std::fprintf(stderr, "seesaw: %s\n", message);
  return status;
}

int run(int argc, const char* const* argv) {
  const Command all = program();
  const Command* const command = parse(all, argc, argv);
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
