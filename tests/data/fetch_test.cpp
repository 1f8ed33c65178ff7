#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>

#include "tests/cli/workspace.hpp"
#include "tests/data/server.hpp"

namespace seesaw::testing {
namespace {

using Paths = std::vector<std::string>;

/// Stands in for scc_rt_http, which has six edges.
const std::string graph = "p edge 5 6\ne 1 2\ne 1 3\ne 1 4\ne 2 3\ne 2 4\ne 3 5\n";
const std::string file = "graphs/scc/scc_rt_http.zip";
const Reply whole = reply("200 OK", graph);
const Reply dropped = {whole.bytes.substr(0, whole.bytes.size() - 10)};
const Reply stalled = {dropped.bytes, true};

class Fetch : public Workspace {
 protected:
  static std::string fetch(const Server& server, const std::string& names = "scc_rt_http") {
    return "seesaw data fetch " + names + " --data graphs --mirror " + server.url();
  }

  /// Hidden files too.
  std::string files() const { return run("find graphs -type f").out; }

  /// Starts a fetch, and sends it the signal once it has saved a part of the file.
  Outcome signal_midway(const Server& server, const std::string& signal) const {
    return run(fetch(server) + R"( &
      for _ in $(seq 3000); do [ -s graphs/scc/.partial-* ] && break; sleep 0.02; done
      kill -)" +
               signal + " $!; wait $!");
  }
};

TEST_F(Fetch, FollowsARedirectAndDownloadsOnlyOnce) {
  Server server({reply("302 Found", "", "Location: /moved\r\n"), whole});
  expect(fetch(server), 0, file);
  expect(fetch(server), 0, "0 fetched, 1 already at hand");
  EXPECT_EQ(server.requested_paths(), (Paths{"/scc/scc_rt_http.zip", "/moved"}));
  EXPECT_EQ(read(file), graph);
  expect("seesaw solve scc-rt-http -k 1 --data graphs --json", 0, R"("size": 3)");
}

TEST_F(Fetch, RetriesADroppedConnectionAndAServerError) {
  Server server({dropped, reply("503 Busy"), whole});
  expect(fetch(server), 0, "1 fetched");
  EXPECT_EQ(read(file), graph);
  EXPECT_EQ(files(), file + "\n");
}

TEST_F(Fetch, GivesUpOnAConnectionThatAlwaysDrops) {
  Server server({dropped});
  expect(fetch(server) + " --retries 1", 1, "1 not fetched");
  EXPECT_EQ(std::ranges::count(server.requested_paths(), "/scc/scc_rt_http.zip"), 2);
  EXPECT_EQ(files(), "");
}

TEST_F(Fetch, WaitsAsLongAsTheServerAsks) {
  const Server server({reply("429 Too Many Requests", "", "retry-after: 2\r\n"), whole});
  const auto start = std::chrono::steady_clock::now();
  expect(fetch(server), 0, "waiting 2.0 s");
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::seconds(2));
}

TEST_F(Fetch, LeavesAServerAloneThatAsksForHours) {
  const std::time_t later = std::time(nullptr) + 20 * 3600;
  std::array<char, 64> date{};
  std::strftime(date.data(), date.size(), "%a, %d %b %Y %H:%M:%S GMT", std::gmtime(&later));
  Server server({reply("503 Busy", "", "Retry-After: " + std::string(date.data()) + "\r\n")});
  expect(fetch(server, "realworld"), 1, "come back in 20 h");
  EXPECT_EQ(server.requested_paths().size(), 1);
}

TEST_F(Fetch, GivesUpAServerThatFailsEveryTime) {
  Server server({reply("503 Busy", "", "Retry-After: 0\r\n")});
  expect(fetch(server, "realworld") + " --retries 0", 1, "giving up on this server");
  EXPECT_EQ(server.requested_paths().size(), 5);
}

TEST_F(Fetch, SaysSoWithoutLibcurlAndASweepGoesOn) {
  write("broken/libcurl.so.4", "");
  write("broken/libcurl-gnutls.so.4", "");
  write("c.json", R"({"instances": ["hamming6-4", "soc-karate"], "k": 2, "variants": ["auto"]})");
  const std::string without = "LD_LIBRARY_PATH=$PWD/broken seesaw ";
  expect(without + "data fetch soc-karate", 1, "libcurl");
  expect(without + "sweep c.json --fetch", 0, "1 optimal");
}

