#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "seesaw/forecast.hpp"
#include "seesaw/list.hpp"
#include "tests/support/known_optima.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

/// Its listing would take years.
Graph endless_graph() {
  std::mt19937_64 random(1);
  return random_graph(300, 0.8, random);
}

TEST(ListInterface, ALimitIsReportedOnlyIfThereAreMore) {
  const Graph five = Graph::from_edges(5, {});
  for (const std::uint64_t limit : {0, 9, 10, 11}) {
    const ListResult result = list_kplexes(five, {.k = 2, .limit = limit, .threads = 2});
    EXPECT_EQ(result.count, std::min<std::uint64_t>(limit, 10));
    EXPECT_EQ(result.status, limit < 10 ? ListStatus::limit : ListStatus::complete);
  }
  EXPECT_EQ(list_kplexes(Graph(), {}).count, 0);
  EXPECT_EQ(list_kplexes(five, {.k = 1'000'000'000}).count_by_size.at(5), 1);
}

TEST(ListInterface, StopsForTheCallbackItsExceptionTheFlagAndTheCutoff) {
  const Graph graph = endless_graph();
  for (const int threads : {1, 2}) {
    ListOptions options{.k = 3, .min_size = 10, .threads = threads};
    int calls = 0;
    const ListResult stopped = list_kplexes(graph, options, [&](auto) { return ++calls < 5000; });
    EXPECT_EQ(stopped.status, ListStatus::stopped);
    EXPECT_EQ(stopped.count, 5000);
    const auto fail = [&](auto) -> bool { throw ++calls; };
    EXPECT_THROW(list_kplexes(graph, options, fail), int);
    EXPECT_EQ(calls, 5001);

    std::atomic<bool> cancel = false;
    options.cancel = &cancel;
    options.on_progress = [&](const ListProgress& progress) { cancel = progress.count > 0; };
    const ListResult cancelled = list_kplexes(graph, options);
    EXPECT_EQ(cancelled.status, ListStatus::cancelled);
    EXPECT_GT(cancelled.count, 0);

    options = {.k = 3, .min_size = 10, .cutoff_seconds = 0.01, .threads = threads};
    EXPECT_EQ(list_kplexes(graph, options).status, ListStatus::timeout);
  }
}

// With a careless order of the vertices, the first roots hold countless k-plexes, none maximal.
TEST(ListInterface, BeginsAtOnceOnARegularGraph) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 512; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (std::popcount(u ^ v) >= 4) edges.emplace_back(u, v);
    }
  }
  const ListOptions options{.k = 2, .min_size = 3, .limit = 1, .cutoff_seconds = 100};
  EXPECT_EQ(list_kplexes(Graph::from_edges(512, edges), options).status, ListStatus::limit);
}

TEST(ListInterface, RefusesBadOptions) {
  const Graph graph = Graph::from_edges(3, {});
  for (const ListOptions& options : std::vector<ListOptions>{{.k = 0},
                                                             {.min_size = 0},
                                                             {.containing = {3}},
                                                             {.cutoff_seconds = NAN},
                                                             {.threads = -1}}) {
    EXPECT_THROW(list_kplexes(graph, options), InputError);
  }
  EXPECT_THROW(solve(graph, {.containing = {3}}), InputError);
  EXPECT_THROW(solve(graph, {.variant = find_variant("kplex"), .containing = {0}}), InputError);
  EXPECT_THROW(forecast(graph, {.containing = {0}}), InputError);
}

TEST(ListInterface, ASolveThatIsCutOffStillContainsTheVertices) {
  const SolveResult result =
      solve(endless_graph(), {.k = 3, .cutoff_seconds = 0.05, .containing = {7, 9}});
  EXPECT_EQ(result.status, Status::timeout);
  EXPECT_EQ(std::ranges::count(result.vertices, 7) + std::ranges::count(result.vertices, 9), 2);
}

TEST(ListInterface, MatchesTheKnownCounts) {
  const char* const shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name a folder of benchmark data";
  std::ifstream table(std::filesystem::path(shared) / "listing-suite.tsv");
  std::string rest;
  std::getline(table, rest);
  std::string name;
  ListOptions options{.threads = 2};
  std::uint64_t count = 0;
  int checked = 0;
  for (; checked < rounds(20) && table >> name >> options.k >> options.min_size >> count;
       ++checked) {
    std::getline(table, rest);
    EXPECT_EQ(list_kplexes(benchmark_graph(name), options).count, count) << name;
  }
  EXPECT_GT(checked, 0);
}

}  // namespace
}  // namespace seesaw::testing
