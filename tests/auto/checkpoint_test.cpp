#include "seesaw/checkpoint.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "solvers/checkpoint/contents.hpp"
#include "tests/auto/solving.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/support/families.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
namespace {

using testing::rounds;

/// Takes one solve to its end through random stops, divisions and mishaps. Every step has other
/// settings, as on another machine, and every checkpoint passes through its text.
class Odyssey {
 public:
  Odyssey(Graph graph, SolveOptions options, std::size_t optimum, std::mt19937_64& random,
          std::set<std::string>& seen)
      : graph_(std::move(graph)),
        options_(std::move(options)),
        optimum_(optimum),
        random_(random),
        seen_(seen),
        whole_(graph_, options_) {}

  /// With `by_clock`, runs are also interrupted in the middle of a step.
  void travel(std::uint64_t least_moment, bool by_clock) {
    least_moment_ = least_moment;
    by_clock_ = by_clock;
    for (; !whole_.finished() && !::testing::Test::HasFailure(); ++steps_) {
      ASSERT_LT(steps_, 2000);
      random_() % 3 == 0 ? divide_and_merge() : run(whole_);
      reread(whole_);
      EXPECT_GE(whole_.upper_bound(), optimum_);
    }
    const SolveResult result = solve(graph_, options_, whole_);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.vertices.size(), optimum_);
    EXPECT_EQ(result.tree_size, 0);
  }

 private:
  Settings settings() {
    Settings settings = random_settings(random_);
    settings.heuristics = false;
    settings.moment = least_moment_ << random_() % 3;
    if (random_() % 2 == 0) settings.one_matrix.reset();
    if (random_() % 4 == 0) settings.largest_root_matrix = 0;
    return settings;
  }

  void run(Checkpoint& checkpoint) {
    SolveOptions options = options_;
    // Runs grow longer, so the solve ends.
    const std::uint64_t length = 1 + random_() % (20 + steps_ * steps_);
    if (by_clock_) options.cutoff_seconds = 5e-5 * static_cast<double>(length);
    checkpoints::run(graph_, options, checkpoint, {},
                     {settings(), by_clock_ ? Meter::unlimited : length * least_moment_});
  }

  void divide_and_merge() {
    std::vector<Checkpoint> parts;
    for (const Part& part :
         checkpoints::divide(graph_, options_, whole_, 1 + random_() % 5, settings())) {
      Checkpoint checkpoint = part.checkpoint;
      // Lost, or run once, or run twice from the same state or from the last.
      for (std::uint64_t runs = random_() % 3; runs > 0; --runs) {
        if (random_() % 2 == 0) checkpoint = part.checkpoint;
        if (!parts.empty()) checkpoint.offer(graph_, parts[random_() % parts.size()].vertices());
        run(checkpoint);
        reread(checkpoint);
        parts.push_back(checkpoint);
      }
    }
    reread(whole_);
    for (const Checkpoint& part : stale_)
      EXPECT_FALSE(whole_.merge(graph_, part) && !parts.empty());
    std::ranges::shuffle(parts, random_);
    for (const Checkpoint& part : parts) {
      EXPECT_TRUE(whole_.merge(graph_, part));
      EXPECT_GE(whole_.upper_bound(), optimum_);
      seen_.insert("merge");
    }
    stale_ = parts;
  }

  void reread(Checkpoint& checkpoint) {
    const std::string text = checkpoint.text();
    checkpoint = Checkpoint::parse(text);
    EXPECT_EQ(checkpoint.text(), text);
    checkpoint.check(graph_, options_);
    for (const std::string line : {"root", "node", "symmetric", "side", "hint sieve_work",
                                   "hint matrix 0", "hint matrix 1"}) {
      if (text.find('\n' + line) != std::string::npos)
        seen_.insert(line + (options_.containing.empty() ? "" : ", containing"));
    }
  }

