#pragma once

#include <SQLiteCpp/Database.h>

#include "tests/cli/workspace.hpp"

namespace seesaw::testing {

/// Sweeps c.json into r.db. Every test ends by checking that no process and no scratch file is
/// left.
class SweepTest : public Workspace {
 protected:
  SweepTest() {
    // A square with a diagonal and a tail. Its largest k-plexes have 3, 4 and 4 vertices at k
    // = 1..3.
    write("g.clq", "p edge 6 7\ne 1 2\ne 2 3\ne 3 4\ne 4 1\ne 1 3\ne 4 5\ne 5 6\n");
    write("functions.sh", R"(
      mkdir -p scratch
      sweep() { TMPDIR=$PWD/scratch seesaw sweep c.json --db r.db "$@"; }
      # Sets $pid. The sweep leads a process group, as a shell's job does.
      start() { set -m; TMPDIR=$PWD/scratch seesaw sweep c.json --db r.db "$@" & pid=$!; set +m; }
      await() { for _ in {1..3000}; do "$@" && return; sleep 0.01; done; echo "never: $*" >&2; exit 99; }
      all_gone() { ! grep -qsazxF "TMPDIR=$PWD/scratch" /proc/[0-9]*/environ; }
    )");
  }

  void TearDown() override { EXPECT_EQ(shell("await all_gone; ls -A scratch").out, ""); }

  Outcome shell(const std::string& command) const {
    Outcome outcome = run(". ./functions.sh\n" + command);
    EXPECT_NE(outcome.status, 99) << outcome.err;
    return outcome;
  }

  void configure(const std::string& variants, const std::string& rest = R"("k": 2)",
                 const std::string& instances = R"("g.clq")") const {
    write("c.json",
          "{\"instances\": [" + instances + "],\n\"variants\": [" + variants + "],\n" + rest + "}");
  }

  /// An external solver that is a shell script. It gets the graph, k and the workspace as
  /// arguments.
  std::string script(const std::string& name, const std::string& text,
                     const std::string& more = "") const {
    write(name + ".sh", text + '\n');
    return R"({"name": ")" + name + R"(", "command": ["bash", ")" + name +
           R"json(.sh", "{graph}", "{k}", "{config_dir}"], "size_pattern": "size (\\S+)")json" +
           (more.empty() ? "" : ", " + more) + '}';
  }

  /// Expects the exit status, and the text in one of the two outputs.
  void sweep(const std::string& flags = "", int status = 0, const std::string& text = "") const {
    expect(". ./functions.sh; sweep " + flags, status, text);
  }

  /// The rows, as CSV without a header, joined by spaces.
  std::string rows(const std::string& query, const std::string& database = "r.db") const {
    write("query.sql", query);
    const Outcome outcome = run("seesaw query " + database + " \"$(cat query.sql)\" --csv");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    std::string text = outcome.out.substr(outcome.out.find('\n') + 1);
    if (!text.empty()) text.pop_back();
    for (char& letter : text) letter = letter == '\n' ? ' ' : letter;
    return text;
  }

  /// Changes a database behind the command's back, whatever its version.
  void edit(const std::string& sql, const std::string& database = "r.db") const {
    SQLite::Database((folder / database).string(), SQLite::OPEN_READWRITE).exec(sql);
  }

  std::string run_count() const { return rows("SELECT count(*) FROM runs"); }
};

}  // namespace seesaw::testing
