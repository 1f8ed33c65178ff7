#include "cli/interrupt.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <ctime>

#include "cli/command.hpp"

namespace seesaw::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> first_signal_milliseconds = 0;

void exit_now(int /*signal*/) { _exit(exit_interrupted); }

// `timeout` and Slurm signal both the process and its group, so a quick repeat is the same request.
void set_flag(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t milliseconds = std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  const bool is_first = first_signal_milliseconds.compare_exchange_strong(first, milliseconds);
  if (!is_first && milliseconds - first >= 1000) exit_now(signal);
  interrupted = true;
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void exit_on_interrupt() { handle(SIGINT, exit_now); }

const std::atomic<bool>& catch_interrupt() {
  handle(SIGINT, set_flag);
  handle(SIGTERM, set_flag);
  return interrupted;
}

}  // namespace seesaw::cli
