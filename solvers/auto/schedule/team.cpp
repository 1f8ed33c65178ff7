#include "solvers/auto/schedule/team.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <exception>
#include <mutex>

#include "solvers/auto/schedule/tasks.hpp"
#include "solvers/auto/schedule/thinned_search.hpp"
#include "solvers/auto/schedule/worker.hpp"

namespace seesaw::automatic {
namespace {

/// Open pieces of one root, the shallowest first.
struct Share {
  std::size_t root = 0;
  std::deque<Piece> pieces;
};

/// Hands out the roots in order, and knows the first one that is not finished.
class RootLedger {
 public:
  RootLedger(const Roots& roots, SolveState& state)
      : roots_(roots), state_(state), shares_(roots.count, 1) {}

  std::optional<std::size_t> take() {
    const std::lock_guard lock(mutex_);
    return next_ < roots_.count ? std::optional(next_++) : std::nullopt;
  }
  void add_share(std::size_t root) {
    const std::lock_guard lock(mutex_);
    ++shares_[root];
  }
  void finish_share(std::size_t root) {
    const std::lock_guard lock(mutex_);
    --shares_[root];
    while (first_open_ < roots_.count && shares_[first_open_] == 0) ++first_open_;
    if (roots_.kind != Roots::Kind::vertices) return;
    state_.prove_upper_bound(std::max(state_.best_size(), roots_.floor) +
                             static_cast<int>(roots_.count - first_open_));
  }

 private:
  const Roots& roots_;
  SolveState& state_;
  std::mutex mutex_;
  std::vector<int> shares_;
  std::size_t next_ = 0;
  std::size_t first_open_ = 0;
};

/// A TBB task finishes one share and then takes roots while there are any. When fewer tasks are
/// left than threads, the others give their shallowest piece away as a new task, to be stolen.
class Team {
 public:
  Team(const Roots& roots, const Settings& settings, SolveState& state)
      : roots_(roots),
        settings_(settings),
        state_(state),
        ledger_(roots, state),
        champion_(roots.kind == Roots::Kind::whole ? strategy_for_sparse_complements : 0) {}

  void search() {
    std::unique_ptr<Worker> worker = make_worker();
    Share share;
    while (worker->work() < work_alone()) {
      if (!step(*worker, share)) return;
    }
    if (settings_.survey != nullptr) survey(*worker);
    champion_ = worker->champion();
    idle_workers_.push_back(std::move(worker));

    threads_ = usable_threads(settings_);
    tbb::task_arena arena(threads_);
    tbb::task_group group;
    group_ = &group;
    arena.execute([&] {
      tasks_ = threads_;
      spawn(std::move(share));
      for (int i = 1; i < threads_; ++i) spawn({});
      group.wait();
    });
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  friend class VisibleTask<Team>;

  std::uint64_t work_alone() const {
    constexpr std::uint64_t moments_before_threads = 20;
    // Enough for a good k-plex, and for the races to settle on a strategy.
    constexpr std::uint64_t moments_before_a_survey = 1500;
    if (settings_.survey != nullptr) return moments_before_a_survey * settings_.moment;
    return settings_.threads == 1 ? ~std::uint64_t{0} : moments_before_threads * settings_.moment;
  }

  [[noreturn]] void survey(const Worker& worker) {
    state_.limit_check_ins(std::nullopt);
    Roots::Opener opener = roots_.make_opener();
    ThinnedSearch search(state_, settings_, roots_, opener);
    search.strategy = strategies[worker.champion()];
    (*settings_.survey)(search.prepared());
    throw Interrupted{};
  }

  std::unique_ptr<Worker> make_worker() {
    return std::make_unique<Worker>(state_, settings_, roots_, champion_, outlook_,
                                    [this] { return tasks_ < threads_ || failed_; });
  }

  /// Does one slice. False if there is nothing left to do.
  bool step(Worker& worker, Share& share) {
    if (failed_ || std::max(state_.best_size(), roots_.floor) >= state_.upper_bound()) return false;
    if (share.pieces.empty()) {
      const std::optional<std::size_t> root = ledger_.take();
      if (!root) return false;
      share.root = *root;
      if (auto piece = worker.open(*root)) share.pieces.push_back(std::move(*piece));
    }
    while (share.pieces.size() > 1 && tasks_ < threads_) {
      Share given{share.root, {}};
      given.pieces.push_back(std::move(share.pieces.front()));
      share.pieces.pop_front();
      ledger_.add_share(share.root);
      ++tasks_;
      spawn(std::move(given));
    }
    if (!share.pieces.empty()) worker.advance(share.pieces);
    if (share.pieces.empty()) ledger_.finish_share(share.root);
    return true;
  }

  void spawn(Share share) {
    {
      const std::lock_guard lock(mutex_);
      waiting_shares_.push_back(std::move(share));
    }
    group_->run(VisibleTask(this));
  }

  void run_task() {
    std::unique_lock lock(mutex_);
    try {
      if (idle_workers_.empty()) idle_workers_.push_back(make_worker());
      std::unique_ptr<Worker> worker = std::move(idle_workers_.back());
      idle_workers_.pop_back();
      Share share = std::move(waiting_shares_.front());
      waiting_shares_.pop_front();
      lock.unlock();
      while (step(*worker, share)) {
      }
      lock.lock();
      idle_workers_.push_back(std::move(worker));
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure_) failure_ = std::current_exception();
      failed_ = true;
    }
    --tasks_;
  }

  const Roots& roots_;
  const Settings& settings_;
  SolveState& state_;
  RootLedger ledger_;
  Outlook outlook_;
  std::size_t champion_;
  int threads_ = 0;
  tbb::task_group* group_ = nullptr;
  std::atomic<int> tasks_ = 0;
  std::atomic<bool> failed_ = false;

  std::mutex mutex_;  ///< Guards the rest.
  std::vector<std::unique_ptr<Worker>> idle_workers_;
  std::deque<Share> waiting_shares_;
  std::exception_ptr failure_;
};

}  // namespace

void search_roots(const Roots& roots, const Settings& settings, SolveState& state) {
  state.begin_search();
  Team(roots, settings, state).search();
}

}  // namespace seesaw::automatic
