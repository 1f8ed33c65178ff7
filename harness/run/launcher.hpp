#pragma once

#include <mutex>

#include "harness/config/placeholders.hpp"
#include "harness/plan.hpp"
#include "harness/run/protocol.hpp"

namespace seesaw {

/// Turns the tasks of one variant into requests for a keeper.
class Launcher {
 public:
  /// Throws InputError if an external solver's program cannot be found.
  Launcher(const Plan& plan, std::uint32_t variant);

  RunRequest request(const Task& task, const std::string& graph_file,
                     std::uint64_t memory_limit) const;

  /// Of an external solver's program as it is now, and of the scripts that its command names.
  std::string program_hash();

 private:
  Placeholders values_for(const Task& task, const std::string& graph_file,
                          std::uint64_t memory_limit) const;

  const Plan& plan_;
  const SweepVariant& variant_;
  int cores_;
  Placeholders places_;  ///< Only those that are the same for every run.
  /// For each argument, the absolute path of the program or script that it names, or nothing.
  std::vector<std::string> files_;
  std::mutex mutex_;
  std::string stamp_;
  std::string hash_;
};

}  // namespace seesaw
