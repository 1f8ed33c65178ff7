#pragma once

#include <gtest/gtest.h>

#include <random>

#include "seesaw/verify.hpp"
#include "solvers/auto/auto.hpp"

namespace seesaw::engine {

inline void switch_job(Settings& settings, JobKind kind, bool on) {
  settings.jobs_off[static_cast<std::size_t>(kind)] = !on;
}

/// With tiny moments, small graphs get slices, races, probes and threads too.
inline Settings random_settings(std::mt19937_64& random) {
  const auto kernels = usable_kernels();
  Settings settings{.kernel = kernels[random() % kernels.size()]};
  settings.threads = random() % 4 == 0 ? 2 : 1;
  if (random() % 4 != 0) settings.only_strategy = random() % strategies.size();
  if (random() % 4 != 0) settings.one_matrix = random() % 2 == 0;
  settings.heuristics = random() % 4 == 0;
  settings.symmetry = random() % 2 == 0;
  settings.moment = std::uint64_t{5} << random() % 8;
  // Any job may be missing but the two that decide.
  if (random() % 2 == 0) settings.jobs_off = random();
  for (const JobKind kind : {JobKind::search, JobKind::sieve}) switch_job(settings, kind, true);
  return settings;
}

inline SolveResult solve_with(const Graph& graph, const SolveOptions& options,
                              const Settings& settings) {
  SolveState state(graph, options);
  bool interrupted = false;
  try {
    Auto(graph, settings, state).advance();
  } catch (const Interrupted&) {
    interrupted = true;
  }
  SolveResult result = state.finish(interrupted);
  EXPECT_FALSE(find_violation(graph, options.k, result.vertices));
  return result;
}

/// Also checks every upper bound on the way, since a cutoff would have reported it.
inline void expect_optimum(const Graph& graph, int k, const Settings& settings,
                           std::size_t optimum) {
  const auto check_bound = [&](const Progress& now) { EXPECT_GE(now.upper_bound, optimum); };
  const SolveResult result = solve_with(graph, {.k = k, .on_progress = check_bound}, settings);
  EXPECT_EQ(result.vertices.size(), optimum) << "n " << graph.vertex_count() << ", k " << k;
}

}  // namespace seesaw::engine
