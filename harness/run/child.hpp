#pragma once

#include <sys/types.h>

#include <string>

#include "harness/run/protocol.hpp"

namespace seesaw {

/// Starts a run in a process group of its own, with its output and errors on the given descriptors.
/// An external solver works in `folder`. The caller must have only one thread.
pid_t start_child(const RunRequest& request, const std::string& folder, int output, int errors);

}  // namespace seesaw
