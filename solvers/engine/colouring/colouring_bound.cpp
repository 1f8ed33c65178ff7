#include "solvers/engine/colouring/colouring_bound.hpp"

#include <algorithm>

namespace seesaw::engine {

ColouringBound::ColouringBound(std::shared_ptr<const MissMatrix> matrix, int k, Meter& meter)
    : matrix_(std::move(matrix)),
      k_(k),
      value_(matrix_->size()),
      uncoloured_(matrix_->words()),
      open_(matrix_->words()) {
  for (int v = 0; v < matrix_->size(); ++v) {
    best_.vertices.push_back(v);
    best_.classes.push_back({v, 1});
  }
  recolour(false, meter);
}

void ColouringBound::improve(Meter& meter) {
  while (!meter.exhausted()) {
    ++rounds_;
    shuffle_classes();
    // A class that mixes two better ones never comes apart, unless one of them is built anew.
    const bool anew = random_() % 2 == 0;
    if (anew) best_.classes.insert(best_.classes.begin(), {int(random_() % matrix_->size()), 1});
    if (!recolour(true, meter) && anew) best_.classes.erase(best_.classes.begin());
  }
}

Subproblem ColouringBound::with_classes() const {
  const int size = matrix_->size();
  const auto wider = std::make_shared<MissMatrix>();
  wider->reshape(size + static_cast<int>(best_.classes.size()));
  std::ranges::copy(matrix_->names, wider->names.begin());
  std::fill(wider->names.begin() + size, wider->names.end(), ~Vertex{0});
  for (int w = 0; w < wider->words(); ++w) {
    std::fill_n(wider->plane(w), 64 * wider->words(), 0);
    if (w < matrix_->words()) std::copy_n(matrix_->plane(w), size, wider->plane(w));
  }
  Subproblem result = Subproblem::whole(wider, k_, size);
  int member = size;
  for (const Colouring::Class one : best_.classes) {
    for (const int v : std::span(best_.vertices).subspan(one.start, one.size)) {
      wider->plane(v / 64)[member] |= bit_of(v);
      wider->plane(member / 64)[v] |= bit_of(member);
    }
    result.members[member / 64] |= bit_of(member);
    result.room[member++] = k_;
  }
  return result;
}

bool ColouringBound::stalled() const {
  constexpr std::uint64_t fewest_rounds = 200;
  return rounds_ > fewest_rounds + 4 * last_gain_;
}

void ColouringBound::shuffle_classes() {
  std::vector<Colouring::Class>& classes = best_.classes;
  // std::shuffle differs between libraries, and the result must not.
  for (std::size_t i = 1; i < classes.size(); ++i)
    std::swap(classes[i], classes[random_() % (i + 1)]);
  if (random_() % 2 == 0) return;
  std::stable_sort(classes.begin(), classes.end(),
                   [](const auto& left, const auto& right) { return left.size > right.size; });
}

/// What is left of each old class starts a new one, which is then filled up. False if the
/// result is worse, and so dropped.
bool ColouringBound::recolour(bool carefully, Meter& meter) {
  const int words = matrix_->words();
  for (int w = 0; w < words; ++w) uncoloured_[w] = prefix_word(matrix_->size(), w);
  next_.vertices.clear();
  next_.classes.clear();
  int value = 0;
  for (const Colouring::Class old : best_.classes) {
    const int start = static_cast<int>(next_.vertices.size());
    open_ = uncoloured_;
    for (const int v : std::span(best_.vertices).subspan(old.start, old.size)) {
      if ((open_[v / 64] & bit_of(v)) != 0) take(v);
    }
    if (start == std::ssize(next_.vertices)) continue;
    for (int v = 0; (v = carefully ? most_compatible(meter) : first_open(v / 64)) >= 0;) take(v);
    const int size = static_cast<int>(next_.vertices.size()) - start;
    next_.classes.push_back({start, size});
    value += std::min(size, k_);
    meter.spend(60 + size * (10 + words));
  }
  if (value < value_) last_gain_ = rounds_;
  if (value > value_) return false;
  value_ = value;
  std::swap(best_, next_);
  return true;
}

void ColouringBound::take(int v) {
  next_.vertices.push_back(v);
  uncoloured_[v / 64] &= ~bit_of(v);
  for (int w = 0; w < matrix_->words(); ++w) open_[w] &= matrix_->plane(w)[v];
}

/// The first open vertex, or -1.
int ColouringBound::first_open(int first_word) const {
  for (int w = first_word; w < matrix_->words(); ++w) {
    if (open_[w] != 0) return 64 * w + std::countr_zero(open_[w]);
  }
  return -1;
}

/// The open vertex that leaves most others open, or -1.
int ColouringBound::most_compatible(Meter& meter) {
  const int words = matrix_->words();
  int best = -1;
  std::uint64_t best_key = 0;
  for (int first = 0; first < words; ++first) {
    for (Word rest = open_[first]; rest != 0; rest &= rest - 1) {
      const int v = 64 * first + std::countr_zero(rest);
      std::uint64_t left = 1;
      for (int w = 0; w < words; ++w) left += std::popcount(open_[w] & matrix_->plane(w)[v]);
      const std::uint64_t key = left << 32 | random_();
      if (key > best_key) {
        best = v;
        best_key = key;
      }
      meter.work += 8 + words;
    }
    meter.check_in_if_due();
  }
  return best;
}

}  // namespace seesaw::engine
