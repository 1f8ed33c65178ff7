#include "harness/data/folders.hpp"

#include <pwd.h>
#include <unistd.h>

#include <cstdlib>
#include <optional>

#include "harness/data/embedded.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> installed_folder() {
  const fs::path folder = program_path().parent_path() / share_folder_from_program();
  std::error_code error;
  if (!fs::is_directory(folder / "configs", error)) return std::nullopt;
  return folder.lexically_normal();
}

fs::path home_folder() {
  if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') return home;
  const passwd* const user = getpwuid(getuid());
  return user != nullptr ? fs::path(user->pw_dir) : fs::current_path();
}

}  // namespace

fs::path program_path() { return fs::read_symlink("/proc/self/exe"); }

fs::path resource_folder() { return installed_folder().value_or(source_folder()); }

fs::path user_folder() {
  fs::path checkout = source_folder();
  if (!installed_folder() && access(checkout.c_str(), W_OK) == 0) return checkout;
  const char* const data_home = std::getenv("XDG_DATA_HOME");
  if (data_home != nullptr && *data_home == '/') return fs::path(data_home) / "seesaw";
  return home_folder() / ".local/share/seesaw";
}

fs::path find_config(const std::string& argument) {
  fs::path given = argument;
  std::error_code error;
  if (fs::exists(given, error) && !fs::is_directory(given, error)) return given;
  const fs::path configs = resource_folder() / "configs";
  if (given.parent_path().empty() || given.parent_path() == "configs") {
    fs::path shipped = configs / given.filename();
    if (shipped.extension() != ".json") shipped += ".json";
    if (fs::is_regular_file(shipped, error)) return shipped;
  }
  throw InputError(argument + ": no such file, and no config of that name in " + configs.string());
}

}  // namespace seesaw
