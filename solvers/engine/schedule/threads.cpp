#include "solvers/engine/schedule/threads.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <exception>

namespace seesaw::engine {
namespace {

struct Crew {
  void work() {
    try {
      body(started++);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
      stop = true;
    }
    ++finished;
  }

  const std::function<void(int)>& body;
  std::atomic<bool>& stop;
  std::exception_ptr failure{};
  std::atomic<bool> failed = false;
  std::atomic<int> started = 0;
  std::atomic<int> finished = 0;
};

/// ThreadSanitizer cannot see TBB pass a task between threads, but it can see this atomic.
struct VisibleTask {
  explicit VisibleTask(Crew* owner) { crew = owner; }
  VisibleTask(const VisibleTask& other) : VisibleTask(other.crew.load()) {}
  void operator()() const { crew.load()->work(); }

  std::atomic<Crew*> crew;
};

}  // namespace

int usable_threads(const Settings& settings) {
  if (settings.threads == 1) return 1;  // Asking TBB takes longer than a small solve.
  const int cores = tbb::this_task_arena::max_concurrency();
  return settings.threads == 0 ? cores : std::min(settings.threads, cores);
}

void on_threads(int threads, std::atomic<bool>& stop, const std::function<void(int)>& body) {
  if (threads == 1) return body(0);
  Crew crew{body, stop};
  tbb::task_arena arena(threads);
  tbb::task_group group;
  arena.execute([&] {
    for (int i = 0; i < threads; ++i) group.run(VisibleTask(&crew));
    group.wait();
  });
  // Reading the count also shows ThreadSanitizer that the calls are over.
  if (crew.finished == threads && crew.failure) std::rethrow_exception(crew.failure);
}

void share_out(std::size_t count, std::uint64_t edges, const Settings& settings,
               const std::function<void(Dealer&)>& job) {
  Dealer dealer(count);
  const bool brief = edges < tuning::moments_before_threads * settings.moment;
  on_threads(brief ? 1 : usable_threads(settings), dealer.stopped, [&](int) { job(dealer); });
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

}  // namespace seesaw::engine
