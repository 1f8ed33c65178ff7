#include "harness/run/keeper.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>

#include "harness/run/child.hpp"
#include "harness/run/lost_time.hpp"
#include "harness/run/process_tree.hpp"
#include "harness/run/scratch.hpp"
#include "harness/support/packing.hpp"

namespace seesaw {
namespace {

constexpr double seconds_from_term_to_kill = 1;

/// One of a child's output streams. Of a long one it keeps the lines at the start and at the end.
class Capture {
 public:
  explicit Capture(std::size_t most) : most_(most) {
    fcntl(pipe_.reader.get(), F_SETFL, O_NONBLOCK);
  }

  int reader() const { return pipe_.reader.get(); }
  int writer() const { return pipe_.writer.get(); }

  /// False if nothing was waiting.
  bool read_some() {
    const std::string more = read_up_to(reader(), 1 << 16);
    text_ += more;
    if (text_.size() / 3 > most_) {
      const std::size_t head = text_.rfind('\n', most_) + 1;
      const std::size_t tail = text_.find('\n', text_.size() - most_);
      text_.erase(head, (tail == text_.npos ? text_.size() - most_ : tail) - head);
    }
    return !more.empty();
  }

  std::string finish() {
    while (read_some()) {
    }
    return std::move(text_);
  }

 private:
  Pipe pipe_;  // We keep the writing end too, so the exit of the child is our only cue.
  std::size_t most_;
  std::string text_;
};

/// What the keeper waits for besides output: the sweep's messages or its end, and signals.
class Events {
 public:
  Events() : socket_(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)) {
    const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
    dup2(nothing.get(), STDIN_FILENO);
    sigset_t watched;
    sigemptyset(&watched);
    for (const int signal : {SIGCHLD, SIGTERM, SIGINT, SIGHUP, SIGPIPE})
      sigaddset(&watched, signal);
    sigprocmask(SIG_BLOCK, &watched, nullptr);
    signals_ = Descriptor(signalfd(-1, &watched, SFD_CLOEXEC | SFD_NONBLOCK));
    if (!signals_.is_open()) throw_errno("cannot watch signals");
  }

  int socket() const { return socket_.get(); }
  bool dismissed() const { return dismissed_; }

  /// True if the socket has a message or was closed. A negative time waits for ever.
  bool wait(double seconds, int output = -1, int errors = -1) {
    std::array<pollfd, 4> watched = {{{socket(), POLLIN, 0},
                                      {signals_.get(), POLLIN, 0},
                                      {output, POLLIN, 0},
                                      {errors, POLLIN, 0}}};
    poll(watched.data(), watched.size(), static_cast<int>(std::ceil(seconds * 1000)));
    for (signalfd_siginfo signal{}; read(signals_.get(), &signal, sizeof signal) > 0;) {
      dismissed_ |= signal.ssi_signo != SIGCHLD && signal.ssi_signo != SIGPIPE;
    }
    return watched[0].revents != 0;
  }

 private:
  Descriptor socket_;
  Descriptor signals_;
  bool dismissed_ = false;
};

/// Follows one run from its start until none of its processes is left.
class Watch {
 public:
  explicit Watch(const RunRequest& request)
      : request_(request),
        output_(request.command.empty() ? SIZE_MAX : megabyte),
        lost_(request.cores) {}

  /// Nothing if the run was given up because the sweep ended or dismissed us.
  std::optional<ProcessOutcome> run(const std::string& folder, Events& events) {
    start_ = last_look_ = steady_seconds();
    child_ = start_child(request_, folder, output_.writer(), errors_.writer());
    double next_look = next_look_time();
    bool abandoned = false;
    while (child_ != 0 && !abandoned) {
      const double pause = std::max(0.0, next_look - steady_seconds());
      abandoned = events.wait(pause, output_.reader(), errors_.reader()) || events.dismissed();
      reap();
      output_.read_some();
      errors_.read_some();
      if (steady_seconds() < next_look) continue;
      const std::vector<pid_t> processes = descendants();
      measure_lost_time(processes, next_look);
      if (child_ != 0) enforce_limits(processes);
      next_look = next_look_time();
    }
    // Orphans become our children, so when we have no child, nothing is left. We give up on one
    // that cannot be killed, such as a process stuck on a dead file server.
    for (const double deadline = steady_seconds() + 30; reap() && steady_seconds() < deadline;) {
      if (child_ != 0) kill(-child_, SIGKILL);
      signal_all(descendants(), SIGKILL);
      sleep_seconds(0.001);
    }
    if (abandoned) return std::nullopt;
    outcome_.lost_seconds = lost_.seconds();
    outcome_.output = output_.finish();
    outcome_.errors = errors_.finish();
    return std::move(outcome_);
  }

