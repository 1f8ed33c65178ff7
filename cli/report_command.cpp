#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "cli/commands.hpp"
#include "harness/data/folders.hpp"
#include "harness/support/system.hpp"
#include "seesaw/graph.hpp"

namespace seesaw::cli {
namespace {

struct ReportArguments {
  std::string database;
  std::string folder;
  std::vector<std::string> pairs;
};

/// The user's own scripts in the current folder are not modules. PYTHONSAFEPATH would say so, but
/// only to Python 3.11 and later.
std::string outside_current_folder(const std::string& code) {
  return "import sys; sys.path[:] = filter(None, sys.path); " + code;
}

bool has_packages(const std::string& python) {
  const std::vector<std::string> words = {python, "-c",
                                          outside_current_folder("import jinja2, matplotlib")};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_WRONLY, 0);
  }
  pid_t child = 0;
  const int error = posix_spawnp(&child, python.c_str(), &actions, nullptr,
                                 argument_pointers(words).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  return error == 0 && waitpid(child, &status, 0) == child && status == 0;
}

/// The first python3 on the PATH may be a virtual environment that cannot see Debian's packages.
std::string find_python() {
  std::vector<std::string> candidates = {"python3", "/usr/bin/python3"};
  const char* const chosen = std::getenv("SEESAW_PYTHON");
  if (chosen != nullptr && *chosen != '\0') candidates = {chosen};
  std::string tried;
  for (const std::string& python : candidates) {
    if (has_packages(python)) return python;
    tried += (tried.empty() ? "" : " and ") + python;
  }
  throw std::runtime_error(
      "a report needs Python 3 with matplotlib and Jinja2 (tried " + tried +
      "). Install them with 'sudo apt-get install python3-matplotlib python3-jinja2' or "
      "'python3 -m pip install matplotlib jinja2', or name an interpreter in SEESAW_PYTHON");
}

int run_report(const ReportArguments& arguments) {
  if (access(arguments.database.c_str(), R_OK) != 0) {
    throw InputError(arguments.database + ": " + std::strerror(errno));
  }
  const std::filesystem::path plots = resource_folder() / "plots";
  if (!std::filesystem::is_directory(plots / "seesaw_report")) {
    throw std::runtime_error("the report package is not in " + plots.string() +
                             "; build or install seesaw again");
  }
  std::string search_path = plots;
  const char* const inherited = std::getenv("PYTHONPATH");
  if (inherited != nullptr && *inherited != '\0') search_path += std::string(":") + inherited;
  setenv("PYTHONPATH", search_path.c_str(), 1);

  std::vector<std::string> words = {
      find_python(), "-B", "-c",
      outside_current_folder(
          "import runpy; runpy.run_module('seesaw_report', run_name='__main__')")};
  if (!arguments.folder.empty()) words.push_back("--out=" + arguments.folder);
  for (std::size_t i = 0; i + 1 < arguments.pairs.size(); i += 2) {
    words.insert(words.end(), {"--compare", arguments.pairs[i], arguments.pairs[i + 1]});
  }
  words.insert(words.end(), {"--", arguments.database});
  execvp(words[0].c_str(), argument_pointers(words).data());
  throw std::runtime_error("cannot run " + words[0] + ": " + std::strerror(errno));
}

}  // namespace

Command report_command() {
  const auto arguments = std::make_shared<ReportArguments>();
  return {.name = "report",
          .summary = "Make figures, tables and a web page from a sweep's results",
          .example = "seesaw report results/quick.db --out results/quick-report",
          .options = {{"DB", "", "The result database", &arguments->database, true},
                      {"--out", "DIR", "Where to write; by default NAME-report beside the database",
                       &arguments->folder},
                      {"--compare", "A B", "Two variants for the scatter plots; may be repeated",
                       &arguments->pairs}},
          .run = [arguments] { return run_report(*arguments); }};
}

}  // namespace seesaw::cli