  Graph graph_;
  SolveOptions options_;
  std::size_t optimum_;
  std::mt19937_64& random_;
  std::set<std::string>& seen_;
  Checkpoint whole_;
  std::vector<Checkpoint> stale_;
  std::uint64_t least_moment_ = 0;
  bool by_clock_ = false;
  std::uint64_t steps_ = 0;
};

/// Dense, symmetric, a join, a join of joins, or sparse.
Graph graph_of_any_path(Vertex n, std::mt19937_64& random) {
  const auto uniform = [&](Vertex size, double density) {
    return testing::random_graph(size, density, random);
  };
  switch (random() % 6) {
    case 0:
      return uniform(n, 0.6);
    case 1:
      return testing::symmetric_graph(n, random);
    case 2:
      return testing::combine(uniform(n / 2, 0.5), testing::symmetric_graph(n / 2, random), true);
    case 3:
      return testing::combine(testing::combine(uniform(n / 3, 0.5), uniform(n / 3, 0.4), true),
                              uniform(n / 3, 0.5), true);
    case 4:
      return uniform(n, 5.0 / n);
    default:
      return testing::mixed_graph(n, random);
  }
}

SolveOptions random_question(const Graph& graph, int most_k, std::mt19937_64& random) {
  SolveOptions options{.k = 1 + static_cast<int>(random() % most_k)};
  for (int tries = random() % 3 == 0 ? 2 : 0; tries > 0; --tries) {
    const auto v = static_cast<Vertex>(random() % graph.vertex_count());
    if (std::ranges::count(options.containing, v) != 0) continue;
    options.containing.push_back(v);
    if (find_violation(graph, options.k, options.containing)) options.containing.pop_back();
  }
  return options;
}

TEST(Checkpoints, StoppedAndDividedSolvesEqualBruteForce) {
  std::mt19937_64 random(1);
  std::set<std::string> seen;
  for (int round = 0; round < rounds(2000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Graph graph = graph_of_any_path(12 + random() % 10, random);
    const SolveOptions options = random_question(graph, 6, random);
    std::vector<Vertex> others;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (std::ranges::count(options.containing, v) == 0) others.push_back(v);
    }
    const std::size_t optimum =
        options.containing.size() +
        testing::brute_force_extension(graph, options.k, options.containing, others);
    Odyssey(graph, options, optimum, random, seen).travel(5, false);
  }
  if (rounds(2) == 2) {
    EXPECT_EQ(seen.size(), 15) << ::testing::PrintToString(seen);
  }
}

TEST(Checkpoints, LargerSolvesEqualTheUninterruptedOnes) {
  std::mt19937_64 random(2);
  std::set<std::string> seen;
  for (int round = 0; round < rounds(120) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Graph graph = graph_of_any_path(45 + random() % 30, random);
    const SolveOptions options = random_question(graph, 5, random);
    Odyssey(graph, options, solve(graph, options).vertices.size(), random, seen)
        .travel(500, round % 2 == 0);
  }
  EXPECT_TRUE(seen.contains("merge"));
}

// With moments this short, no forecast's sample is whole, as on a large graph.
TEST(Checkpoints, ShortRunsDoNotEachTakeTheSolveForHopeless) {
  std::mt19937_64 random(4);
  const Graph graph = testing::random_graph(500, 0.2, random);
  const SolveOptions options{.k = 3};
  const Settings settings{.moment = 2000};
  Checkpoint single(graph, options);
  checkpoints::run(graph, options, single, {}, {settings});
  const std::uint64_t work = single.contents().effort.work;
  Checkpoint stopped(graph, options);
  while (!stopped.finished()) checkpoints::run(graph, options, stopped, {}, {settings, work / 11});
  EXPECT_GT(stopped.effort().runs, 2);
  EXPECT_LT(stopped.contents().effort.work, 1.15 * static_cast<double>(work));
}

class HardSolve : public ::testing::Test {
 protected:
  std::mt19937_64 random_{3};
  Graph graph_ = testing::random_graph(130, 0.73, random_);
  SolveOptions options_{.k = 3};
  Checkpoint whole_{graph_, options_};
};

