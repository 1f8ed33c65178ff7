#include "harness/slurm/solve_task.hpp"

#include <algorithm>

#include "graph/io/write.hpp"
#include "harness/slurm/best_board.hpp"
#include "harness/support/log.hpp"
#include "harness/support/packing.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"
#include "solvers/saving/divisions.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr const char* question_file = "question";
constexpr const char* graph_file = "graph.bin";
/// Changes with the members of Question.
constexpr std::string_view question_mark = "seesaw solve 1\n";

struct Question {
  int k = 0;
  std::vector<Vertex> containing;

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.k, self.containing);
  }
};

struct Dismissed : std::exception {};

SolveOptions read_question(const fs::path& folder) {
  const std::optional<std::string> bytes = read_if_present(folder / question_file);
  if (!bytes) throw Dismissed();
  if (!bytes->starts_with(question_mark)) {
    throw InputError(folder.string() + ": not written by this version of seesaw; submit again");
  }
  auto question = unpack<Question>(std::string_view(*bytes).substr(question_mark.size()));
  return {.k = question.k, .containing = std::move(question.containing)};
}

/// Leaves time to save, so as not to depend on the grace that a site gives after SIGTERM.
std::optional<double> seconds_to_search(const SolveTask& task, double seconds_used) {
  if (!task.minutes) return task.cutoff_seconds;
  const double limit = 60.0 * *task.minutes;
  const double left = std::max(0.0, limit - std::min(60.0, limit / 6) - seconds_used);
  return std::min(left, task.cutoff_seconds.value_or(left));
}

void work_on_part(const SolveTask& task, const std::atomic<bool>& cancel) {
  const double start = steady_seconds();
  const fs::path folder = task.folder;
  SolveOptions options = read_question(folder);
  const Graph graph = read_graph(folder / graph_file, {.format = "bin"}).graph;
  CheckpointFile file(part_file(folder, task.number), graph, options, log_warning,
                      CheckpointFile::Kind::part);
  Checkpoint& part = file.checkpoint();
  if (part.finished()) return log_info("the part was finished already");

  BestBoard board(folder / "best", graph, part.vertices().size());
  board.exchange(part);
  options.threads = task.threads;
  options.cancel = &cancel;
  options.cutoff_seconds = seconds_to_search(task, steady_seconds() - start);
  Pauses pauses{.call = [&](Checkpoint& now) {
    if (!fs::exists(folder / question_file)) throw Dismissed();
    board.exchange(now);
    file.try_save(now);
  }};
  if (task.save_every) pauses.every_seconds = *task.save_every;
  log_info("searching, from a k-plex of " + std::to_string(part.vertices().size()));
  solve_part(graph, options, part, pauses);
  if (!fs::exists(folder / question_file)) throw Dismissed();
  file.save(part);
  board.exchange(part);
  log_info((part.finished() ? "finished the part after " : "saved what is left after ") +
           duration_text(steady_seconds() - start) + ", with a k-plex of " +
           std::to_string(part.vertices().size()));
}

}  // namespace

void write_solve_tasks(const fs::path& folder, const Graph& graph, const SolveOptions& options,
                       const std::vector<Part>& parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    write_file(part_file(folder, i), parts[i].checkpoint.text());
  }
  write_graph(graph, Labels(), folder / graph_file);
  write_file(folder / question_file,
             std::string(question_mark) + pack(Question{options.k, options.containing}));
}

void run_solve_task(const SolveTask& task, const std::atomic<bool>& cancel) {
  try {
    work_on_part(task, cancel);
  } catch (const Dismissed&) {
    log_info("the solve has gone on without this part");
  }
}

}  // namespace seesaw
