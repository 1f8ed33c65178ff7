#include "harness/support/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <mutex>

#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

struct Console {
  Console() { logger.set_pattern(has_status_line() ? "%v" : "%Y-%m-%d %H:%M:%S %v"); }

  spdlog::logger logger{"seesaw", std::make_shared<spdlog::sinks::stderr_sink_st>()};
  std::mutex mutex;
  std::string status_line;
};

Console& console() {
  static Console one;
  return one;
}

void draw(const std::string& line) { write_all(STDERR_FILENO, '\r' + line + "\x1b[K"); }

void log(spdlog::level::level_enum level, const std::string& message) {
  Console& out = console();
  const std::lock_guard lock(out.mutex);
  const std::string line = printable(message);
  if (!out.status_line.empty()) draw("");
  out.logger.log(level, spdlog::string_view_t(line));
  if (!out.status_line.empty()) draw(out.status_line);
}

}  // namespace

void log_info(const std::string& message) { log(spdlog::level::info, message); }
void log_warning(const std::string& message) { log(spdlog::level::warn, "warning: " + message); }
void log_error(const std::string& message) { log(spdlog::level::err, "ERROR: " + message); }

bool has_status_line() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && (terminal == nullptr || std::string(terminal) != "dumb");
}

void show_status_line(const std::string& line) {
  Console& out = console();
  const std::lock_guard lock(out.mutex);
  if (line.empty() && out.status_line.empty()) return;
  winsize window{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  // A line that wraps cannot be redrawn.
  out.status_line = printable(line).substr(0, (known ? window.ws_col : 100) - 1);
  draw(out.status_line);
}

}  // namespace seesaw
