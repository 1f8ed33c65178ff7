#pragma once

#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {

/// The stand-ins know two clusters, "here" and "far". Each file in queue/ lists a cluster's tasks,
/// and "calls" has sbatch's command lines.
class SlurmTest : public SweepTest {
 protected:
  SlurmTest() {
    stand_in("sbatch", R"sh(
      [[ $1 == --version ]] && exit
      [[ -e refuse && $* == *"$(<refuse)"* ]] && exit 1
      echo "$*" >>calls
      mkdir -p queue
      [[ $tasks == *-* ]] && tasks=$(seq "${tasks%-*}" "${tasks#*-}")
      for task in ${tasks//,/ }; do echo "$task $name"; done >>"queue/$cluster"
      echo "Welcome to $cluster"
      [[ $cluster == here ]] && echo 41 || echo "41;$cluster")sh");
    stand_in("squeue", R"sh(
      [[ -e $cluster-is-down ]] && exit 1
      echo "CLUSTER: $cluster"
      echo "N/A "
      cat "queue/$cluster" 2>/dev/null || true)sh");
    stand_in("scontrol", R"sh(
      [[ $* == *config* ]] && echo "ClusterName = $cluster" && exec cat config
      echo "PartitionName=short Default=YES MaxTime=01:00:00 MaxMemPerNode=UNLIMITED"
      echo "PartitionName=long Default=NO MaxTime=2-00:00:00 DefMemPerCPU=5000")sh");
    stand_in("sinfo", "cat nodes");
    write("config", "MaxArraySize = 1001\n");
    write("nodes", "4000\n64000\n");
  }

  void stand_in(const std::string& command, const std::string& body) const {
    write("prefix/bin/" + command, R"sh(#!/bin/bash
      cluster=${SLURM_CLUSTERS:-${LOGIN_CLUSTER:-here}}
      for word; do
        case $word in
          --clusters=*) cluster=${word##*[=,]} ;;
          --job-name=*) name=${word#*=} ;;
          --array=*) tasks=${word#*=} ;;
        esac
      done
      )sh" + body + '\n');
    std::filesystem::permissions(folder / "prefix/bin" / command,
                                 std::filesystem::perms::owner_all);
  }

  static bool has(const std::string& line, const std::string& text) {
    return line.find(text) != std::string::npos;
  }
};

}  // namespace seesaw::testing
