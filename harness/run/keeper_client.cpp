#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "harness/run/keeper.hpp"
#include "harness/run/process_tree.hpp"
#include "harness/support/packing.hpp"

namespace seesaw {

void Keeper::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_errno("cannot make a socket");
  }
  socket_ = Descriptor(ends[0]);
  const Descriptor theirs(ends[1]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, theirs.get(), STDIN_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  // Solvers must not inherit the signals that the sweep, or `nohup`, ignores.
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
  // This link leads to the running program even after a rebuild has replaced its file.
  const std::vector<std::string> arguments = {"run-keeper", keeper_command, scratch_};
  const int failure = posix_spawn(&process_, "/proc/self/exe", &actions, &attributes,
                                  argument_pointers(arguments).data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    process_ = 0;
    errno = failure;
    throw_errno("cannot start a process");
  }
}

void Keeper::dismiss() {
  if (process_ == 0) return;
  kill(process_, SIGTERM);
  siginfo_t end{};
  // Until the keeper is reaped, no other session can take its number.
  while (waitid(P_PID, process_, &end, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  if (end.si_code != CLD_EXITED) signal_all(session_members(process_), SIGKILL);
  waitpid(std::exchange(process_, 0), nullptr, 0);
  socket_.close();
}

std::optional<ProcessOutcome> Keeper::run(const RunRequest& request,
                                          const std::atomic<bool>& stop) {
  if (process_ == 0) start();
  if (send_message(socket_.get(), pack(request))) {
    pollfd reply{socket_.get(), POLLIN, 0};
    while (!stop && poll(&reply, 1, 50) <= 0) {
    }
    if (const auto message = reply.revents != 0 ? receive_message(socket_.get()) : std::nullopt) {
      return unpack<ProcessOutcome>(*message);
    }
  }
  dismiss();
  return std::nullopt;
}

}  // namespace seesaw
