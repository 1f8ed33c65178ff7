#include "solvers/auto/schedule/side_work.hpp"

namespace seesaw::automatic {
namespace {

constexpr std::uint64_t forecast_per_side_work = 48;
/// The search never stands still, so it ends even if its forecast is far too high.
constexpr std::uint64_t most_side_work_per_search_work = 8;
/// Bounds other than the colouring's are of use only to a solve that is cut off.
constexpr std::uint64_t moments_to_first_bound = 20;

}  // namespace

SideWork::SideWork(SolveState& state, const Settings& settings, const Roots& roots,
                   Roots::Opener& opener, Outlook& outlook)
    : settings_(settings),
      roots_(roots),
      opener_(opener),
      outlook_(outlook),
      thread_(outlook.threads++),
      context_(state, settings.moment) {
  walk_on(roots.matrix);
  if (thread_ == 0) lookout_.emplace(state, settings, roots, opener, outlook);
}

void SideWork::walk_on(const std::shared_ptr<const MissMatrix>& matrix) {
  if (matrix == walk_matrix_) return;
  walk_matrix_ = matrix;
  walk_ = Walk{};
  walk_.random.seed(thread_ + 1);
}

void SideWork::catch_up(std::uint64_t search_work, std::size_t champion) {
  context_.strategy = strategies[champion];
  if (lookout_) lookout_->look_if_due(search_work + work(), champion);
  const std::uint64_t least_turn = settings_.moment / 4;
  while (work() + least_turn < due(search_work) && !context_.state.proved()) {
    // The turn goes to the job that is furthest behind its share.
    std::optional<Job> next;
    for (const Job job : {walking, colouring, weighing, probing}) {
      if (share_of(job) == 0) continue;
      if (!next || spent_[job] * share_of(*next) < spent_[*next] * share_of(job)) next = job;
    }
    if (!next) return;
    const std::uint64_t start = work();
    const std::uint64_t turn = std::min(due(search_work) - start, least_turn + start / 8);
    context_.allow_all();
    if (next == walking) walk(turn);
    if (next == colouring) colour(turn);
    if (next == weighing) weigh(turn);
    // A probe cannot be taken up again, so each is as long as all before it.
    if (next == probing) probe(std::max(turn, spent_[probing]));
    ++context_.work;
    spent_[*next] += work() - start;
    if (lookout_) lookout_->look_if_due(search_work + work(), champion);
  }
}

std::uint64_t SideWork::due(std::uint64_t search_work) const {
  // Generous at first, when most is to be gained, and then a small share for ever.
  const std::uint64_t steady = std::min(search_work / 8, 10 * settings_.moment + search_work / 80);
  // A survey has only a moment to get to its samples.
  if (settings_.survey != nullptr) return steady;
  const double by_forecast = outlook_.search_work / forecast_per_side_work / outlook_.threads;
  const auto most = static_cast<double>(most_side_work_per_search_work * search_work);
  return steady + static_cast<std::uint64_t>(std::min(by_forecast, most));
}

int SideWork::share_of(Job job) const {
  if (job == walking) return settings_.heuristics && walk_matrix_ ? 10 : 0;
  if (thread_ != 0) return 0;
  if (job == colouring) return !roots_.matrix || (colouring_ && colouring_->stalled()) ? 0 : 3;
  if (settings_.heuristics && work() < moments_to_first_bound * settings_.moment) return 0;
  if (job == weighing) return !roots_.matrix || (spectral_ && spectral_->exhausted()) ? 0 : 9;
  return 2;
}

void SideWork::walk(std::uint64_t work) {
  settings_.kernel->walk(*walk_matrix_, context_.state.k(), walk_, work, context_);
}

void SideWork::colour(std::uint64_t work) {
  if (!colouring_) colouring_.emplace(roots_.matrix, context_.state.k(), context_);
  colouring_->improve(work, context_);
  context_.state.prove_upper_bound(colouring_->value(), "colouring");
}

void SideWork::weigh(std::uint64_t work) {
  if (!spectral_) spectral_.emplace(roots_.matrix, context_.state.k(), *settings_.kernel);
  if (const auto bound = spectral_->improve(work, context_)) {
    context_.state.prove_upper_bound(*bound, "eigenvalue");
  }
}

/// Refuting a size far above the optimum is cheap, so the bound keeps falling in a long search.
void SideWork::probe(std::uint64_t allowance) {
  SolveState& state = context_.state;
  SolveContext probe(state, settings_.moment);
  probe.strategy = context_.strategy;
  const auto searched_size = [&] { return std::max(state.best_size(), roots_.floor); };
  for (int step = (state.upper_bound() - searched_size()) / 2;
       step > 0 && probe.work < allowance;) {
    const int size = state.upper_bound() - step;
    probe.allow((allowance - probe.work) / (step == 1 ? 1 : 4));
    const bool refuted = size > searched_size() && refutes(size, probe);
    if (refuted) state.prove_upper_bound(size);
    if (!refuted) step /= 2;
  }
  context_.work += std::max(probe.work, allowance / 2);
}

/// Whether the probe shows, within its allowance, that nothing is larger than `size`.
bool SideWork::refutes(int size, SolveContext& probe) {
  using Order = SearchContext::Order;
  probe.to_beat = size;
  for (std::size_t root = roots_.count; root-- > 0 && probe.order == Order::proceed;) {
    if (const auto problem = opener_(root, probe)) settings_.kernel->search(*problem, probe);
    probe.poll_if_due();
  }
  return probe.order == Order::proceed;
}

}  // namespace seesaw::automatic
