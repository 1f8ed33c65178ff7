// With stand-ins for Slurm's commands. slurm.sh tests the rest on a real one.

#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

using Slurm = SweepTest;

TEST_F(Slurm, SaysThatTheArrayRunsWhenOnlyItsMergeIsRefused) {
  configure(R"("auto")");
  write("prefix/bin/squeue", "#!/bin/sh\n");
  write("prefix/bin/sbatch",
        "#!/bin/sh\ncase $* in *--dependency*) exit 1 ;; esac\necho '41;here'\n");
  run("chmod +x prefix/bin/*");
  sweep("--slurm", 1, "job array 41 is submitted, but the job that merges it is not");
}

}  // namespace
}  // namespace seesaw::testing
