#include <cerrno>

#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

/// Older databases, older SQLite, and awkward file systems.
class Storage : public SweepTest {
 protected:
  Storage() { run("cp '" SEESAW_SOURCE "'/tests/harness/fixtures/version1.* ."); }

  /// The start of a command line; mock/file_system.cpp lists the settings.
  static std::string mocked(const std::string& setting) {
    return ". ./functions.sh; export LD_PRELOAD='" SEESAW_MOCK_FILE_SYSTEM "' " + setting + "; ";
  }

  /// From the header, since our commands show every database as the current version.
  int version_of(const std::string& database) const { return read(database).at(63); }
};

constexpr const char* old_columns = R"(
  SELECT instance, suite, k, variant, shuffle, repeat, status, size, upper_bound, tree_size, seconds,
         cutoff_seconds, cpu_seconds, memory_mb, vertices, counters, stopped_by, n, m, graph_hash,
         program_hash, build_id, started_at FROM results ORDER BY 1, 3, 4, 5, 6)";

TEST_F(Storage, ReadingLeavesVersionOneUnchanged) {
  const std::string before = read("version1.db");
  expect("seesaw status version1.db --table", 0, "24 of 24 runs done");
  expect("seesaw compare version1.db", 0, "johnson8-2-4");
  expect("seesaw sweep version1.json --db version1.db --dry-run", 0, "24 planned, 0 to run");
  expect("seesaw merge new.db version1.db", 0, "Added 24 runs");
  EXPECT_EQ(rows("SELECT count(*), sum(audit), sum(disturbed) FROM results", "version1.db"),
            "24,0,0");
  EXPECT_EQ(rows(old_columns, "new.db"), rows(old_columns, "version1.db"));
  EXPECT_EQ(read("version1.db"), before);
  EXPECT_EQ(run("ls version1.db*").out, "version1.db\n");
}

TEST_F(Storage, MigrationSurvivesAKillAtEveryWrite) {
  edit("CREATE VIEW mine AS SELECT count(*) FROM results", "version1.db");
  const std::string before = rows(old_columns, "version1.db");
  int kills = 0;
  // Merging a database into itself does nothing but open it for writing.
  while (run("cp version1.db r.db; " + mocked("KILL_AT_WRITE=" + std::to_string(kills + 1)) +
             "seesaw merge r.db r.db; exit $?")
             .status == 128 + SIGKILL) {
    ++kills;
    run("for file in r.db*; do cp $file copy${file#r}; done");
    ASSERT_EQ(rows(old_columns, "copy.db"), before) << "read after kill " << kills;
    expect("rm copy.db*; seesaw merge r.db r.db", 0, "24 optimal");
    ASSERT_EQ(version_of("r.db"), 2);
    ASSERT_EQ(rows(old_columns), before) << "migrated after kill " << kills;
  }
  EXPECT_GE(kills, 10);
  EXPECT_EQ(version_of("r.db"), 2);
  EXPECT_EQ(rows("SELECT * FROM mine, pragma_integrity_check"), "24,ok");
}

// One view that an old SQLite cannot parse makes the whole file unreadable there.
TEST_F(Storage, NeitherSchemaNorManualNeedsMoreThanSqlite326) {
  expect("seesaw merge version1.db version1.db", 0, "Added 0 runs");
  write("all.sql", rows("SELECT sql FROM sqlite_master", "version1.db"));
  const Outcome newer = run(
      "sed -n '/^```sql/,/^```$/p' '" SEESAW_SOURCE
      "/docs/database.md' >>all.sql\n"
      R"(grep -ioE 'MATERIALIZED|\b(iif|unixepoch|format|concat|ln|log|exp|pow|sqrt|sign|FILTER) ?\(|->|)"
      R"(NULLS (FIRST|LAST)|STRICT|GENERATED|RETURNING|(RIGHT|FULL) JOIN|DISTINCT FROM' all.sql)");
  EXPECT_NE(read("all.sql").find("CREATE VIEW results"), std::string::npos);
  EXPECT_EQ(newer.out + newer.err, "");
}

TEST_F(Storage, WithoutSharedMemoryAnOrdinaryJournalIsUsed) {
  configure(R"("auto")");
  expect(mocked("NO_SHARED_MAPS=1") + "sweep", 0, "write-ahead log does not work");
  EXPECT_EQ(run("ls r.db*").out, "r.db\n");
  EXPECT_EQ(run_count(), "1");
}

TEST_F(Storage, ALogLeftWhereItCannotWorkIsStillRead) {
  configure(R"("auto", )" + script("waits", "[ -e $3/go ] || sleep 1000; echo size 4"));
  shell(": >log; start 2>log; await grep -q optimal log; kill -9 $pid; wait; await all_gone; >go");
  ASSERT_NE(read("r.db-wal"), "");
  for (const std::string setting : {"NO_SHARED_MAPS=1", "NO_LOCKS=38"}) {
    expect(mocked(setting) + "seesaw status r.db", 0, "1 of 2 runs done");
  }
  expect(mocked("NO_SHARED_MAPS=1") + "sweep", 0, "1 of 2 runs to do");
  EXPECT_EQ(run_count(), "2");
}

TEST_F(Storage, WithoutLocksWritersNameTheCauseAndReadersWork) {
  configure(R"("auto")");
  for (const int cause : {ENOSYS, ENOLCK}) {
    const std::string start = mocked("NO_LOCKS=" + std::to_string(cause)) + "timeout 20 seesaw ";
    expect(start + "sweep c.json --db r.db", 2, "r.db: its file system has no locks");
    expect(start + "merge version1.db version1.db", 2, "has no locks");
    expect(start + "status version1.db", 0, "24 of 24 runs done");
  }
}

TEST_F(Storage, AFolderThatCannotBeWrittenIsNamedEvenInADryRun) {
  configure(R"("auto")");
  run("chmod 755 .; mkdir locked; cp version1.db locked; chmod 666 locked/*; chmod 555 locked");
  // Root may write anywhere.
  const std::string as_user =
      geteuid() == 0 ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "";
  for (const std::string flags : {"", " --dry-run"}) {
    for (const std::string database : {"locked/new/r.db", "locked/version1.db", "g.clq/r.db"}) {
      // NOLINTNEXTLINE(performance-inefficient-string-concatenation)
      expect(as_user + "seesaw sweep c.json" + flags + " --db " + database, 2,
             database + ": cannot write in the folder");
    }
  }
  expect(as_user + "seesaw status locked/version1.db", 0, "24 of 24 runs done");
  run("chmod 755 locked");
}

}  // namespace
}  // namespace seesaw::testing
