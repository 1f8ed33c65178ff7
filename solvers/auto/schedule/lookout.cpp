#include "solvers/auto/schedule/lookout.hpp"

#include "solvers/forecast/stratified_sampler.hpp"

namespace seesaw::automatic {
namespace {

constexpr std::uint64_t moments_to_first_look = 20;
// In multiples of the work so far:
/// a search that ends sooner is not worth a change of strategy,
constexpr double long_search = 12;
/// and one that ends later is out of reach for now, by however much.
constexpr double horizon = 512;
/// A forecast is often off by half this factor.
constexpr double far_ahead = 8;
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
  std::size_t favourite = champion;
  if (forecasts[champion].work > long_search * static_cast<double>(work) &&
      !settings_.only_strategy) {
    for (std::size_t other = 0; other < strategies.size(); ++other) {
      if (other == champion) continue;
      const double to_beat = forecasts[favourite].work;
      Forecast& forecast = forecasts[other] = sample(other, std::min(enough, far_ahead * to_beat));
      const auto wins = [&] { return forecast.complete && far_ahead * forecast.work < to_beat; };
      // A sample is more often too low than too high, so a winner has to win twice.
      if (wins()) forecast = sample(other, to_beat);
      if (wins()) favourite = other;
    }
  }
  unsigned barred = 0;
  for (std::size_t other = 0; other < strategies.size(); ++other) {
    barred |= unsigned{forecasts[other].work > far_ahead * forecasts[favourite].work} << other;
  }
  outlook_.favourite = favourite;
  outlook_.barred = forecasts[favourite].complete ? barred : 0;
  outlook_.search_work = forecasts[favourite].work;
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
