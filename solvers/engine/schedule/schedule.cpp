#include "solvers/engine/schedule/schedule.hpp"

#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::engine {
namespace {

using Turns = tuning::Job::Turns;

// The side jobs lie between these two.
constexpr auto search_kind = static_cast<std::size_t>(JobKind::search);
constexpr auto sieve_kind = static_cast<std::size_t>(JobKind::sieve);

}  // namespace

Schedule::Schedule(const Settings& settings)
    : settings_(settings), threads_(usable_threads(settings)) {}

void Schedule::Entry::stop() {
  slots.clear();
  make = {};
  ended = false;
}

void Schedule::start(JobKind kind, SolveState& state, MakeJob make, std::uint64_t least_turn) {
  const auto index = static_cast<std::size_t>(kind);
  const bool is_walk = kind == JobKind::walk || kind == JobKind::list_walk;
  if (settings_.jobs_off[index] || (is_walk && !settings_.heuristics)) return;
  Entry& own = entries_[index];
  own.stop();
  own.state = &state;
  own.make = std::move(make);
  own.least_turn = least_turn;
  own.slots.resize(tuning::jobs[index].turns == Turns::on_all_threads ? threads_ : 1);
}

void Schedule::stop_search() {
  for (Entry& own : std::span(entries_).first(sieve_kind)) {
    own.stop();
    own.spent = 0;
  }
  forecast_work = 0;
}

Accounts Schedule::accounts() const {
  Accounts sums = earlier;
  for (std::size_t kind = search_kind; kind < sieve_kind; ++kind) {
    (kind == search_kind ? sums.search : sums.side) +=
        static_cast<std::uint64_t>(entries_[kind].spent);
  }
  return sums;
}

void Schedule::stop_small_sizes() {
  for (Entry& own : std::span(entries_).subspan(sieve_kind)) own.stop();
}

Schedule::Slot& Schedule::slot(std::size_t kind, int thread) {
  return entries_[kind].slots[thread % entries_[kind].slots.size()];
}

double Schedule::share(std::size_t kind) const {
  using namespace tuning;
  if (kind >= sieve_kind) return jobs[kind].share;
  const double of_search = favours_search ? share_of_favoured_search : share_of_other_search;
  if (kind == search_kind) return of_search;
  double side_shares = 0;
  for (std::size_t side = search_kind + 1; side < sieve_kind; ++side) {
    side_shares += entries_[side].make ? jobs[side].share : 0;
  }
  const double searched = entries_[search_kind].spent + 1;
  const double at_first = side_moments * settings_.moment / (searched + earlier.search);
  const double owed = std::max(0.0, side_part_of_forecast * forecast_work - earlier.side);
  const double side_per_search = std::min(first_side_part, at_first + lasting_side_part) +
                                 std::min(most_side_per_search, owed / searched);
  return of_search * side_per_search * jobs[kind].share / side_shares;
}

double Schedule::turn(std::size_t kind) const {
  const Entry& own = entries_[kind];
  const double usual = tuning::jobs[kind].turns == Turns::afresh
                           ? std::min<double>(own.spent, Meter::unlimited)
                           : std::min<double>(own.spent / tuning::turns_in_work / own.slots.size(),
                                              tuning::most_moments_in_a_turn * settings_.moment);
  return std::max<double>({usual, tuning::jobs[kind].least_moments * settings_.moment,
                           static_cast<double>(own.least_turn), 1});
}

/// A thread passes over a job that is busy on another. But a job that starts afresh does not pass
/// the sieve, or a spare thread would double its turns for nothing.
std::optional<std::size_t> Schedule::pick(int thread) {
  const auto due = [&](std::size_t kind) {
    return (entries_[kind].spent + turn(kind)) / share(kind);
  };
  std::optional<std::size_t> best;
  for (std::size_t kind = 0; kind < entries_.size(); ++kind) {
    if (!entries_[kind].make || slot(kind, thread).busy) continue;
    const bool afresh = tuning::jobs[kind].turns == Turns::afresh;
    if (afresh && has(JobKind::sieve) && due(kind) > due(sieve_kind)) continue;
    if (!best || due(kind) < due(*best)) best = kind;
  }
  return best;
}

void Schedule::serve(int thread, std::uint64_t until) {
  for (std::unique_lock lock(mutex_); !recall_;) {
    const std::optional<std::size_t> kind = pick(thread);
    if (!kind) {
      turn_ended_.wait_for(lock, std::chrono::milliseconds(1));
      continue;
    }
    Entry& own = entries_[*kind];
    Slot& place = slot(*kind, thread);
    const double allowed = turn(*kind);
    place.busy = true;
    lock.unlock();

    if (!place.meter) place.meter = std::make_unique<Meter>(*own.state);
    Meter& meter = *place.meter;
    meter.recall = &recall_;
    const std::uint64_t before = meter.work;
    const Allowance allowance(meter, static_cast<std::uint64_t>(allowed));
    if (!place.job) place.job = own.make(meter, thread);
    const bool goes_on = place.job() && !own.state->proved();
    meter.spend(1);
    const std::uint64_t work = meter.work - before;
    own.state->count(std::string(tuning::jobs[*kind].name) + "_work", work);

    lock.lock();
    place.busy = false;
    // A fresh start that finds little to do waits all the same.
    const bool afresh = tuning::jobs[*kind].turns == Turns::afresh;
    own.spent += std::max<double>(work, afresh ? allowed / 2 : 0);
    own.ended = own.ended || !goes_on;
    work_ += work;
    if (!goes_on || work_ >= until) recall_ = true;
    turn_ended_.notify_all();
  }
}

void Schedule::run(std::uint64_t until) {
  if (!has(JobKind::search) && !has(JobKind::sieve)) throw std::logic_error("no job can decide");
  const std::uint64_t alone = tuning::moments_before_threads * settings_.moment;
  const int threads = work_ < alone ? 1 : threads_;
  if (threads < threads_) until = std::min(until, alone);
  recall_ = false;
  on_threads(threads, recall_, [&](int thread) { serve(thread, until); });
  for (Entry& own : entries_) {
    if (own.ended) own.stop();
  }
}

}  // namespace seesaw::engine
