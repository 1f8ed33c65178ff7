// What can be done with a checkpoint between runs.

#include "seesaw/verify.hpp"
#include "solvers/checkpoint/contents.hpp"
#include "solvers/verified.hpp"

namespace seesaw {
namespace {

using Contents = Checkpoint::Contents;

Contents::Question question_of(const Graph& graph, const SolveOptions& options) {
  const SolveState state(graph, options);
  check_required(graph, options, state);
  checkpoints::Hash hash;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    hash.add(graph.degree(v));
    for (const Vertex u : graph.neighbours(v)) hash.add(u);
  }
  return {graph.vertex_count(), graph.edge_count(), hash.value(), options.k, state.required()};
}

void require_same(const Contents::Question& own, const Contents::Question& asked) {
  const auto size_of = [](const Contents::Question& question) {
    return std::to_string(question.vertex_count) + " vertices and " +
           std::to_string(question.edge_count) + " edges";
  };
  if (size_of(own) != size_of(asked)) {
    throw InputError("the checkpoint is of another graph, which has " + size_of(own) + ", not " +
                     size_of(asked));
  }
  if (own.graph_hash != asked.graph_hash) {
    throw InputError(
        "the checkpoint is of another graph of the same size, or of this one with its vertices in "
        "another order");
  }
  if (own.k != asked.k) {
    throw InputError("the checkpoint is for k = " + std::to_string(own.k) + ", not " +
                     std::to_string(asked.k));
  }
  if (own.containing != asked.containing) {
    throw InputError(own.containing.empty()
                         ? "the checkpoint is of a solve without vertices to contain"
                         : "the checkpoint is of a solve with other vertices to contain");
  }
}

void require_kplex(const Graph& graph, const Contents::Question& question,
                   const std::vector<Vertex>& vertices, const std::string& what) {
  if (graph.vertex_count() != question.vertex_count ||
      find_violation(graph, question.k, vertices)) {
    throw InputError(what + " is not a " + std::to_string(question.k) + "-plex of the graph");
  }
}

void require_kplexes(const Graph& graph, const Contents::Question& question,
                     const engine::Remains& remains) {
  require_kplex(graph, question, remains.best, "the checkpoint's best set of vertices");
  for (const engine::Remains& side : remains.sides) require_kplexes(graph, question, side);
}

}  // namespace

void Contents::Effort::operator+=(const Effort& more) {
  runs += more.runs;
  tree_size += more.tree_size;
  wall_seconds += more.wall_seconds;
  cpu_seconds += more.cpu_seconds;
  work += more.work;
}

std::vector<Vertex> Contents::required() const {
  return part ? engine::share_of(question.containing, remains.order) : question.containing;
}

Contents::Effort Contents::all_effort() const {
  Effort all = effort;
  for (const Share& share : shares) all += share.effort;
  return all;
}

void Contents::settle(int bound_before) {
  remains.settle();
  if (remains.bound < bound_before) bound_source = "search";
}

void Contents::end_division() {
  if (part) return;
  effort = all_effort();
  shares.clear();
  division = 0;
  if (engine::Remains* const searched = remains.searched()) {
    for (engine::Task& task : searched->tasks) task.part = 0;
  }
}

Checkpoint::Checkpoint(Contents contents)
    : contents_(std::make_shared<const Contents>(std::move(contents))) {}

Checkpoint::Checkpoint(const Graph& graph, const SolveOptions& options)
    : Checkpoint(Contents{question_of(graph, options),
                          {.bound = static_cast<int>(graph.vertex_count())}}) {}

void Checkpoint::check(const Graph& graph, const SolveOptions& options) const {
  require_same(contents_->question, question_of(graph, options));
  require_kplexes(graph, contents_->question, contents_->remains);
}

bool Checkpoint::finished() const { return contents_->remains.finished(); }
const std::vector<Vertex>& Checkpoint::vertices() const { return contents_->remains.best; }
std::size_t Checkpoint::upper_bound() const { return contents_->remains.bound; }
TotalEffort Checkpoint::effort() const { return contents_->all_effort(); }
std::optional<std::size_t> Checkpoint::part() const { return contents_->part; }

void Checkpoint::offer(const Graph& graph, std::span<const Vertex> kplex) {
  std::vector<Vertex> vertices(kplex.begin(), kplex.end());
  std::ranges::sort(vertices);
  require_kplex(graph, contents_->question, vertices, "the set of vertices that was offered");
  Contents next = *contents_;
  // A part may be of one side of a join, where only that side's vertices count.
  if (next.part) vertices = engine::share_of(vertices, next.remains.order);
  next.remains.offer(vertices, next.required());
  next.settle(contents_->remains.bound);
  *this = Checkpoint(std::move(next));
}

// Only tasks of the part's number are replaced, and only by what became of those very tasks, with
// the k-plex that they were searched against. So at any time every task is open or accounted for.
bool Checkpoint::merge(const Graph& graph, const Checkpoint& part) {
  const Contents& given = part.contents();
  require_same(given.question, contents_->question);
  offer(graph, part.vertices());
  if (!given.part || *given.part >= contents_->shares.size() ||
      given.division != contents_->division)
    return false;

  Contents next = *contents_;
  Contents::Share& share = next.shares[*given.part];
  if (given.effort.work < share.effort.work) return true;  // An older copy.
  share = {given.remains.bound, given.effort};
  if (engine::Remains* const searched = next.remains.searched()) {
    if (searched->best.size() < part.vertices().size()) return false;
    const auto number = static_cast<std::uint32_t>(*given.part);
    std::erase_if(searched->tasks, [&](const engine::Task& task) { return task.part == number; });
    for (const engine::Task& task : given.remains.tasks)
      searched->tasks.emplace_back(task).part = number;
    const int highest = std::ranges::max(next.shares, {}, &Contents::Share::bound).bound;
    searched->bound = std::min(searched->bound, highest);
    searched->hints["side_work"] =
        std::max(searched->hint("side_work"), given.remains.hint("side_work"));
  }
  next.settle(contents_->remains.bound);
  *this = Checkpoint(std::move(next));
  return true;
}

}  // namespace seesaw
