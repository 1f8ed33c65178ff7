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
    {"dense", 5, 5, 15, 47252},
    {"dense", 15, 5, 21, 29101},
    {"dense", 19, 2, 31, 26582},
    {"dense", 27, 2, 24, 21035},
    {"sparse", 4, 3, 5, 1118},
    {"sparse", 5, 8, 11, 43192},
    {"sparse", 28, 6, 9, 151942},
    {"planted", 2, 4, 15, 2199},
    {"planted", 4, 7, 29, 2567},
    {"planted", 16, 3, 23, 14377},
    {"planted", 19, 5, 35, 6311},
    {"hub", 3, 2, 4, 55},
    {"hub", 12, 26, 31, 17862},
    {"hub", 24, 10, 14, 4397},
    {"union", 19, 13, 24, 992},
    {"union", 20, 27, 38, 871},
    {"union", 23, 32, 46, 864},
    {"join", 2, 4, 62, 777},
    {"join", 17, 6, 92, 1204},
    {"join", 29, 5, 59, 684},
    {"caves", 5, 5, 24, 596},
    {"caves", 7, 15, 26, 8567},
    {"caves", 18, 10, 18, 1632},
    {"caves", 19, 29, 39, 4298},
    {"road", 7, 9, 11, 955},
    {"road", 19, 18, 20, 619},
    {"road", 22, 20, 22, 620},
    {"mesh", 5, 14, 36, 28880},
    {"mesh", 9, 24, 40, 35977},
    {"mesh", 13, 13, 40, 12149},
    {"mesh", 20, 23, 40, 11919},
    {"geometric", 2, 25, 44, 1048},
    {"geometric", 15, 19, 34, 1091},
    {"geometric", 21, 15, 28, 1048},
    {"geometric", 29, 19, 44, 1316},
    {"preferential", 8, 17, 24, 143174},
    {"preferential", 10, 13, 25, 21380},
    {"preferential", 21, 19, 26, 144934},
    {"collaboration", 8, 18, 36, 47098},
    {"collaboration", 18, 16, 30, 117455},
    {"collaboration", 19, 8, 18, 42784},
    {"small-world", 2, 15, 21, 14809},
    {"small-world", 10, 10, 15, 97165},
    {"small-world", 18, 8, 19, 2824},
    {"circulant", 2, 4, 20, 8897},
    {"circulant", 4, 5, 21, 4517},
    {"circulant", 27, 4, 18, 6942},
    {"code", 9, 4, 40, 1454},
    {"code", 17, 2, 64, 1551},
    {"code", 26, 7, 10, 60},
    {"model-rb", 2, 1, 23, 73010},
    {"model-rb", 3, 1, 22, 23364},
    {"model-rb", 25, 1, 23, 38800},
    {"bipartite", 3, 5, 8, 3365},
    {"bipartite", 20, 4, 7, 3401},
    {"bipartite", 26, 6, 10, 3606},
    {"sparse-complement", 6, 6, 162, 12454},
    {"sparse-complement", 8, 4, 131, 41351},
    {"sparse-complement", 23, 4, 81, 47335},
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

}  // namespace
}  // namespace seesaw::testing
