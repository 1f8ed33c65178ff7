#pragma once

// The constants that decide where `auto` and the listing spend their effort. None affects an
// answer. A rule's own step sizes stand beside the rule.

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace seesaw::engine {

enum class JobKind {
  search,
  walk,
  eigenvalue,
  colouring,
  probe,  // The search of roots, and its side jobs.
  sieve,
  remainders,
  knapsack,
  list_walk,
  list_probe,  // The jobs for small sizes.
};

namespace tuning {

/// The nominal rate of work.
constexpr double work_per_second = 1e9;

struct Job {
  std::string_view name;
  double share;  ///< Against the other side jobs, if it is one, or else against the search.
  /// A job that cannot go on where it stopped starts afresh, so each turn doubles its work.
  enum class Turns { on_one_thread, on_all_threads, afresh } turns;
  double least_moments = 0.25;  ///< In a turn.
};
inline constexpr std::array<Job, 10> jobs{{
    {"search", 0, Job::Turns::on_all_threads},
    {"walk", 10, Job::Turns::on_all_threads},
    // This and the probe serve only a solve that is cut off, so a short one should not meet them.
    {"eigenvalue", 9, Job::Turns::on_one_thread, 8},
    {"colouring", 3, Job::Turns::on_one_thread},
    {"probe", 2, Job::Turns::afresh, 2},
    {"sieve", 32, Job::Turns::on_one_thread},
    {"remainders", 16, Job::Turns::afresh},
    {"knapsack", 8, Job::Turns::afresh, 0.5},
    {"list_walk", 4, Job::Turns::afresh, 1},
    {"list_probe", 1, Job::Turns::afresh},
}};
/// Where the sieve and the search may both decide, the likelier gets four times the other's work.
constexpr double share_of_favoured_search = 200;
constexpr double share_of_other_search = 12;

/// Side jobs get this part of the search's work at first, when most is to be gained, then a number
/// of moments and a small part for ever.
constexpr double first_side_part = 1.0 / 6;
constexpr double side_moments = 12;
constexpr double lasting_side_part = 1.0 / 80;
/// On top, they get this part of the search's forecast as early as they can. So a proof within
/// reach is hardly delayed, and one that would take years leaves the time to solutions and bounds.
constexpr double side_part_of_forecast = 1.0 / 48;
/// The search never stands still, so it ends even if its forecast is far too high.
constexpr double most_side_per_search = 8;

/// A job's turn, and a slice of the search, is at most this part of its work so far, which keeps
/// the cost of stopping small, and at most so many moments, which an interruption may lose.
constexpr std::uint64_t turns_in_work = 8;
constexpr std::uint64_t most_moments_in_a_turn = 2000;
/// Starting threads costs about a tenth of this.
constexpr std::uint64_t moments_before_threads = 20;
/// A slice ends this early for the sake of a thread that has nothing to do.
constexpr std::uint64_t moments_before_sharing = 2;

/// The driver thinks again, and forecasts the search, after so long and then at each doubling.
constexpr std::uint64_t moments_to_first_plan = 20;
/// A long search needs no better forecast than a short one, so the part that it costs falls.
constexpr std::uint64_t work_for_forecast(std::uint64_t work, std::uint64_t moment) {
  return std::min(work / 20, 80 * moment + work / 128);
}
/// Only a search that will take this multiple of its work so far is worth a change of strategy.
constexpr double long_search = 12;
/// A forecast is often off by half this factor.
constexpr double far_ahead = 4;
/// A search that will take this multiple of its work so far is out of reach, by however much.
constexpr double horizon = 512;
/// So is one that has no whole sample after so many moments, if its bound is this far off.
constexpr std::uint64_t moments_for_a_sample = 400;
constexpr double wide_gap = 1.8;

/// Races are held when the work has trebled, and soon after a change, which may have been luck.
constexpr std::uint64_t moments_to_first_race = 2;
constexpr double growth_between_races = 3;
constexpr double growth_to_rematch = 1.25;
/// A race's heats are a small part of all work, and later a smaller one.
constexpr std::uint64_t work_for_heats(std::uint64_t work, std::uint64_t moment) {
  return std::min(work / 40 + moment / 2, work / 60 + 20 * moment);
}
/// A race needs several heats, and trivial ones say little.
constexpr std::uint64_t fewest_heats = 4;
constexpr std::uint64_t most_heats = 24;
/// One root says little, so it takes a strategy so many times as fast to win a final.
constexpr std::uint64_t lead_in_a_final = 2;

/// A colouring is *hidden* if it is this far below the greedy one, and this near the best size. It
/// is sought for as long as each few moments bring a gain.
constexpr double hidden_per_greedy = 0.85;
constexpr double hidden_per_best = 1.25;
constexpr std::uint64_t moments_to_recolour = 3;

/// From this k on, even a dense graph may have an optimum that lies in several pieces, which a
/// matrix search is slow to find.
constexpr int least_k_for_pieces = 10;
/// Beside the sieve, a matrix of so many vertices is searched however sparse it is: it takes 2 MB.
constexpr std::size_t largest_matrix_beside_sieve = 4096;
/// About what it costs to set a search up. An unfavoured one waits until the sieve has
/// spent as much.
constexpr std::uint64_t set_up_per_edge = 100;
constexpr std::uint64_t set_up_per_pair = 4;
/// The moments that the sieve gives a root in its first pass, and how they grow with each pass.
constexpr std::uint64_t first_sieve_moments = 5;
constexpr std::uint64_t sieve_growth = 4;
/// Below the first degree the demand rule's shares thin out along paths. Above the second the
/// shortfall rule refutes next to nothing.
constexpr int least_degree_for_demand = 3;
constexpr int most_degree_for_shortfall = 6;
/// In between, the other rule is tried where one fails, and takes over if it is so much quicker.
constexpr std::uint64_t lead_of_a_bound = 4;
/// A pass ends early if its first roots, so many, all take longer.
constexpr int trial_roots = 32;
/// Runs that are shorter than a pass get nowhere. After so many moments of them, the passes give
/// way to a search of the roots on the lists, which can stop anywhere.
constexpr std::uint64_t moments_of_idle_runs = 50'000;
/// One root in so many is screened first, from all over: the sooner the best size rises, the
/// better.
constexpr std::size_t roots_per_scout = 16;
/// A graph of more vertices is scouted and cut down first: peeling reads all lists in random order.
constexpr std::uint32_t largest_peeled_whole = 1 << 18;

/// A division refines tasks until so many would fill a part. Their forecasts' errors then cancel.
constexpr std::size_t fewest_tasks_in_a_part = 4;
constexpr std::size_t most_tasks_in_a_part = 16;
/// The moments for forecasting all tasks at first, and the least and most for any one.
constexpr double moments_to_weigh_all = 4000;
constexpr double least_moments_to_weigh = 2;
constexpr double most_moments_to_weigh = 100;
/// Splits leave many light tasks beside each one that is wanted, and most are weighed twice.
constexpr double weighings_per_task = 16;
/// Refining takes about this part of the work that it divides, but keeps no one waiting long.
constexpr double part_for_dividing = 1.0 / 50;
constexpr double most_moments_for_dividing = 200'000;

}  // namespace tuning
}  // namespace seesaw::engine
