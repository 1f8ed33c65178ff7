#include "solvers/auto/schedule/worker.hpp"

namespace seesaw::automatic {

using Order = SearchContext::Order;

void Worker::Context::poll() {
  SolveContext::poll();
  if (order == Order::proceed && should_hand_over()) order = Order::hand_over;
}

Worker::Worker(SolveState& state, const Settings& settings, const Roots& roots,
               std::size_t champion, Outlook& outlook, std::function<bool()> others_idle)
    : settings_(settings),
      roots_(roots),
      opener_(roots.make_opener()),
      context_(state, settings.moment, roots.floor),
      portfolio_(state, settings, champion, outlook),
      orbits_(settings),
      side_work_(state, settings, roots, opener_, outlook) {
  context_.should_hand_over = [this, idle = std::move(others_idle)] {
    constexpr std::uint64_t work_per_slice = 8;
    constexpr std::uint64_t moments_in_the_longest = 10'000;
    constexpr std::uint64_t moments_before_sharing = 2;
    // A slice that ended before its first branch would make no progress.
    if (!slice_ || context_.nodes < slice_->nodes + 2) return false;
    const std::uint64_t moment = settings_.moment;
    const std::uint64_t length = context_.work - slice_->work;
    const std::uint64_t longest =
        std::min(context_.work / work_per_slice, portfolio_.longest_slice(context_.work));
    return length > std::clamp(longest, moment, moments_in_the_longest * moment) ||
           (length > moments_before_sharing * moment && idle());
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
  side_work_.walk_on(problem->matrix);
  return Piece{std::move(*problem), roots_.kind == Roots::Kind::symmetric};
}

void Worker::advance(std::deque<Piece>& pieces) {
  Piece piece = std::move(pieces.back());
  pieces.pop_back();
  portfolio_.heed_outlook();
  context_.strategy = strategies[champion()];
  if (!piece.symmetric || !split_by_symmetry(piece, pieces)) {
    search_slice(std::move(piece.problem), pieces);
  }
  side_work_.catch_up(context_.work, champion());
}

/// False if the piece is still to be searched.
bool Worker::split_by_symmetry(Piece& piece, std::deque<Piece>& pieces) {
  const std::uint64_t start = context_.work;
  const int to_beat = context_.to_beat;
  if (orbits_.solves_quickly(piece.problem, context_)) {
    if (context_.to_beat == to_beat) {
      portfolio_.record(std::move(piece.problem), to_beat, context_.work - start, context_.work);
    }
    return true;
  }
  std::optional<Subproblem> with_first = orbits_.split(piece.problem, context_);
  if (!with_first) return false;
  ++orbit_branches_;
  pieces.push_back({std::move(*with_first), true});
  pieces.push_back(std::move(piece));
  return true;
}

void Worker::search_slice(Subproblem problem, std::deque<Piece>& pieces) {
  const int to_beat = context_.to_beat;
  const SliceStart start{context_.work, context_.nodes};
  context_.allow_all();
  slice_ = start;
  settings_.kernel->search(problem, context_);
  slice_.reset();
  nodes_by_strategy_[champion()] += context_.nodes - start.nodes;

  for (; !context_.handed_over.empty(); context_.handed_over.pop_back()) {
    pieces.push_back({std::move(context_.handed_over.back())});
  }
  if (context_.order == Order::proceed && context_.to_beat == to_beat) {
    portfolio_.record(std::move(problem), to_beat, context_.work - start.work, context_.work);
  }
}

}  // namespace seesaw::automatic