 private:
  /// Often at first, when programs claim their memory, and later seldom enough to cost them
  /// nothing.
  double next_look_time() const {
    const double age = steady_seconds() - start_;
    const double next = age + (age < 1 ? 0.01 : 0.05);
    const double due = signal_time();
    return start_ + (age < due ? std::min(next, due) : next);
  }

  /// True if children remain.
  bool reap() {
    while (true) {
      int status = 0;
      rusage usage{};
      const pid_t ended = wait4(-1, &status, WNOHANG, &usage);
      if (ended <= 0) return ended == 0;
      if (ended == child_) {
        outcome_.wall_seconds = steady_seconds() - start_;
        outcome_.wait_status = status;
        child_ = 0;
      }
      for (const timeval& time : {usage.ru_utime, usage.ru_stime}) {
        outcome_.cpu_seconds += static_cast<double>(time.tv_sec * 1'000'000 + time.tv_usec) / 1e6;
      }
      outcome_.peak_memory = std::max<std::uint64_t>(outcome_.peak_memory, usage.ru_maxrss * 1024);
    }
  }

  /// Since the start.
  double signal_time() const {
    return request_.signal_after_seconds + std::min(lost_.seconds(), request_.most_lost_seconds);
  }

  void measure_lost_time(const std::vector<pid_t>& processes, double planned_time) {
    if (is_killed_) return;
    const double now = steady_seconds();
    Activity activity = activity_of(processes);
    activity.cpu_seconds += outcome_.cpu_seconds;  // Of those that we have reaped.
    lost_.look(now - std::exchange(last_look_, now), now - planned_time, activity);
    outcome_.ended_suspended = lost_.is_suspended();
  }

  void enforce_limits(const std::vector<pid_t>& processes) {
    std::uint64_t memory = resident_memory(processes);
    if (memory > request_.memory_limit && processes.size() > 1) {
      memory = proportional_memory(processes);
    }
    outcome_.peak_memory = std::max(outcome_.peak_memory, memory);
    const double overdue = steady_seconds() - start_ - signal_time();
    std::string& stopped_by = outcome_.stopped_by;
    if (memory > request_.memory_limit || overdue > seconds_from_term_to_kill) {
      if (stopped_by != "memory watch") stopped_by = overdue > 0 ? "SIGKILL" : "memory watch";
      signal_all(processes, SIGKILL);
      is_killed_ = true;
    } else if (overdue > 0 && stopped_by.empty()) {
      stopped_by = "SIGTERM";
      signal_all(processes, SIGTERM);
    }
  }

  const RunRequest& request_;
  Capture output_;
  Capture errors_{megabyte};
  ProcessOutcome outcome_;
  LostTime lost_;
  pid_t child_ = 0;
  bool is_killed_ = false;
  double start_ = 0;
  double last_look_ = 0;
};

std::optional<ProcessOutcome> serve(const RunRequest& request, const std::string& folder,
                                    Events& events) {
  try {
    if (request.command.empty()) return Watch(request).run(folder, events);
    if (mkdir(folder.c_str(), 0700) != 0) throw_errno("cannot make " + folder);
    auto outcome = Watch(request).run(folder, events);
    remove_folder(folder);
    return outcome;
  } catch (const std::exception& error) {
    ProcessOutcome outcome;
    outcome.keeper_failure = error.what();
    return outcome;
  }
}

/// A child's peak memory starts from ours, which one run's long output must not raise for the next.
void forget_peak_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  const Descriptor control(open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC));
  write_all(control.get(), "5");
}

}  // namespace

void keep_runs(const std::string& scratch) {
  struct stat input {};
  if (fstat(STDIN_FILENO, &input) != 0 || !S_ISSOCK(input.st_mode) || !is_scratch_name(scratch)) {
    throw InputError("only a sweep can use this command");
  }
  Events events;
  // Under another name than the sweep's, it survives a kill by name and can clean up.
  prctl(PR_SET_NAME, "run-keeper");
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  // A month of crashes must not fill the disk with core dumps.
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  for (std::uint64_t served = 0; !events.dismissed();) {
    if (!events.wait(-1)) continue;
    const auto message = receive_message(events.socket());
    if (!message) return remove_folder(scratch);
    const std::string folder =
        scratch + "/run-" + std::to_string(getpid()) + '-' + std::to_string(++served);
    std::size_t output_size = 0;
    if (const auto outcome = serve(unpack<RunRequest>(*message), folder, events)) {
      send_message(events.socket(), pack(*outcome));
      output_size = outcome->output.size() + outcome->errors.size();
    }
    if (output_size > megabyte / 8) forget_peak_memory();
  }
}

}  // namespace seesaw
