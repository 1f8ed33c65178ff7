#include "solvers/auto/schedule/worker.hpp"

#include "solvers/auto/symmetry/symmetry.hpp"

namespace seesaw::automatic {

using Order = SearchContext::Order;

void Worker::Context::poll() {
  SolveContext::poll();
  if (order == Order::proceed && should_hand_over()) order = Order::hand_over;
}

Worker::Worker(SolveState& state, const Settings& settings, const Roots& roots,
               std::size_t champion, std::function<bool()> others_idle)
    : settings_(settings),
      roots_(roots),
      opener_(roots.make_opener()),
      context_(state, settings.moment, roots.floor),
      portfolio_(state, settings, champion),
      next_probe_(200 * settings.moment) {
  context_.should_hand_over = [this, idle = std::move(others_idle)] {
    // A slice that ended before its first branch would make no progress.
    if (!slice_ || context_.nodes < slice_->nodes + 2) return false;
    const std::uint64_t moment = settings_.moment;
    const std::uint64_t length = work() - slice_->work;
    return length > std::clamp(work() / 8, moment, 10'000 * moment) ||
           (length > 2 * moment && idle());
  };
}

Worker::~Worker() {
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    if (nodes_by_strategy_[i] == 0) continue;
    context_.state.count(std::string(strategies[i].name) + "_nodes", nodes_by_strategy_[i]);
  }
  if (orbit_branches_ > 0) context_.state.count("orbit_branches", orbit_branches_);
}

std::optional<Piece> Worker::open(std::size_t root) {
  context_.allow_all();
  context_.poll_if_due();
  std::optional<Subproblem> problem = opener_(root, context_);
  if (!problem) return std::nullopt;
  if (problem->matrix != walk_matrix_) {
    walk_matrix_ = problem->matrix;
    walk_ = Walk{};
  }
  return Piece{std::move(*problem), roots_.symmetric};
}

void Worker::advance(std::deque<Piece>& pieces) {
  Piece piece = std::move(pieces.back());
  pieces.pop_back();
  context_.strategy = strategies[champion()];
  if (!piece.symmetric || !split_by_symmetry(piece, pieces)) {
    search_slice(std::move(piece.problem), pieces);
  }
  walk_if_due();
  tighten_bound_if_due();
}

/// False if the piece is still to be searched.
bool Worker::split_by_symmetry(Piece& piece, std::deque<Piece>& pieces) {
  // Looking for symmetry pays only where searching would take longer.
  const std::uint64_t start = context_.work;
  const int to_beat = context_.to_beat;
  context_.allow(2 * orbit_work_);
  settings_.kernel->search(piece.problem, context_);
  if (context_.order == Order::proceed) {
    if (context_.to_beat == to_beat) {
      portfolio_.record(std::move(piece.problem), to_beat, context_.work - start, context_.work);
    }
    return true;
  }

  context_.allow_all();
  const std::uint64_t before = context_.work;
  const std::vector<int> orbit = find_orbit(piece.problem, *settings_.kernel, context_);
  if (orbit.empty()) return false;
  orbit_work_ = std::min(context_.work - before, 100 * settings_.moment);
  ++orbit_branches_;
  ++context_.nodes;
  Piece with_first = piece;
  with_first.problem.choose(orbit.front());
  for (const int v : orbit) piece.problem.drop(v);
  pieces.push_back(std::move(with_first));
  pieces.push_back(std::move(piece));
  return true;
}

void Worker::search_slice(Subproblem problem, std::deque<Piece>& pieces) {
  const int to_beat = context_.to_beat;
  const SliceStart start{work(), context_.nodes};
  context_.allow_all();
  slice_ = start;
  settings_.kernel->search(problem, context_);
  slice_.reset();
  nodes_by_strategy_[champion()] += context_.nodes - start.nodes;

  for (; !context_.handed_over.empty(); context_.handed_over.pop_back()) {
    pieces.push_back({std::move(context_.handed_over.back())});
  }
  if (context_.order == Order::proceed && context_.to_beat == to_beat) {
    portfolio_.record(std::move(problem), to_beat, work() - start.work, work());
  }
}

void Worker::walk_if_due() {
  // Generous at first, when most is to be gained, and then a small share for ever.
  const std::uint64_t due = std::min(work() / 8, 10 * settings_.moment + work() / 40);
  if (!settings_.heuristics || !walk_matrix_ || due < walked_ + settings_.moment / 4) return;
  const std::uint64_t start = work();
  context_.allow_all();
  if (walk_.kplex.empty()) {
    const MatrixPeeling peeling =
        settings_.kernel->peel(*walk_matrix_, context_.state.k(), context_);
    walk_.kplex.assign(peeling.order.begin(), peeling.order.begin() + peeling.kplex_size);
  }
  settings_.kernel->walk(*walk_matrix_, context_.state.k(), walk_, due - walked_, context_);
  walked_ += work() - start;
}

/// Refuting a size far above the optimum is cheap, so a small share of the work keeps the upper
/// bound falling throughout a long search.
void Worker::tighten_bound_if_due() {
  if (work() < next_probe_) return;
  next_probe_ = 2 * work();
  SolveState& state = context_.state;
  SolveContext probe(state, settings_.moment);
  probe.strategy = strategies[champion()];
  const std::uint64_t allowance = work() / 50;
  for (int step = (state.upper_bound() - context_.to_beat) / 2;
       step > 0 && probe.work < allowance;) {
    const int size = state.upper_bound() - step;
    probe.allow((allowance - probe.work) / (step == 1 ? 1 : 4));
    const bool refuted = size > context_.to_beat && refutes(size, probe);
    if (refuted) state.prove_upper_bound(size);
    if (!refuted) step /= 2;
  }
}

/// Whether the probe shows, within its allowance, that nothing is larger than `size`.
bool Worker::refutes(int size, SolveContext& probe) {
  probe.to_beat = size;
  for (std::size_t root = roots_.count; root-- > 0 && probe.order == Order::proceed;) {
    if (const auto problem = opener_(root, probe)) settings_.kernel->search(*problem, probe);
    probe.poll_if_due();
  }
  return probe.order == Order::proceed;
}

}  // namespace seesaw::automatic
