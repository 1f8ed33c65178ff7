#include "harness/missing_graphs.hpp"

#include "graph/names.hpp"
#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

/// The same sweep with --fetch, less the flags that would make it do nothing or repeat runs.
std::string command_that_fetches() {
  const std::vector<std::string> command_line = own_command_line();
  std::vector<std::string> words;
  for (std::size_t i = 0; i < command_line.size(); ++i) {
    const std::string& word = command_line[i];
    if (word == "--retry") {
      ++i;
    } else if (word != "--fetch" && word != "--dry-run" && !word.starts_with("--retry=")) {
      words.push_back(shell_word(word));
    }
  }
  return join(words, " ") + " --fetch";
}

}  // namespace

void warn_of_missing(const Plan& plan) {
  std::vector<std::string> known;
  for (const CatalogueEntry& entry : catalogue()) known.push_back(entry.name);
  std::vector<std::string> to_fetch;
  for (const Instance& graph : plan.missing) {
    if (find_entry(graph.name) != nullptr) {
      to_fetch.push_back(graph.name);
    } else if (graph.name.find_first_of("/*?") != std::string::npos) {
      log_warning("skipping " + graph.name + ": no such file in " + plan.settings.folder);
    } else {
      log_warning("skipping " + graph.name + ": no such file in " + plan.settings.folder +
                  ", and no graph of that name; the nearest is " + nearest_name(graph.name, known));
    }
  }
  if (to_fetch.empty()) return;
  log_warning("skipping " + counted(to_fetch.size(), "missing graph") +
              " (see --data and --fetch): " + join(to_fetch, ", "));
  log_warning("the results lack " + counted(to_fetch.size(), "graph") +
              "; to download and run what is missing: " + command_that_fetches());
}

}  // namespace seesaw
