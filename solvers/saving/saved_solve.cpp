#include "solvers/saving/saved_solve.hpp"

#include "solvers/saving/divisions.hpp"

namespace seesaw {

SavedSolve solve_and_save(CheckpointFile& file, const SolveOptions& options, double every_seconds) {
  Checkpoint& checkpoint = file.checkpoint();
  if (const std::optional<Division> division = merge_parts(file)) {
    dismiss(division->folder);
    if (!division->unfinished.empty() && !checkpoint.finished()) {
      file.warn("this run takes over what the tasks in " + division->folder.string() +
                " have saved; any that are still queued will end by themselves");
    }
  }
  const Pauses pauses{every_seconds, [&](const Checkpoint& now) { file.try_save(now); }};
  SolveResult result = solve(file.graph(), options, checkpoint, pauses);
  return {std::move(result), checkpoint.effort(), file.try_save(checkpoint)};
}

}  // namespace seesaw
