#include "solvers/engine/jobs/side_jobs.hpp"

#include "solvers/engine/colouring/colouring_bound.hpp"
#include "solvers/engine/heuristics/first_solution.hpp"
#include "solvers/engine/spectral/spectral_bound.hpp"

namespace seesaw::engine {

MakeJob walk_job(std::shared_ptr<const MissMatrix> matrix, const Settings& settings) {
  return [matrix = std::move(matrix), &settings](Meter& meter, int thread) -> Job {
    const auto walk = std::make_shared<Walk>();
    walk->random.seed(settings.seed + thread);
    return [&, walk] {
      bool goes_on = true;
      // In short stretches, so that what it finds is soon known.
      while (goes_on && !meter.exhausted()) {
        goes_on = walk_on(*matrix, *walk, std::min(meter.left(), settings.moment), settings, meter);
      }
      return goes_on;
    };
  };
}

MakeJob walk_job(std::shared_ptr<const TwoHopRoots> two_hop, const Settings& settings) {
  return [two_hop = std::move(two_hop), &settings](Meter& meter, int thread) -> Job {
    return [&, around = Neighbourhood(two_hop->graph, meter.state.k()),
            random = std::minstd_rand(settings.seed + thread)]() mutable {
      while (!two_hop->ranks.empty() && !meter.exhausted()) {
        const Vertex root = two_hop->ranks[random() % two_hop->ranks.size()];
        if (!around.gather_neighbours(root, meter.state.best_size() + 1, meter)) continue;
        improve_nearby(two_hop->graph.source(), peel_gathered(around, settings, meter).kplex,
                       settings, meter);
      }
      return !two_hop->ranks.empty();
    };
  };
}

MakeJob colouring_job(std::shared_ptr<const MissMatrix> matrix) {
  return [matrix = std::move(matrix)](Meter& meter, int /*thread*/) -> Job {
    return [&, bound = ColouringBound(matrix, meter.state.k(), meter)]() mutable {
      bound.improve(meter);
      meter.state.prove_upper_bound(bound.value(), "colouring");
      return !bound.stalled();
    };
  };
}

MakeJob eigenvalue_job(std::shared_ptr<const MissMatrix> matrix, const Settings& settings) {
  return [matrix = std::move(matrix), &settings](Meter& meter, int /*thread*/) -> Job {
    return [&, bound = std::make_shared<SpectralBound>(matrix, meter.state.k(), *settings.kernel)] {
      if (const auto value = bound->improve(meter))
        meter.state.prove_upper_bound(*value, "eigenvalue");
      return !bound->exhausted();
    };
  };
}

MakeJob probe_job(int floor, std::function<bool(int size, Meter&)> refutes) {
  return [floor, refutes = std::move(refutes)](Meter& meter, int /*thread*/) -> Job {
    return [&] {
      SolveState& state = meter.state;
      const auto gap = [&] { return state.upper_bound() - std::max(state.best_size(), floor); };
      for (int step = gap() / 2; step > 0 && !meter.exhausted();) {
        const int size = state.upper_bound() - step;
        const Allowance attempt(meter, meter.left() / (step == 1 ? 1 : 4));
        if (step < gap() && refutes(size, meter)) {
          state.prove_upper_bound(size);
        } else {
          step /= 2;
        }
      }
      return true;
    };
  };
}

MakeJob probe_job(const RootSearch& search, const Settings& settings) {
  return probe_job(search.roots.floor, [&](int size, Meter& meter) {
    const Roots::Opener open = search.roots.make_opener();
    SearchContext context{meter, Incumbent(meter.state, size), settings.moment,
                          strategies[search.strategy]};
    for (auto task = search.roots.tasks.rbegin(); task != search.roots.tasks.rend(); ++task) {
      const std::optional<OpenNode> node = open(*task, context.incumbent.to_beat, meter);
      if (meter.exhausted() || (node && !node->search(*settings.kernel, context))) return false;
      meter.check_in_if_due();
    }
    return true;
  });
}

}  // namespace seesaw::engine
