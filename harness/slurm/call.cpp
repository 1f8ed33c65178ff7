#include "harness/slurm/call.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "graph/io/bytes/tokens.hpp"
#include "harness/support/system.hpp"

namespace seesaw {
namespace {

constexpr const char* instruction_set_variable = "SEESAW_INSTRUCTION_SET";

/// "NAME=VALUE", if that was taken out of our own environment.
std::string& variable_for_tasks() {
  static std::string assignment;
  return assignment;
}

/// Ours, less the variables by which a user's profile would hide jobs or nodes from us or choose a
/// cluster behind our back, and those by which the merge job would pass for a task of an array.
std::vector<std::string> environment_for_slurm() {
  constexpr std::array dropped = {"SQUEUE_",          "SINFO_",           "SCONTROL_",
                                  "SLURM_CLUSTERS=",  "SBATCH_CLUSTERS=", "SLURM_ARRAY_",
                                  "SBATCH_ARRAY_INX="};
  std::vector<std::string> kept;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const auto starts_it = [&](const char* start) {
      return std::string_view(*variable).starts_with(start);
    };
    if (std::none_of(dropped.begin(), dropped.end(), starts_it)) kept.emplace_back(*variable);
  }
  if (!variable_for_tasks().empty()) kept.push_back(variable_for_tasks());
  return kept;
}

}  // namespace

void leave_instruction_set_to_tasks() {
  const char* const value = std::getenv(instruction_set_variable);
  if (value == nullptr || !is_one_of(value, "avx512 avx2 neon")) return;
  variable_for_tasks() = std::string(instruction_set_variable) + '=' + value;
  unsetenv(instruction_set_variable);
}

std::string call_slurm(std::vector<std::string> command, const std::string& clusters) {
  if (!clusters.empty()) command.insert(command.begin() + 1, "--clusters=" + clusters);
  // Had our parent left this ignored, a failure would pass for an empty queue.
  std::signal(SIGCHLD, SIG_DFL);
  Pipe output;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output.writer.get(), STDOUT_FILENO);
  pid_t process = 0;
  const int failure = posix_spawnp(&process, command[0].c_str(), &actions, nullptr,
                                   argument_pointers(command).data(),
                                   argument_pointers(environment_for_slurm()).data());
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw std::runtime_error("cannot run " + command[0] + ": " + std::strerror(failure) +
                             "; --slurm needs Slurm's commands on PATH");
  }
  output.writer.close();
  std::string text = read_up_to(output.reader.get(), SIZE_MAX);
  int status = 0;
  waitpid(process, &status, 0);
  if (status != 0) throw std::runtime_error(command[0] + " failed");
  return text;
}

}  // namespace seesaw
