#pragma once

#include <atomic>

namespace seesaw::cli {

/// Makes Ctrl-C end the process at once with exit_interrupted.
void exit_on_interrupt();

/// From now on SIGINT and SIGTERM only set the returned flag. Another one, a second or more later,
/// ends the process.
const std::atomic<bool>& catch_interrupt();

}  // namespace seesaw::cli
