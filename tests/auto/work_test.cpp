// Work is counted, not timed, so the speed of `auto` can be tested on any machine. After a change
// that is meant to move the figures, SEESAW_PRINT_WORK=1 prints the rows to paste here.

#include <gtest/gtest.h>

#include "seesaw/solve.hpp"
#include "tests/support/families.hpp"
#include "tests/support/known_optima.hpp"
#include "tests/support/rounds.hpp"

namespace seesaw::testing {
namespace {

struct Pin {
  const char* family;
  int seed;
  int k;
  std::size_t size;
  std::uint64_t thousands_of_work;
};

// clang-format off
constexpr Pin pins[] = {
    {"dense", 5, 5, 15, 53683},
    {"dense", 15, 5, 21, 27190},
    {"dense", 19, 2, 31, 27060},
    {"dense", 27, 2, 24, 16825},
    {"sparse", 4, 3, 5, 1118},
    {"sparse", 5, 8, 11, 47290},
    {"sparse", 28, 6, 9, 148999},
    {"planted", 2, 4, 15, 2028},
    {"planted", 4, 7, 29, 2558},
    {"planted", 16, 3, 23, 14257},
    {"planted", 19, 5, 35, 5969},
    {"hub", 3, 2, 4, 55},
    {"hub", 12, 26, 31, 17881},
    {"hub", 24, 10, 14, 4390},
    {"union", 19, 13, 24, 992},
    {"union", 20, 27, 38, 871},
    {"union", 23, 32, 46, 864},
    {"join", 2, 4, 62, 783},
    {"join", 17, 6, 92, 1222},
    {"join", 29, 5, 59, 681},
    {"caves", 5, 5, 24, 596},
    {"caves", 7, 15, 26, 7531},
    {"caves", 18, 10, 18, 1630},
    {"caves", 19, 29, 39, 4413},
    {"road", 7, 9, 11, 955},
    {"road", 19, 18, 20, 619},
    {"road", 22, 20, 22, 620},
    {"mesh", 5, 14, 36, 18633},
    {"mesh", 9, 24, 40, 80553},
    {"mesh", 13, 13, 40, 11049},
    {"mesh", 20, 23, 40, 10596},
    {"geometric", 2, 25, 44, 1048},
    {"geometric", 15, 19, 34, 1091},
    {"geometric", 21, 15, 28, 1048},
    {"geometric", 29, 19, 44, 1327},
    {"preferential", 8, 17, 24, 143130},
    {"preferential", 10, 13, 25, 21324},
    {"preferential", 21, 19, 26, 145171},
    {"collaboration", 8, 18, 36, 46294},
    {"collaboration", 18, 16, 30, 116763},
    {"collaboration", 19, 8, 18, 42844},
    {"small-world", 2, 15, 21, 15243},
    {"small-world", 10, 10, 15, 97195},
    {"small-world", 18, 8, 19, 2819},
    {"small-world", 514, 22, 25, 280848},
    {"small-world", 593, 30, 33, 139201},
    {"circulant", 2, 4, 20, 8683},
    {"circulant", 4, 5, 21, 4242},
    {"circulant", 27, 4, 18, 6740},
    {"code", 9, 4, 40, 1636},
    {"code", 17, 2, 64, 3285},
    {"code", 26, 7, 10, 60},
    {"model-rb", 2, 1, 23, 2929},
    {"model-rb", 3, 1, 22, 2608},
    {"model-rb", 25, 1, 23, 2720},
    {"bipartite", 3, 5, 8, 3847},
    {"bipartite", 20, 4, 7, 3896},
    {"bipartite", 26, 6, 10, 4019},
    {"sparse-complement", 6, 6, 162, 12458},
    {"sparse-complement", 8, 4, 131, 42206},
    {"sparse-complement", 23, 4, 81, 16889},
    {"tree", 1, 3, 5, 119},
    {"tree", 19, 26, 28, 684},
    {"tree", 27, 10, 12, 601},
};
// clang-format on

TEST(Work, NoInstanceCostsHalfAsMuchAgainAsItDid) {
  for (const Pin& pin : std::span(pins).first(rounds(std::size(pins)))) {
    SCOPED_TRACE(std::string(pin.family) + " " + std::to_string(pin.seed));
    const auto [graph, k] = make_instance(pin.family, pin.seed);
    ASSERT_EQ(k, pin.k);
    // The cutoff only keeps a stall from holding the tests up.
    const SolveResult result = solve(graph, {.k = k, .cutoff_seconds = 100});
    const std::uint64_t thousands = (result.counters.at("work") + 500) / 1000;
    EXPECT_EQ(result.vertices.size(), pin.size);
    EXPECT_LT(thousands, pin.thousands_of_work * 3 / 2);
    if (std::getenv("SEESAW_PRINT_WORK") == nullptr) continue;
    std::cout << "    {\"" << pin.family << "\", " << pin.seed << ", " << k << ", "
              << result.vertices.size() << ", " << thousands << "},\n";
  }
}

// Colouring alone wins the heats here, and takes ten times the work on the whole tree.
TEST(Work, AFinalUnseatsAStrategyThatOnlyWinsSmallHeats) {
  if (!benchmark_files().contains("san1000") || rounds(100) < 100)
    GTEST_SKIP() << "needs san1000 under $SEESAW_SHARED, and is not a short test";
  const SolveResult result = solve(benchmark_graph("san1000"), {.k = 2, .cutoff_seconds = 100});
  EXPECT_EQ(result.vertices.size(), 18);
  EXPECT_LT(result.counters.at("work"), 2'400'000'000);
}

}  // namespace
}  // namespace seesaw::testing
