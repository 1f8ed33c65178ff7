#include "solvers/auto/sparse/parallel.hpp"

#include <tbb/task_group.h>

#include <exception>
#include <mutex>

#include "solvers/auto/schedule/tasks.hpp"

namespace seesaw::automatic {
namespace {

/// Starting threads takes about as long as a pass over so many moments' worth of edges.
constexpr std::uint64_t moments_alone = 20;

struct SharedJob {
  void run_task() {
    try {
      job(dealer);
    } catch (...) {
      dealer.stop();
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
    ++finished;
  }

  const std::function<void(Dealer&)>& job;
  Dealer& dealer;
  std::mutex mutex{};
  std::exception_ptr failure{};
  std::atomic<int> finished = 0;
};

}  // namespace

void share_out(std::size_t count, std::uint64_t edges, const Settings& settings,
               const std::function<void(Dealer&)>& job) {
  Dealer dealer(count);
  if (settings.threads == 1 || edges < moments_alone * settings.moment) return job(dealer);
  const int threads = usable_threads(settings);
  SharedJob shared{job, dealer};
  tbb::task_arena arena(threads);
  tbb::task_group group;
  arena.execute([&] {
    for (int i = 0; i < threads; ++i) group.run(VisibleTask(&shared));
    group.wait();
  });
  // Reading the count also shows ThreadSanitizer that the jobs are over.
  if (shared.finished == threads && shared.failure) std::rethrow_exception(shared.failure);
}

Pages pages_for_lists(std::uint64_t vertices, const Settings& settings, SolveState& state) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  Pages pages(vertices * sizeof(Vertex));
  share_out(pages.size() / huge_page, vertices, settings, [&](Dealer& dealer) {
    while (const auto run = dealer.take()) {
      for (std::size_t i = run->begin; i < run->end; ++i) pages.as<char>()[i * huge_page] = 0;
      state.check_in();
    }
  });
  return pages;
}

}  // namespace seesaw::automatic