TEST_F(Fetch, GoesOnToTheNextGraphAfterA404) {
  write("site/scc_rt_http.zip", graph);
  Server server = Server::of_folder(folder / "site");
  expect(fetch(server, "C125.9 scc_rt_http"), 1, "404");
  Paths first = server.requested_paths();
  first.resize(3);
  EXPECT_EQ(first,
            (Paths{"/dimacs/C125-9.zip", "/download/data/dimacs/C125-9.zip", "/C125-9.zip"}));
  EXPECT_EQ(files(), file + "\n");
}

TEST_F(Fetch, RefusesAWrongFile) {
  const Server other_graph({reply("200 OK", "p edge 2 1\ne 1 2\n")});
  expect(fetch(other_graph), 1, "it has 1 edges, but scc_rt_http has 6");
  const Server page({reply("200 OK", "<!DOCTYPE html>\n<html><body>Log in</body></html>\n")});
  expect(fetch(page), 1, "is the wrong file");
  EXPECT_EQ(files(), "");
}

TEST_F(Fetch, AFailedDownloadLeavesTheOldCopy) {
  write(file, graph);
  Server server({reply("200 OK", "p edge 2 1\ne 1 2\n")});
  expect(fetch(server) + " --force", 1, "is the wrong file");
  EXPECT_EQ(read(file), graph);
}

TEST_F(Fetch, AKillLeavesNoGraphAndTheNextFetchTidiesUp) {
  Server server({stalled, whole});
  EXPECT_EQ(signal_midway(server, "KILL").status, 137);
  EXPECT_EQ(files(), "graphs/scc/.partial-scc_rt_http.zip\n");
  expect("seesaw data list scc_rt_http --data graphs", 0, "missing");
  expect(fetch(server), 0, "1 fetched");
  EXPECT_EQ(files(), file + "\n");
  EXPECT_EQ(read(file), graph);
}

TEST_F(Fetch, CtrlCLeavesNothing) {
  Server server({stalled});
  EXPECT_EQ(signal_midway(server, "INT").status, 130);
  EXPECT_EQ(files(), "");
}

TEST_F(Fetch, StopsAtOnceWhenOffline) {
  const Server refusing({});
  const Outcome outcome = run(fetch(refusing, "realworld"));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 2) << outcome.err;
  EXPECT_NE(outcome.err.find("139 not fetched"), std::string::npos);
}

TEST_F(Fetch, AnInstalledProgramDownloadsToTheUsersFolder) {
  write("mirror/scc/scc_rt_http.zip", graph);
  expect("seesaw data fetch scc_rt_http", 0, "home/.local/share/seesaw/data/scc/scc_rt_http.zip");
  expect("seesaw data check scc_rt_http", 0, "1 ok");
  expect("XDG_DATA_HOME=$PWD/xdg seesaw data fetch scc_rt_http", 0, "xdg/seesaw/data/scc/");
}

TEST_F(Fetch, ASweepFetchesWhatItLacksAndGoesOnWithoutTheRest) {
  write("mirror/scc/scc_rt_http.zip", graph);
  write("c.json", R"({"name": "c", "instances": ["hamming6-4", "scc_rt_http", "soc-karate"],
                      "k": [2], "variants": ["auto"], "cutoff_seconds": 1})");
  const Server refusing({});
  expect("SEESAW_MIRROR=" + refusing.url() + " seesaw sweep c.json --fetch", 0, "2 missing graphs");
  expect("seesaw sweep c.json --fetch", 0, "1 missing graph ");
}

TEST_F(Fetch, CheckFindsAWrongOrMissingFile) {
  write("data/scc_rt_http.clq", "p edge 2 1\ne 1 2\n");
  expect("seesaw data check realworld", 1, "0 ok, 1 wrong, 138 missing");
  write("data/scc_rt_http.clq", graph);
  expect("seesaw data check realworld", 0, "1 ok, 0 wrong, 138 missing");
  expect("seesaw data check soc-karate", 1, "missing  soc-karate");
}

TEST_F(Fetch, GenerateWritesFilesThatAreThenFound) {
  expect("seesaw data generate mann-a9 --data graphs", 0, "graphs/dimacs/MANN_a9.clq");
  expect("seesaw info MANN_a9 --data graphs --json", 0, R"("format": "dimacs", "n": 45, "m": 918)");
}

}  // namespace
}  // namespace seesaw::testing