TEST_F(HardSolve, IsNotOptimalWithoutEveryPart) {
  std::vector<Part> parts = divide(graph_, options_, whole_, 6);
  ASSERT_EQ(parts.size(), 6);
  for (Part& part : parts) {
    EXPECT_THROW(solve(graph_, options_, part.checkpoint), InputError);
    solve_part(graph_, options_, part.checkpoint);
    EXPECT_TRUE(part.checkpoint.finished());
  }
  for (std::size_t lost = 0; lost < parts.size(); ++lost) {
    Checkpoint merged = whole_;
    for (std::size_t i = 0; i < 2 * parts.size(); ++i) {
      EXPECT_TRUE(i / 2 == lost || merged.merge(graph_, parts[i / 2].checkpoint));
    }
    EXPECT_FALSE(merged.finished());
    EXPECT_GT(merged.upper_bound(), merged.vertices().size());
    Checkpoint later = merged;
    divide(graph_, options_, later, 6);
    EXPECT_FALSE(later.merge(graph_, parts[lost].checkpoint));
    EXPECT_TRUE(merged.merge(graph_, parts[lost].checkpoint));
    EXPECT_TRUE(merged.finished());
    EXPECT_EQ(merged.effort().runs, whole_.effort().runs + parts.size());
    EXPECT_EQ(merged.vertices().size(), solve(graph_, options_).vertices.size());
  }
}

TEST_F(HardSolve, HandsOverAtEachPauseWhatAnotherRunCanFinish) {
  std::vector<Checkpoint> saved;
  const SolveResult result =
      solve(graph_, options_, whole_, {0.002, [&](Checkpoint& now) { saved.push_back(now); }});
  ASSERT_GE(saved.size(), 2);
  EXPECT_EQ(whole_.effort().tree_size, result.tree_size);
  Checkpoint middle = saved[saved.size() / 2];
  const SolveResult rest = solve(graph_, options_, middle);
  EXPECT_EQ(rest.status, Status::optimal);
  EXPECT_EQ(rest.vertices.size(), result.vertices.size());
  EXPECT_EQ(middle.effort().runs, 2);
  EXPECT_GT(middle.effort().tree_size, rest.tree_size);
}

TEST_F(HardSolve, RefusesAnotherQuestionAndDamage) {
  checkpoints::run(graph_, options_, whole_, {}, {.work = 1'000'000});
  ASSERT_FALSE(whole_.finished());
  const auto cause = [](auto action) {
    try {
      action();
    } catch (const InputError& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  const auto refusal = [&](const Graph& graph, const SolveOptions& options) {
    return cause([&] { solve(graph, options, whole_); });
  };
  const auto npos = std::string::npos;
  EXPECT_NE(refusal(graph_, {.k = 2}).find("for k = 3, not 2"), npos);
  EXPECT_NE(refusal(graph_, {.k = 3, .containing = {1}}).find("to contain"), npos);
  EXPECT_NE(refusal(testing::random_graph(130, 0.73, random_), options_).find("another graph"),
            npos);
  EXPECT_NE(refusal(graph_, {.k = 3, .variant = find_variant("maplex")}).find("only auto"), npos);
  std::vector<Vertex> many(40);
  std::iota(many.begin(), many.end(), 0);
  EXPECT_THROW(whole_.offer(graph_, many), InputError);

  const std::string text = whole_.text();
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    EXPECT_THROW(Checkpoint::parse(text.substr(0, i)), InputError) << i;
    std::string changed = text;
    changed[i] ^= 1;
    EXPECT_THROW(Checkpoint::parse(changed), InputError) << i;
  }
  EXPECT_NE(cause([] { Checkpoint::parse("seesaw checkpoint 2\n"); }).find("later release"), npos);
  const std::string body = text.substr(0, text.rfind("checksum")) + "root 130\n";
  const std::string forged = body + "checksum " + std::to_string(checkpoints::hash_of(body));
  EXPECT_NE(cause([&] { Checkpoint::parse(forged); }).find("expected a number"), npos);
}

}  // namespace
}  // namespace seesaw::engine
