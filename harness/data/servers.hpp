#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/data/download.hpp"
#include "harness/data/partial_file.hpp"

namespace seesaw {

/// Downloads with retries, and remembers which servers are down or have asked for a pause.
class Servers {
 public:
  explicit Servers(const FetchOptions& options) : options_(options) {}

  /// Saves the first of `addresses` that exists, and returns its address. Otherwise returns an
  /// empty string, having reported why unless that was said before.
  std::string get(const std::vector<std::string>& addresses, PartialFile& file,
                  std::uint64_t most_bytes);

  /// False once the address's server is given up.
  bool may_answer(const std::string& address);

 private:
  struct Server {
    bool is_given_up = false;
    int failures_in_a_row = 0;
    double ready_at = 0;  ///< On the steady clock.
  };
  Server& server_of(const std::string& address);
  Transfer try_repeatedly(const std::string& address, PartialFile& file, std::uint64_t most_bytes);

  const FetchOptions& options_;
  std::map<std::string, Server> servers_;
  bool has_libcurl_ = true;
};

}  // namespace seesaw
