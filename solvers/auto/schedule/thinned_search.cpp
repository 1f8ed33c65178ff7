#include "solvers/auto/schedule/thinned_search.hpp"

namespace seesaw::automatic {

ThinnedSearch::ThinnedSearch(SolveState& state, const Settings& settings, const Roots& roots,
                             Roots::Opener& opener)
    : most_work(20'000 * settings.moment),
      settings_(settings),
      roots_(roots),
      opener_(opener),
      context_(state, settings.moment, roots.floor),
      orbits_(settings),
      prepared_{context_.nodes, context_.work, work_per_second,
                [this](Sampler& sampler, int size) { run(sampler, size); }} {}

void ThinnedSearch::run(Sampler& sampler, int size) {
  constexpr std::uint64_t work_to_offer_a_root = 20;
  // The last pass may have ended by an exception, anywhere in the kernel.
  context_.sampler = nullptr;
  context_.stack_left = SearchContext::stack_size;
  context_.strategy = strategy;
  context_.to_beat = std::max(context_.to_beat, size);
  // A sample begins at its densest, so the roots that tend to be hardest come first.
  for (std::size_t rank = 0; rank < roots_.count; ++rank) {
    context_.work += work_to_offer_a_root;
    if (!sampler.enter(1)) continue;
    context_.allow(most_work);
    context_.poll();
    std::optional<Subproblem> problem;
    if (context_.order == SearchContext::Order::proceed) {
      problem = opener_(roots_.matrix ? roots_.count - 1 - rank : rank, context_);
    }
    if (context_.order != SearchContext::Order::proceed) return;
    if (problem && roots_.kind == Roots::Kind::symmetric) {
      search_symmetric(std::move(*problem), sampler, 0);
    } else if (problem) {
      search(*problem, sampler);
    }
    sampler.leave();
  }
}

void ThinnedSearch::search_symmetric(Subproblem problem, Sampler& sampler, int depth) {
  constexpr int deepest = 200;
  while (depth < deepest && !orbits_.solves_quickly(problem, context_)) {
    std::optional<Subproblem> with_first = orbits_.split(problem, context_);
    if (!with_first) return search(problem, sampler);
    if (!sampler.enter(1)) continue;
    search_symmetric(std::move(*with_first), sampler, depth + 1);
    sampler.leave();
  }
}

void ThinnedSearch::search(const Subproblem& problem, Sampler& sampler) {
  context_.allow_all();
  context_.sampler = &sampler;
  settings_.kernel->search(problem, context_);
  context_.sampler = nullptr;
}

}  // namespace seesaw::automatic
