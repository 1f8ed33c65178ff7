#include "solvers/saving/divisions.hpp"

#include <algorithm>

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr const char* part_extension = ".checkpoint";

/// Sorted. Empty if it is no folder.
std::vector<fs::path> entries_of(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> entries(fs::directory_iterator(folder, error), {});
  std::sort(entries.begin(), entries.end());
  return entries;
}

struct MergedFolder {
  Division division;
  bool has_parts = false;
  bool is_foreign = false;
};

std::optional<Checkpoint> read_part(const fs::path& file, const CheckpointFile& whole) {
  try {
    const auto text = read_if_present(file);
    if (text) return Checkpoint::parse(*text);
  } catch (const InputError& error) {
    whole.warn(file.string() + ": " + error.what() + "; its work counts as not done");
  }
  return std::nullopt;
}

MergedFolder merge_folder(const fs::path& folder, CheckpointFile& whole) {
  MergedFolder merged{{folder}};
  Division& division = merged.division;
  for (const fs::path& file : entries_of(folder)) {
    if (file.extension() != part_extension) continue;
    merged.has_parts = true;
    const std::optional<Checkpoint> part = read_part(file, whole);
    const std::optional<std::size_t> place = part ? part->part() : std::nullopt;
    if (!part || !place) continue;
    try {
      if (!whole.checkpoint().merge(whole.graph(), *part)) continue;
    } catch (const InputError& error) {
      if (!merged.is_foreign) whole.warn(file.string() + ": " + error.what() + "; it is left out");
      merged.is_foreign = true;
      continue;
    }
    // No task works on a copy under another name.
    if (file != part_file(folder, *place)) continue;
    ++division.part_count;
    if (part->finished()) continue;
    division.unfinished.insert(*place);
    if (part->effort().runs == 0) division.not_begun.insert(*place);
  }
  return merged;
}

}  // namespace

fs::path divisions_home(const CheckpointFile& whole) { return whole.path().string() + ".slurm"; }

fs::path part_file(const fs::path& folder, int part) {
  return folder / ("task-" + std::to_string(part) + part_extension);
}

std::optional<Division> merge_parts(CheckpointFile& whole) {
  if (whole.checkpoint().finished()) return std::nullopt;
  std::optional<Division> current;
  std::vector<fs::path> out_of_date;
  bool has_parts = false;
  for (const fs::path& folder : entries_of(divisions_home(whole))) {
    MergedFolder merged = merge_folder(folder, whole);
    has_parts = has_parts || merged.has_parts;
    // A user's copy of the folder has a longer name, and so comes later.
    if (merged.division.part_count > 0 && !current) {
      current = std::move(merged.division);
    } else if (merged.has_parts && !merged.is_foreign) {
      out_of_date.push_back(folder);
    }
  }
  if (has_parts) whole.save(whole.checkpoint());
  for (const fs::path& folder : out_of_date) dismiss(folder);
  return current;
}

void dismiss(const fs::path& folder) {
  std::error_code ignored;  // What stays is merged again, to no effect.
  for (const fs::path& entry : entries_of(folder)) {
    if (entry.extension() != ".log") fs::remove_all(entry, ignored);
  }
  fs::remove(folder, ignored);
}

}  // namespace seesaw
