#include "harness/slurm/jobs.hpp"

#include <algorithm>

#include "graph/names.hpp"
#include "harness/data/folders.hpp"
#include "harness/slurm/call.hpp"
#include "harness/slurm/site.hpp"
#include "harness/slurm/submissions.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

// Names and paths reach the jobs as arguments and files, so no shell ever reads them.
constexpr const char* job_script =
    "#!/bin/sh\nexec \"$@\" ${SLURM_ARRAY_TASK_ID:+\"$SLURM_ARRAY_TASK_ID\"}\n";

SlurmJob submit_tasks(const JobArray& array, const std::string& numbers) {
  const Wishes& wishes = array.wishes;
  std::vector<std::string> flags = {"--array=" + numbers, log_flag(array.folder, "task-%a.log"),
                                    "--cpus-per-task=" + std::to_string(wishes.cpus)};
  flags.insert(flags.end(), wishes.flags.begin(), wishes.flags.end());
  flags.push_back("--job-name=" + job_name(array.folder));
  return submit_job(array.folder, wishes, array.minutes, array.memory_mb, flags, array.command);
}

}  // namespace

SlurmJob submit_job(const fs::path& folder, const Wishes& wishes, std::int64_t minutes,
                    std::int64_t memory_mb, const std::vector<std::string>& flags,
                    const std::vector<std::string>& command) {
  std::vector<std::string> line = {"sbatch", "--parsable", "--open-mode=append",
                                   "--chdir=" + folder.string(),
                                   "--time=" + std::to_string(minutes == no_limit ? 0 : minutes)};
  if (memory_mb > 0) line.push_back("--mem=" + std::to_string(memory_mb) + 'M');
  if (!wishes.partition.empty()) line.push_back("--partition=" + wishes.partition);
  if (!wishes.account.empty()) line.push_back("--account=" + wishes.account);
  if (!wishes.qos.empty()) line.push_back("--qos=" + wishes.qos);
  line.insert(line.end(), flags.begin(), flags.end());
  line.insert(line.end(), {(folder / "job.sh").string(), program_path().string()});
  line.insert(line.end(), command.begin(), command.end());
  // The answer is "ID" or "ID;CLUSTER", perhaps below a site's own notices.
  const std::string reply = call_slurm(line, wishes.clusters);
  SlurmJob job;
  for (const std::string_view answer : split_lines(reply)) {
    const std::size_t end = std::min(answer.find_first_not_of("0123456789"), answer.size());
    if (end == 0 || (end < answer.size() && answer[end] != ';')) continue;
    job = {std::string(answer.substr(0, end)),
           std::string(answer.substr(std::min(end + 1, answer.size())))};
  }
  return job;
}

/// Slurm reads the whole path as a pattern. A backslash anywhere turns %a off, and the tasks then
/// share one log.
std::string log_flag(const fs::path& folder, const std::string& name) {
  const char special = folder.string().find('\\') == std::string::npos ? '%' : '\\';
  std::string flag = "--output=";
  for (const char letter : folder.string()) flag.append(letter == special ? 2 : 1, letter);
  return flag + '/' + name;
}

SlurmJob submit_new_array(const JobArray& array, std::size_t count,
                          const std::function<void()>& write_files) {
  const fs::path& folder = array.folder;
  SlurmJob job;
  try {
    fs::create_directories(folder);
    write_files();
    write_file(folder / "job.sh", job_script);
    record_clusters(folder,
                    array.wishes.clusters.empty() ? local_cluster() : array.wishes.clusters);
    job = submit_tasks(array, "0-" + std::to_string(count - 1));
  } catch (const std::runtime_error& error) {
    // Should the array be queued all the same, its tasks find no plan and run nothing.
    std::error_code ignored;
    fs::remove_all(folder, ignored);
    throw std::runtime_error(std::string(error.what()) +
                             ", so nothing is submitted. The array had " + counted(count, "task") +
                             " of " + duration_text(60.0 * array.minutes) +
                             "; if your account may have less, lower --tasks or --time");
  }
  try {
    if (!job.cluster.empty()) record_clusters(folder, job.cluster);
  } catch (const std::runtime_error&) {
    // The first note names this cluster among others.
  }
  return job;
}

SlurmJob submit_again(JobArray array, const std::vector<int>& tasks) {
  array.wishes.clusters = recorded_clusters(array.folder, local_cluster());
  std::vector<std::string> numbers;
  numbers.reserve(tasks.size());
  for (const int task : tasks) numbers.push_back(std::to_string(task));
  return submit_tasks(array, join(numbers, ","));
}

std::string array_name(const SlurmJob& array) {
  return "job array " + array.id + (array.cluster.empty() ? "" : " on cluster " + array.cluster);
}

std::string asking_text(int cpus, std::int64_t memory_mb, std::int64_t minutes) {
  return "Each task asks for " + counted(cpus, "core") +
         (memory_mb > 0 ? ", " + std::to_string(memory_mb) + " MB" : "") + " and " +
         (minutes == no_limit ? "no time limit" : duration_text(60.0 * minutes));
}

}  // namespace seesaw
