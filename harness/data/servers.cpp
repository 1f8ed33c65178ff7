#include "harness/data/servers.hpp"

#include <algorithm>

#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

constexpr double longest_pause_seconds = 600;
constexpr int most_failures_in_a_row = 5;

/// A server that limits its rate without saying for how long gets far more time than one that
/// dropped a connection.
double pause_after(const Transfer& transfer, int attempt) {
  const double first = transfer.status == 429 ? 4 : 0.3;
  return transfer.retry_after_seconds.value_or(first * (1 << std::min(attempt, 7)));
}

}  // namespace

Servers::Server& Servers::server_of(const std::string& address) {
  return servers_[address.substr(0, address.find('/', address.find("//") + 2))];
}

bool Servers::may_answer(const std::string& address) {
  return has_libcurl_ && !server_of(address).is_given_up;
}

Transfer Servers::try_repeatedly(const std::string& address, PartialFile& file,
                                 std::uint64_t most_bytes) {
  using enum Transfer::Outcome;
  Server& server = server_of(address);
  for (int attempt = 0;; ++attempt) {
    pause_unless_cancelled(server.ready_at - steady_seconds(), options_.cancel);
    Transfer transfer = download(address, file.emptied(), most_bytes, options_);
    pause_unless_cancelled(0, options_.cancel);
    // A server that has answered once and then cannot be reached may be restarting.
    if (transfer.outcome != worth_retrying && (attempt == 0 || transfer.outcome != unreachable)) {
      return transfer;
    }
    const double pause = pause_after(transfer, attempt);
    if (pause > longest_pause_seconds) {
      return {unreachable, "the server asks us to come back in " + duration_text(pause)};
    }
    // The pause is the server's, so it holds for the next graph too.
    server.ready_at = steady_seconds() + pause;
    if (attempt >= options_.retries) return transfer;
    if (pause >= 2) {
      options_.on_note(address + ": " + transfer.cause + "; waiting " + duration_text(pause));
    }
  }
}

std::string Servers::get(const std::vector<std::string>& addresses, PartialFile& file,
                         std::uint64_t most_bytes) {
  using enum Transfer::Outcome;
  std::string problem;
  for (const std::string& address : addresses) {
    if (!may_answer(address)) return "";
    const Transfer transfer = try_repeatedly(address, file, most_bytes);
    Server& server = server_of(address);
    server.failures_in_a_row =
        transfer.outcome == worth_retrying ? server.failures_in_a_row + 1 : 0;
    if (transfer.outcome == complete) return address;
    if (problem.empty() || transfer.outcome != not_found) problem = address + ": " + transfer.cause;
    if (transfer.outcome == not_found) continue;
    if (transfer.outcome == no_libcurl) {
      has_libcurl_ = false;
      problem = transfer.cause + "; download the graphs by hand, and name their folder with --data";
    } else if (transfer.outcome == unreachable) {
      server.is_given_up = true;
      problem.insert(0, "cannot reach ");
    } else if (server.failures_in_a_row == most_failures_in_a_row) {
      server.is_given_up = true;
      problem += "; giving up on this server";
    }
    break;
  }
  options_.on_problem(problem);
  return "";
}

}  // namespace seesaw
