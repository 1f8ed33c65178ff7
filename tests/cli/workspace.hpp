#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace seesaw::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// A temporary folder in which a test runs shell commands, with `seesaw` installed as a user has
/// it. The user's own graphs are out of its sight, and so is the public server.
class Workspace : public ::testing::Test {
 protected:
  Workspace() {
    namespace fs = std::filesystem;
    std::string pattern = fs::temp_directory_path() / "seesaw-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no temporary folder");
    folder = fs::canonical(pattern);
    fs::create_directories(folder / "prefix/bin");
    fs::create_directories(folder / "prefix/share/seesaw");
    fs::copy_file(SEESAW_PROGRAM, folder / "prefix/bin/seesaw");
    for (const char* part : {"configs", "plots"}) {
      fs::create_directory_symlink(fs::path(SEESAW_SOURCE) / part,
                                   folder / "prefix/share/seesaw" / part);
    }
  }
  ~Workspace() override { std::filesystem::remove_all(folder); }

  void write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((folder / name).parent_path());
    std::ofstream(folder / name) << text;
  }

  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(folder / name).rdbuf();
    return text.str();
  }

  Outcome run(const std::string& command) const {
    write(".script",
          "cd \"$(dirname \"$0\")\"; unset SEESAW_DATA XDG_DATA_HOME\n"
          "export HOME=$PWD/home PATH=$PWD/prefix/bin:$PATH no_proxy=127.0.0.1\n"
          "export SEESAW_MIRROR=file://$PWD/mirror\n"
          "exec >.out 2>.err </dev/null\n" +
              command + "\n");
    const int status = std::system(("bash '" + (folder / ".script").string() + "'").c_str());
    return {WEXITSTATUS(status), read(".out"), read(".err")};
  }

  /// Expects the status, and the text in one of the two outputs.
  void expect(const std::string& command, int status, const std::string& text) const {
    const Outcome outcome = run(command);
    const std::string both = outcome.out + outcome.err;
    EXPECT_EQ(outcome.status, status) << command << "\n" << both;
    EXPECT_NE(both.find(text), std::string::npos) << command << "\n" << both;
  }

  std::filesystem::path folder;
};

}  // namespace seesaw::testing
