// Work is counted, not timed, so the speed of `auto` can be tested on any machine. After a change
// that is meant to move the figures, SEESAW_PRINT_WORK=1 prints the rows to paste here.

#include <gtest/gtest.h>

#include "seesaw/solve.hpp"
#include "tests/support/families.hpp"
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
    {"dense", 5, 5, 15, 46782},
    {"dense", 15, 5, 21, 28765},
    {"dense", 19, 2, 31, 27044},
    {"dense", 27, 2, 24, 22875},
    {"sparse", 4, 3, 5, 3835},
    {"sparse", 5, 8, 11, 119271},
    {"sparse", 28, 6, 9, 108670},
    {"planted", 2, 4, 15, 2240},
    {"planted", 4, 7, 29, 2658},
    {"planted", 16, 3, 23, 14608},
    {"planted", 19, 5, 35, 6321},
    {"hub", 3, 2, 4, 55},
    {"hub", 12, 26, 31, 117807},
    {"hub", 24, 10, 14, 59613},
    {"union", 19, 13, 24, 809},
    {"union", 20, 27, 38, 640},
    {"union", 23, 32, 46, 649},
    {"join", 2, 4, 62, 777},
    {"join", 17, 6, 92, 1204},
    {"join", 29, 5, 59, 684},
    {"caves", 5, 5, 24, 804},
    {"caves", 7, 15, 26, 14061},
    {"caves", 18, 10, 18, 13045},
    {"caves", 19, 29, 39, 15110},
    {"road", 7, 9, 11, 963},
    {"road", 19, 18, 20, 623},
    {"road", 22, 20, 22, 713},
    {"mesh", 5, 14, 36, 31120},
    {"mesh", 9, 24, 40, 119031},
    {"mesh", 13, 13, 40, 13094},
    {"mesh", 20, 23, 40, 23602},
    {"geometric", 2, 25, 44, 967},
    {"geometric", 15, 19, 34, 922},
    {"geometric", 21, 15, 28, 864},
    {"geometric", 29, 19, 44, 1316},
    {"preferential", 8, 17, 24, 101083},
    {"preferential", 10, 13, 25, 23063},
    {"preferential", 21, 19, 26, 101093},
    {"collaboration", 8, 18, 36, 45072},
    {"collaboration", 18, 16, 30, 137540},
    {"collaboration", 19, 8, 18, 48730},
    {"small-world", 2, 15, 21, 115648},
    {"small-world", 10, 10, 15, 61032},
    {"small-world", 18, 8, 19, 3791},
    {"circulant", 2, 4, 20, 9370},
    {"circulant", 4, 5, 21, 4746},
    {"circulant", 27, 4, 18, 6576},
    {"code", 9, 4, 40, 1637},
    {"code", 17, 2, 64, 1597},
    {"code", 26, 7, 10, 60},
    {"model-rb", 2, 1, 23, 70688},
    {"model-rb", 3, 1, 22, 22250},
    {"model-rb", 25, 1, 23, 38454},
    {"bipartite", 3, 5, 8, 12563},
    {"bipartite", 20, 4, 7, 9982},
    {"bipartite", 26, 6, 10, 12991},
    {"sparse-complement", 6, 6, 162, 16691},
    {"sparse-complement", 8, 4, 131, 25965},
    {"sparse-complement", 23, 4, 81, 17534},
    {"tree", 1, 3, 5, 119},
    {"tree", 19, 26, 28, 809},
    {"tree", 27, 10, 12, 800},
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

}  // namespace
}  // namespace seesaw::testing
