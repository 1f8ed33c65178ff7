// The schedule and the agenda, with jobs and nodes that only count.

#include "solvers/engine/schedule/schedule.hpp"

#include <gtest/gtest.h>

#include "solvers/engine/schedule/agenda.hpp"
#include "solvers/engine/schedule/threads.hpp"
#include "tests/auto/stage.hpp"

namespace seesaw::engine {
namespace {

/// Uses up each turn, and ends after `needed` work.
MakeJob counting_job(std::atomic<std::uint64_t>& total, std::uint64_t needed = Meter::unlimited) {
  return [&total, needed](Meter& meter, int /*thread*/) -> Job {
    return [&total, needed, &meter] {
      const std::uint64_t work = meter.left();
      meter.spend(work);
      return (total += work) < needed;
    };
  };
}

TEST(Schedule, NeitherTheSearchNorTheSieveStarvesTheOther) {
  constexpr std::uint64_t needed = 1'000'000'000;
  for (const bool favoured : {false, true}) {
    for (const bool search_decides : {false, true}) {
      Stage stage;
      const Settings settings;
      Schedule schedule(settings);
      schedule.favours_search = favoured;
      std::atomic<std::uint64_t> deciding = 0;
      std::atomic<std::uint64_t> other = 0;
      schedule.start(search_decides ? JobKind::search : JobKind::sieve, stage.state,
                     counting_job(deciding, needed));
      schedule.start(search_decides ? JobKind::sieve : JobKind::search, stage.state,
                     counting_job(other));
      schedule.run(Meter::unlimited);
      EXPECT_GE(deciding, needed);
      EXPECT_LT(other, favoured == search_decides ? needed / 2 : 8 * needed);
    }
  }
}

TEST(Schedule, SideJobsGetLittleUnlessTheProofIsOutOfReach) {
  constexpr std::uint64_t needed = 10'000'000'000;
  for (const double forecast : {0.0, 1e18}) {
    Stage stage;
    const Settings settings;
    Schedule schedule(settings);
    schedule.forecast_work = forecast;
    std::atomic<std::uint64_t> searched = 0;
    std::atomic<std::uint64_t> walked = 0;
    schedule.start(JobKind::search, stage.state, counting_job(searched, needed));
    schedule.start(JobKind::walk, stage.state, counting_job(walked));
    schedule.run(Meter::unlimited);
    EXPECT_NEAR(static_cast<double>(walked) / searched, forecast == 0 ? 1.0 / 80 : 8,
                forecast == 0 ? 0.003 : 1);
  }
}

// A node n stands for n leaves, and is halved until it is one.
TEST(Agenda, HandsOutEveryNodeOnce) {
  constexpr int roots = 5;
  constexpr int leaves_of_a_root = 3000;
  Agenda<int> agenda(roots, 2);
  std::atomic<int> leaves = 0;
  std::atomic<bool> failed = false;
  on_threads(2, failed, [&](int thread) {
    while (agenda.open_roots() > 0) {
      const auto* const task = agenda.take(thread);
      if (task == nullptr) continue;
      const int node = task->node.value_or(leaves_of_a_root);
      leaves += node == 1 ? 1 : 0;
      if (node > 1) agenda.give(thread, node / 2);
      agenda.finish(thread, std::vector<int>(node > 1 ? 1 : 0, node - node / 2));
    }
  });
  EXPECT_EQ(leaves, roots * leaves_of_a_root);
}

}  // namespace
}  // namespace seesaw::engine
