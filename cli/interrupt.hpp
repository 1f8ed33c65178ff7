#pragma once

namespace seesaw::cli {

/// Makes Ctrl-C end the process with exit_interrupted. See catch_interrupt() for the alternative.
void exit_on_interrupt();

}  // namespace seesaw::cli
