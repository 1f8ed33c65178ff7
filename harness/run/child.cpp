#include "harness/run/child.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "harness/run/snapshot.hpp"
#include "harness/support/packing.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

std::atomic<bool> told_to_stop = false;

/// Makes system calls only, as the child of vfork() must.
void prepare_process(pid_t keeper, int output, int errors) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != keeper) _exit(builtin_error);
  setpgid(0, 0);
  dup2(output, STDOUT_FILENO);
  dup2(errors, STDERR_FILENO);
  // When the machine runs out of memory, the kernel should pick a run and not the sweep.
  const int score = open("/proc/self/oom_score_adj", O_WRONLY);
  write_all(score, "1000");
  close(score);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

BuiltinAnswer answer_from(const SolveResult& result) {
  std::vector<std::string> counters;
  counters.reserve(result.counters.size());
  for (const auto& [name, count] : result.counters) {
    counters.push_back(json_string(name) + ':' + std::to_string(count));
  }
  return {result.status,
          result.vertices,
          result.upper_bound,
          result.tree_size,
          result.preprocess,
          result.search,
          '{' + join(counters, ",") + '}'};
}

std::string builtin_output(const RunRequest& request) {
  const Graph graph = map_snapshot(request.snapshot);
  const SolveOptions options{.k = request.k,
                             .variant = {request.variant, request.host, request.bound},
                             .cutoff_seconds = request.cutoff_seconds,
                             .threads = request.threads,
                             .cancel = &told_to_stop};
  if (!request.forecast_from) return pack(answer_from(solve(graph, options)));
  const auto hopeless = forecast_if_hopeless(graph, options, {.known = *request.forecast_from});
  return hopeless ? pack(*hopeless) : "";
}

[[noreturn]] void quit(int status, const char* message) {
  write_all(STDERR_FILENO, message);
  _exit(status);
}

[[noreturn]] void run_builtin(const RunRequest& request) {
  prctl(PR_SET_NAME, "seesaw-run");
  std::signal(SIGTERM, [](int) { told_to_stop = true; });
  try {
    _exit(write_all(STDOUT_FILENO, builtin_output(request)) ? 0 : builtin_error);
  } catch (const std::bad_alloc&) {
    quit(builtin_out_of_memory, "an allocation failed");
  } catch (const std::exception& error) {
    // solve() throws a plain logic_error when its own check of the answer fails.
    quit(typeid(error) == typeid(std::logic_error) ? builtin_wrong : builtin_error, error.what());
  }
}

/// vfork() copies no page tables, which would add to the time of a solver that takes 2 ms.
pid_t start_external(char* const* arguments, const char* folder, int output, int errors) {
  const pid_t keeper = getpid();
  // NOLINTNEXTLINE(bugprone-*): only system calls follow, up to the exec.
  const pid_t child = vfork();
  if (child != 0) return child;
  prepare_process(keeper, output, errors);
  if (chdir(folder) == 0) execvp(arguments[0], arguments);
  const int cause = errno;
  write_all(STDERR_FILENO, "cannot start the program: ");
  quit(127, std::strerror(cause));
}

}  // namespace

pid_t start_child(const RunRequest& request, const std::string& folder, int output, int errors) {
  const pid_t keeper = getpid();
  const pid_t child = request.command.empty()
                          ? fork()
                          : start_external(argument_pointers(request.command).data(),
                                           folder.c_str(), output, errors);
  if (child < 0) throw_errno("cannot start a process");
  if (child > 0) return child;
  prepare_process(keeper, output, errors);
  run_builtin(request);
}

}  // namespace seesaw
