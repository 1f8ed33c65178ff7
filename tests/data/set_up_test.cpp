// The scripts and the report on a machine where the user is not root and Python is old.

#include "tests/cli/workspace.hpp"

namespace seesaw::testing {
namespace {

/// A checkout that needs one library, and can do without another, where apt can install nothing.
class SetUpScript : public Workspace {
 protected:
  SetUpScript() {
    write("scripts/packages.txt",
          "build libneeded-dev header seesaw_needed.h the needed library\n"
          "build libspare-dev  header seesaw_spare.h  the spare library (optional)\n");
    std::filesystem::copy_file(SEESAW_SOURCE "/scripts/set-up.sh", folder / "scripts/set-up.sh");
    for (const std::string command : {"apt-get", "sudo"}) {
      write("prefix/bin/" + command, "#!/bin/sh\nexit 100\n");
    }
    run("chmod +x prefix/bin/*");
  }

  static std::string set_up(const std::string& variables) {
    return "unset CMAKE_PREFIX_PATH CONDA_PREFIX SEESAW_NO_INSTALL; " + variables +
           R"( bash -euo pipefail -c 'source scripts/set-up.sh; install_missing build
               echo "CMake looks in [${CMAKE_PREFIX_PATH:-}]" | sed "s,$PWD/,,g"')";
  }
};

TEST_F(SetUpScript, FindsLibrariesUnderAPrefixAndDoesWithoutOptionalOnes) {
  expect(set_up(""), 1, "the needed library (Debian: libneeded-dev)");
  write("my libs/usr/include/seesaw_needed.h", "");
  expect(set_up("CMAKE_PREFIX_PATH='absent:my libs'"), 0, "[my libs:my libs/usr]");
  expect(set_up("CMAKE_PREFIX_PATH=\"$PWD/my libs/usr/\""), 0, "[my libs/usr:my libs]");
  expect(set_up("CMAKE_PREFIX_PATH='my libs'"), 0, "without these:\n  the spare library");
}

TEST_F(SetUpScript, InstallsTheOthersIfThisSystemLacksAPackage) {
  write("prefix/bin/sudo", "#!/bin/sh\nexec \"$@\"\n");
  write("prefix/bin/apt-cache", "#!/bin/sh\necho \"$2\" | grep spare\n");
  write("prefix/bin/apt-get",
        "#!/bin/sh\ncase $* in *needed*) exit 100 ;; *spare*) touch libs/seesaw_spare.h ;; esac\n");
  run("chmod +x prefix/bin/*; mkdir libs");
  expect(set_up("CPATH=libs"), 1, "here:\n  the needed library (Debian: libneeded-dev)\nInstall");
}

TEST_F(SetUpScript, UsesACondaEnvironmentOnlyIfItIsNeeded) {
  write("conda/include/seesaw_needed.h", "");
  write("module/include/seesaw_needed.h", "");
  expect(set_up("CONDA_PREFIX=$PWD/conda"), 0, "[conda]");
  expect(set_up("CONDA_PREFIX=$PWD/conda CMAKE_PREFIX_PATH=module"), 0, "[module]");
}

using OldPython = Workspace;

TEST_F(OldPython, AReportRunsNoScriptOfTheCurrentFolder) {
  write("python3.10", "#!/bin/sh\nunset PYTHONSAFEPATH\nexec $REAL_PYTHON \"$@\"\n");
  for (const std::string module : {"argparse", "jinja2", "runpy"}) {
    write(module + ".py", "open('ran', 'w')\n");
  }
  write("empty.db", "");
  expect(". '" SEESAW_SOURCE
         "/scripts/set-up.sh'; chmod +x python3.10\n"
         "export REAL_PYTHON=$(python_with matplotlib,jinja2)\n"
         "SEESAW_PYTHON=./python3.10 seesaw report empty.db",
         2, "empty.db");
  EXPECT_FALSE(std::filesystem::exists(folder / "ran"));
}

}  // namespace
}  // namespace seesaw::testing
