#include "solvers/engine/search/remains.hpp"

namespace seesaw::engine {
namespace {

std::string hint_for(const Strategy& strategy) { return "strategy_" + std::string(strategy.name); }

}  // namespace

std::uint64_t Remains::hint(std::string_view name) const {
  const auto found = hints.find(name);
  return found == hints.end() ? 0 : std::min(found->second, Meter::unlimited / 8);
}

Remains* Remains::searched() {
  for (Remains& side : sides) {
    if (Remains* const found = side.searched()) return found;
  }
  return tasks.empty() ? nullptr : this;
}

void Remains::offer(const std::vector<Vertex>& kplex, const std::vector<Vertex>& required) {
  if (kplex.size() > best.size() && std::ranges::includes(kplex, required)) best = kplex;
  for (Remains& side : sides) {
    side.offer(share_of(kplex, side.within.value()), share_of(required, side.within.value()));
  }
}

void Remains::settle() {
  std::vector<Vertex> joined;
  int sum = 0;
  for (Remains& side : sides) {
    side.settle();
    joined.insert(joined.end(), side.best.begin(), side.best.end());
    sum += side.bound;
  }
  if (joined.size() > best.size()) best = std::move(joined);
  if (!sides.empty()) bound = std::min(bound, sum);
  std::ranges::sort(best);
  if (finished()) *this = {best, static_cast<int>(best.size()), std::move(within)};
}

Remains remains_of(const RootSearch& search, Accounts accounts) {
  const Roots& roots = search.roots;
  Remains remains{.best = roots.state.best(), .bound = roots.state.upper_bound()};
  // Its tasks say nothing of the sizes up to the floor.
  if (std::ssize(remains.best) < roots.floor) return remains;
  search.agenda.for_each([&](std::size_t root, const OpenNode* node) {
    for (Task& task : node != nullptr ? node->tasks() : std::vector{roots.tasks[root]}) {
      task.part = 0;
      remains.tasks.push_back(std::move(task));
    }
  });
  if (remains.tasks.empty()) remains.bound = static_cast<int>(remains.best.size());
  remains.order = roots.order();
  remains.hints = {{"matrix", roots.matrix != nullptr},
                   {hint_for(strategies[search.strategy]), 1},
                   {"search_work", accounts.search},
                   {"side_work", accounts.side}};
  return remains;
}

void take_up(const Remains& remains, Roots& roots) {
  roots.tasks = remains.tasks;
  roots.floor = 0;
  roots.are_vertices = false;
  roots.earlier = {remains.hint("search_work"), remains.hint("side_work")};
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    if (remains.hint(hint_for(strategies[i])) != 0) roots.first_strategy = i;
  }
}

std::vector<Vertex> share_of(const std::vector<Vertex>& ascending,
                             std::span<const Vertex> vertices) {
  std::vector<Vertex> share;
  std::ranges::copy_if(vertices, std::back_inserter(share),
                       [&](Vertex v) { return std::ranges::binary_search(ascending, v); });
  std::ranges::sort(share);
  return share;
}

}  // namespace seesaw::engine
