// The forms of the kernel, one for each instruction set, and the choice among them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "seesaw/list.hpp"
#include "solvers/engine/schedule/settings.hpp"
#include "tests/auto/random_node.hpp"

namespace seesaw::engine {
namespace {

/// One size for each fixed width, and sizes that leave whole blocks empty.
constexpr Vertex sizes_of_forms[] = {50, 128, 150, 256, 300, 390, 600, 1024};

// Past 255 vertices, dense graphs stop the counters of what is met, and sparse ones of what is
// missed.
TEST(AutoForms, SearchTheSameTreesAtEveryWidth) {
  std::mt19937_64 random(1);
  for (const Vertex n : sizes_of_forms) {
    for (const double density : {0.2, 0.9}) {
      const int k = 1 + static_cast<int>(random() % 5);
      const Subproblem problem = whole_graph(testing::random_graph(n, density, random), k);
      for (const Strategy& strategy : strategies) {
        const auto search = [&](const Kernel* kernel) {
          Stage stage;
          const Allowance allowance(stage.meter, 1'000'000);
          stage.context.strategy = strategy;
          kernel->search(problem, stage.context);
          return std::tuple(stage.meter.nodes, stage.meter.work, stage.context.incumbent.best);
        };
        const auto expected = search(usable_kernels().front());
        for (const Kernel* kernel : usable_kernels()) {
          EXPECT_EQ(search(kernel), expected)
              << kernel->instruction_set << " " << n << " " << density << " " << strategy.name;
        }
      }
    }
  }
}

TEST(AutoForms, PackAndWeighAsDefined) {
  std::mt19937_64 random(2);
  for (const Vertex n : sizes_of_forms) {
    const auto matrix = whole_matrix(testing::random_graph(n, 0.5, random));
    std::vector<int> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), random);
    order.resize(n / 2 + random() % (n / 2));
    std::vector<std::uint16_t> weights(64 * matrix->words());
    std::generate_n(weights.begin(), n, [&] { return static_cast<std::uint16_t>(random()); });
    for (const Kernel* kernel : usable_kernels()) {
      Stage stage;
      MissMatrix packed;
      kernel->pack(*matrix, order, packed, stage.meter);
      std::vector<std::uint16_t> sums(weights.size());
      kernel->weigh(*matrix, weights.data(), sums.data());
      for (int u = 0; u < packed.size(); ++u) {
        for (int v = 0; v < packed.size(); ++v) {
          ASSERT_EQ(packed.misses(u, v), matrix->misses(order[u], order[v]))
              << kernel->instruction_set;
        }
        std::uint16_t sum = 0;
        for (int v = 0; v < matrix->size(); ++v) sum += matrix->misses(u, v) ? weights[v] : 0;
        ASSERT_EQ(sums[u], sum) << kernel->instruction_set;
      }
    }
  }
}

class AutoFormChoice : public ::testing::Test {
 protected:
  static constexpr const char* variable = "SEESAW_INSTRUCTION_SET";
  static void choose(std::string_view name) { setenv(variable, std::string(name).c_str(), 1); }
  void TearDown() override { choose(before_); }

 private:
  std::string before_ = std::getenv(variable) == nullptr ? "" : std::getenv(variable);
};

TEST_F(AutoFormChoice, FollowsTheEnvironment) {
  for (const Kernel* kernel : usable_kernels()) {
    choose(kernel->instruction_set);
    EXPECT_EQ(Settings().kernel, kernel);
  }
  choose("");
  EXPECT_EQ(Settings().kernel, usable_kernels().back());
}

TEST_F(AutoFormChoice, RefusesWhatCannotRun) {
  const Graph graph = Graph::from_edges(3, {});
  const bool has_neon = usable_kernels().back()->instruction_set == "neon";
  for (const auto& [name, cause] :
       {std::pair("sse9", "is none of"), {has_neon ? "avx2" : "neon", "this processor lacks"}}) {
    choose(name);
    EXPECT_THROW(list_kplexes(graph, {}), InputError);
    try {
      solve(graph, {});
      ADD_FAILURE() << name;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace seesaw::engine
