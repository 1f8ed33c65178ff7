#include "solvers/engine/matrix/subproblem.hpp"

#include <algorithm>
#include <utility>

namespace seesaw::engine {

void MissMatrix::reset_to_edgeless(int size) {
  reshape(size);
  for (int w = 0; w < words_; ++w) {
    std::fill(plane(w), plane(w) + size, prefix_word(size, w));
    std::fill(plane(w) + size, plane(w) + 64 * words_, 0);
  }
  for (int v = 0; v < size; ++v) add_arc(v, v);
}

std::vector<Vertex> MissMatrix::names_of(std::span<const int> vertices) const {
  std::vector<Vertex> named;
  named.reserve(vertices.size());
  for (const int v : vertices) named.push_back(names[v]);
  return named;
}

std::vector<int> MissMatrix::find(std::span<const Vertex> wanted) const {
  std::vector<int> vertices;
  for (int v = 0; v < size_ && vertices.size() < wanted.size(); ++v) {
    if (std::ranges::binary_search(wanted, names[v])) vertices.push_back(v);
  }
  return vertices;
}

Subproblem Subproblem::whole(std::shared_ptr<const MissMatrix> matrix, int k, int candidate_count) {
  const int words = matrix->words();
  Subproblem whole{std::move(matrix),
                   {},
                   std::vector<Word>(words),
                   std::vector<Word>(words),
                   std::vector<int>(64 * words, k - 1)};
  for (int w = 0; w < words; ++w) whole.candidates[w] = prefix_word(candidate_count, w);
  return whole;
}

bool Subproblem::choose_all(std::span<const Vertex> wanted) {
  const std::vector<int> vertices = matrix->find(wanted);
  for (const int v : vertices) {
    if (!is_candidate(v)) return false;
    choose(v);
  }
  return vertices.size() == wanted.size();
}

bool Subproblem::narrow_to(const Task& task) {
  std::vector<Word> allowed(matrix->words());
  if (task.root) {
    const int root = static_cast<int>(*task.root);
    if (is_candidate(root)) choose(root);
    if (std::ranges::count(chosen, matrix->names[root]) == 0) return false;
    for (int w = 0; w < matrix->words(); ++w) allowed[w] = prefix_word(root, w);
  } else {
    std::vector<Vertex> names = task.chosen;
    std::erase_if(names, [&](Vertex v) { return std::ranges::count(chosen, v) != 0; });
    if (!choose_all(names)) return false;
    names = task.candidates;
    std::ranges::sort(names);
    for (const int v : matrix->find(names)) allowed[v / 64] |= bit_of(v);
  }
  for (int w = 0; w < matrix->words(); ++w) candidates[w] &= allowed[w];
  return true;
}

Task Subproblem::task(bool symmetric) const {
  Task task{.chosen = chosen, .symmetric = symmetric};
  std::ranges::sort(task.chosen);
  for (int v = 0; v < matrix->size(); ++v) {
    if (is_candidate(v)) task.candidates.push_back(matrix->names[v]);
  }
  return task;
}

void Subproblem::choose(int v) {
  assert(is_candidate(v));
  chosen.push_back(matrix->names[v]);
  drop(v);
  members[v / 64] |= bit_of(v);
  const auto close_if_full = [&](int member) {
    if (room[member] > 0) return;
    members[member / 64] &= ~bit_of(member);
    for (int w = 0; w < matrix->words(); ++w) candidates[w] &= ~matrix->plane(w)[member];
  };
  for (int w = 0; w < matrix->words(); ++w) {
    for (Word rest = matrix->plane(w)[v] & (members[w] | candidates[w]); rest; rest &= rest - 1) {
      const int u = 64 * w + std::countr_zero(rest);
      if (--room[u] < 0) drop(u);
      if (is_member(u)) close_if_full(u);
    }
  }
  close_if_full(v);
}

}  // namespace seesaw::engine
