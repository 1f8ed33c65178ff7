#include "solvers/auto/schedule/lookout.hpp"

#include "solvers/forecast/stratified_sampler.hpp"

namespace seesaw::automatic {
namespace {

constexpr std::uint64_t moments_to_first_look = 20;
/// By then, a graph whose proof is in reach has usually afforded a whole sample.
constexpr std::uint64_t moments_for_a_sample = 400;
constexpr double wide_gap = 1.8;
// In multiples of the work so far:
/// a search that ends sooner is not worth a change of strategy,
constexpr double long_search = 12;
/// and one that ends later is out of reach for now, by however much.
constexpr double horizon = 512;
/// A forecast is often off by half this factor.
constexpr double far_ahead = 4;
constexpr double widening = 3;

}  // namespace

Lookout::Lookout(SolveState& state, const Settings& settings, const Roots& roots,
                 Roots::Opener& opener, Outlook& outlook)
    : state_(state),
      settings_(settings),
      outlook_(outlook),
      search_(state, settings, roots, opener) {}

void Lookout::look_if_due(std::uint64_t work, std::size_t champion) {
  const bool larger = state_.best_size() > last_size_;
  if (work < moments_to_first_look * settings_.moment) return;
  if (work < (larger ? last_work_ * 3 / 2 : last_work_ * 3)) return;
  last_work_ = work;
  last_size_ = state_.best_size();
  // A long search needs no better forecast than a short one, so the share falls.
  search_.most_work = std::min(work / 16, 100 * settings_.moment + work / 100);
  const double enough = horizon * static_cast<double>(work);
  std::array<Forecast, strategies.size()> forecasts{};
  forecasts[champion] = sample(champion, enough);
  if (larger) last_forecasts_ = {};
  // A single forecast can be far off either way, so it takes two in a row to overrule a race.
  const auto far_behind = [&](std::size_t slow, std::size_t fast) {
    const auto shows_it = [&](const auto& by_strategy) {
      return by_strategy[fast].complete &&
             by_strategy[slow].work > far_ahead * by_strategy[fast].work;
    };
    return shows_it(forecasts) && shows_it(last_forecasts_);
  };
  std::size_t favourite = champion;
  const bool is_long = forecasts[champion].work > long_search * static_cast<double>(work);
  for (std::size_t other = 0; other < strategies.size() && is_long; ++other) {
    if (other == champion || settings_.only_strategy) continue;
    forecasts[other] = sample(other, enough);
    if (far_behind(favourite, other)) favourite = other;
  }
  unsigned barred = 0;
  for (std::size_t other = 0; other < strategies.size(); ++other) {
    barred |= unsigned{far_behind(other, favourite)} << other;
  }
  last_forecasts_ = forecasts;
  outlook_.favourite = favourite;
  outlook_.barred = barred;
  // On a large graph, even one sample costs too much. Then a wide gap to the bound decides.
  const bool beyond_sampling = !forecasts[favourite].complete &&
                               work >= moments_for_a_sample * settings_.moment &&
                               state_.upper_bound() > wide_gap * last_size_;
  outlook_.search_work = std::max(forecasts[favourite].work, beyond_sampling ? enough : 0);
}

/// The mean of ever wider samples, each weighted by its width.
Lookout::Forecast Lookout::sample(std::size_t strategy, double enough_work) {
  search_.strategy = strategies[strategy];
  SamplePlan plan{.size = last_size_,
                  .most_work = static_cast<double>(search_.most_work),
                  .enough_work = enough_work};
  double total = 0;
  for (double widths = 0;; plan.width *= widening) {
    const auto drawn = StratifiedSampler(search_.prepared(), ++samples_).draw(plan);
    if (!drawn.complete) {
      const bool tells_more = widths == 0 || drawn.work > total / widths;
      return tells_more ? Forecast{drawn.work, false} : Forecast{total / widths, true};
    }
    total += plan.width * drawn.work;
    widths += plan.width;
    plan.most_work -= drawn.spent;
    if (drawn.exhaustive() || widening * drawn.spent > plan.most_work)
      return {total / widths, true};
  }
}

}  // namespace seesaw::automatic
