#include "solvers/auto/lists/sieve.hpp"

namespace seesaw::automatic {

Sieve::Sieve(const Graph& graph, int k, Remainders& remainders, SearchContext& context)
    : graph_(graph),
      k_(k),
      context_(context),
      search_(graph, &remainders),
      left_(graph.vertex_count()) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) degrees_.push_back(int(graph.degree(v)));
}

void Sieve::seek(int size) {
  size_ = size;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (has(v) && degrees_[v] < size_ - k_) remove(v);
  }
  context_.work += graph_.vertex_count();
}

ListSearch::Verdict Sieve::sift(Vertex root) {
  const ListSearch::Verdict verdict = search_.search(root, size_, size_ - k_, context_);
  if (verdict == ListSearch::Verdict::refuted) remove(root);
  return verdict;
}

void Sieve::remove(Vertex first) {
  search_.remove(first, context_);
  for (removed_.assign(1, first); !removed_.empty(); --left_) {
    const Vertex v = removed_.back();
    removed_.pop_back();
    for (const Vertex u : graph_.neighbours(v)) {
      if (--degrees_[u] >= size_ - k_ || !has(u)) continue;
      search_.remove(u, context_);
      removed_.push_back(u);
    }
    context_.work += 10 + graph_.degree(v);
    context_.poll_if_due();
  }
}

}  // namespace seesaw::automatic
