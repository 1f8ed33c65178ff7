#include "solvers/engine/lists/knapsack.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace seesaw::engine {
namespace {

constexpr Vertex outside_core = std::numeric_limits<Vertex>::max();
constexpr Vertex unvisited = outside_core - 1;

}  // namespace

/// Finds the pieces of one component: its subgraphs whose degrees are `degree` or more.
class Components::Pieces {
 public:
  Pieces(const Components& owner, const Component& component, int degree, const Settings& settings,
         Meter& meter)
      : owner_(owner), component_(component), degree_(degree), settings_(settings), meter_(meter) {}

  /// The names in a piece of this size, or none if there is none, or nothing if that is left open.
  std::optional<std::vector<Vertex>> find(int size) {
    const std::vector<Vertex> none;
    if (size == std::ssize(component_.vertices)) {
      return component_.least_degree < degree_ ? none : owner_.graph_.names_of(component_.vertices);
    }
    // Short of the whole, some vertex of a piece has lost a neighbour.
    if (component_.most_degree <= degree_) return none;
    if (!affords_matrix(component_.vertices.size(), component_.edges)) return std::nullopt;
    if (!matrix_) make_matrix();
    if (peeling_.degrees[size - 1] >= degree_) {
      return matrix_->names_of(std::span(peeling_.order).first(size));
    }
    if (meter_.exhausted()) return std::nullopt;
    SearchContext context{meter_, Incumbent(size - 1, size), settings_.moment};
    const bool finished = settings_.kernel->search(
        Subproblem::whole(matrix_, size - degree_, matrix_->size()), context);
    std::vector<Vertex>& piece = context.incumbent.best;
    if (piece.empty()) return finished ? std::optional(none) : std::nullopt;
    piece.resize(size);
    return piece;
  }

 private:
  /// Unlike matrix_of(), it takes no time for the rest of the graph.
  void make_matrix() {
    matrix_ = std::make_shared<MissMatrix>();
    matrix_->reset_to_edgeless(static_cast<int>(component_.vertices.size()));
    matrix_->names = owner_.graph_.names_of(component_.vertices);
    const std::vector<Vertex>& places = owner_.places_;
    for (const Vertex v : component_.vertices) {
      for (const Vertex u : owner_.graph_.neighbours(v)) {
        if (places[u] != outside_core) matrix_->add_arc(int(places[v]), int(places[u]));
      }
      meter_.spend(2 * owner_.graph_.degree(v));
    }
    peeling_ = settings_.kernel->peel(*matrix_, 1, meter_);
  }

  const Components& owner_;
  const Component& component_;
  int degree_;
  const Settings& settings_;
  Meter& meter_;
  std::shared_ptr<MissMatrix> matrix_;
  MatrixPeeling peeling_;
};

Components::Components(const InducedGraph& graph, std::span<const Vertex> core, Meter& meter)
    : graph_(graph), places_(graph.vertex_count(), outside_core) {
  for (const Vertex v : core) places_[v] = unvisited;
  vertices_.reserve(core.size());
  for (const Vertex seed : core) {
    if (places_[seed] != unvisited) continue;
    const std::size_t first = vertices_.size();
    const auto reach = [&](Vertex v) {
      places_[v] = static_cast<Vertex>(vertices_.size() - first);
      vertices_.push_back(v);
    };
    reach(seed);
    Component component{{}, 0, std::numeric_limits<int>::max(), 0};
    for (std::size_t i = first; i < vertices_.size(); ++i) {
      int degree = 0;
      for (const Vertex u : graph.neighbours(vertices_[i])) {
        if (places_[u] == unvisited) reach(u);
        degree += places_[u] != outside_core ? 1 : 0;
      }
      component.edges += degree;
      component.least_degree = std::min(component.least_degree, degree);
      component.most_degree = std::max(component.most_degree, degree);
      meter.spend(10 + graph.degree(vertices_[i]));
    }
    component.edges /= 2;
    component.vertices = std::span(vertices_).subspan(first);
    components_.push_back(component);
  }
  std::stable_sort(components_.begin(), components_.end(), [](const auto& a, const auto& b) {
    return a.vertices.size() < b.vertices.size();
  });
}

void Components::combine(int size, const Settings& settings, Meter& meter) const {
  const int degree = size - meter.state.k();
  // The totals that the components so far can make, each with the piece that first made it.
  struct Step {
    const Component* component = nullptr;
    int piece = 0;
  };
  std::vector<int> totals{0};
  std::vector<Step> steps(size + 1);
  // For each size of a piece, how many totals it has been added to, or can do nothing for.
  std::vector<std::size_t> tried(size + 1);
  std::int64_t vertices_left = std::ssize(vertices_);
  const auto is_new = [&](int total) {
    const int rest = size - total;
    const bool can_finish = rest == 0 || (rest > degree && rest <= vertices_left);
    return can_finish && steps[total].component == nullptr;
  };
  const auto is_made = [&] { return steps[size].component != nullptr; };

  bool is_complete = true;
  for (auto component = components_.begin(); component != components_.end() && !is_made();
       ++component) {
    Pieces pieces(*this, *component, degree, settings, meter);
    const std::size_t known = totals.size();
    vertices_left -= std::ssize(component->vertices);
    const int largest = std::min(size, static_cast<int>(component->vertices.size()));
    for (int piece = largest; piece > degree && !is_made(); --piece) {
      std::size_t& next = tried[piece];
      const std::size_t first = next;
      while (next < known && !is_new(totals[next] + piece)) ++next;
      if (next < known) {
        const std::optional<std::vector<Vertex>> found = pieces.find(piece);
        is_complete = is_complete && found;
        for (; found && !found->empty() && next < known; ++next) {
          const int total = totals[next] + piece;
          if (!is_new(total)) continue;
          steps[total] = {&*component, piece};
          totals.push_back(total);
        }
      }
      meter.spend(10 + next - first);
    }
  }
  if (!is_made()) {
    if (is_complete) meter.state.prove_upper_bound(size - 1);
    return;
  }
  // Keeping every piece would take quadratic memory, so those that are used are found again.
  Meter unhurried(meter.state);
  std::vector<Vertex> kplex;
  for (int total = size; total > 0; total -= steps[total].piece) {
    const Step& step = steps[total];
    const auto piece = Pieces(*this, *step.component, degree, settings, unhurried).find(step.piece);
    if (piece) kplex.insert(kplex.end(), piece->begin(), piece->end());
  }
  if (std::ssize(kplex) == size) meter.state.offer(kplex);
}

}  // namespace seesaw::engine
