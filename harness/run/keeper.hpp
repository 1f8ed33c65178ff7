#pragma once

#include <sys/types.h>

#include <atomic>
#include <optional>
#include <string>

#include "harness/run/protocol.hpp"
#include "harness/support/system.hpp"

// A keeper is a small process that starts one run at a time, enforces its limits and kills whatever
// it leaves behind. It has its own session and watches a socket to the sweep, so it does so even
// after the sweep's whole process group is killed.
namespace seesaw {

/// The keeper's side: serves requests on standard input. Once the sweep is gone, it removes the
/// sweep's scratch folder.
void keep_runs(const std::string& scratch);

/// The sweep's side. Starts its keeper when first needed.
class Keeper {
 public:
  explicit Keeper(std::string scratch) : scratch_(std::move(scratch)) {}
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper() { dismiss(); }

  /// Nothing if `stop` was set or the keeper was killed. Either way no process of the run is left.
  std::optional<ProcessOutcome> run(const RunRequest& request, const std::atomic<bool>& stop);

 private:
  void start();
  void dismiss();

  std::string scratch_;
  pid_t process_ = 0;
  Descriptor socket_;
};

}  // namespace seesaw
