#include "tests/support/families.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>

namespace seesaw::testing {
namespace {

/// A graph in the making. The standard distributions differ between libraries, so it has its own.
class Draft {
 public:
  explicit Draft(std::uint64_t seed) : random_(seed) {}

  int between(int least, int most) { return least + int(random_() % (most - least + 1)); }
  bool chance(int percent) { return between(0, 99) < percent; }

  /// Returns the first of so many new vertices.
  int add_vertices(int count) { return (size += count) - count; }
  void link(int u, int v) { edges_.emplace_back(u, v); }

  /// Adds a graph whose vertices `adjacent` sees numbered from 0. Returns the first of them.
  int add_graph(int count, const std::function<bool(int, int)>& adjacent) {
    const int first = add_vertices(count);
    for (int v = 0; v < count; ++v) {
      for (int u = 0; u < v; ++u) {
        if (adjacent(u, v)) link(first + u, first + v);
      }
    }
    return first;
  }
  int add_random(int count, int percent) {
    return add_graph(count, [&](int, int) { return chance(percent); });
  }
  void scatter_edges(int count) {
    for (; count > 0; --count) {
      const int u = between(0, size - 1);
      link(u, between(0, size - 1));
    }
  }

  Graph shuffled() {
    std::vector<Vertex> name(size);
    std::iota(name.begin(), name.end(), 0);
    for (int v = 1; v < size; ++v) std::swap(name[v], name[between(0, v)]);
    for (auto& [u, v] : edges_) std::tie(u, v) = std::pair(name[u], name[v]);
    return Graph::from_edges(size, edges_);
  }

  int size = 0;

 private:
  std::mt19937_64 random_;
  std::vector<Edge> edges_;
};

// Each draws a graph and returns its k.

int dense(Draft& draft) {
  const int percent = draft.between(30, 90);
  draft.add_random(draft.between(4000, 8000) / percent, percent);
  return draft.between(1, 5);
}

int sparse(Draft& draft) {
  const int n = draft.between(100, 3000);
  draft.add_vertices(n);
  draft.scatter_edges(n * draft.between(1, 6));
  return draft.between(2, 8);
}

int planted(Draft& draft) {
  const int hidden = draft.between(15, 40);
  const int percent = draft.between(10, 55);
  draft.add_graph(draft.between(150, 400),
                  [&](int, int v) { return draft.chance(v < hidden ? 93 : percent); });
  return draft.between(1, 8);
}

/// Equal pieces that hang on one or two hubs.
int hub(Draft& draft) {
  const int hubs = draft.between(1, 2);
  const int piece = draft.between(2, 7);
  const int reach = draft.between(1, piece);
  const int linked = draft.between(1, piece);
  draft.add_random(hubs, 50);
  for (int left = draft.between(8, 280 / piece); left > 0; --left) {
    const int first = draft.add_graph(
        piece, [&](int u, int v) { return std::min(v - u, piece - v + u) <= reach; });
    for (int i = 0; i < hubs * linked; ++i) draft.link(i / linked, first + i % linked);
  }
  return draft.between(2, 30);
}

int disjoint_union(Draft& draft) {
  for (int left = draft.between(3, 60); left > 0; --left) {
    const int percent = draft.between(40, 100);
    draft.add_random(draft.between(3, 20), percent);
  }
  return draft.between(2, 40);
}

int join(Draft& draft) {
  const int side = draft.between(15, 55);
  const int percent = draft.between(30, 70);
  draft.add_graph(side * draft.between(2, 6),
                  [&](int u, int v) { return u / side != v / side || draft.chance(percent); });
  return draft.between(1, 6);
}

/// Dense groups with a few edges between them.
int caves(Draft& draft) {
  const int percent = draft.between(70, 100);
  const int largest = draft.between(5, 25);
  for (int left = draft.between(5, 60); left > 0; --left) {
    draft.add_random(draft.between(largest - 2, largest), percent);
  }
  draft.scatter_edges(draft.size * draft.between(1, 10) / 10);
  return draft.between(2, 30);
}

int road(Draft& draft) {
  const int width = draft.between(10, 120);
  const int percent = draft.between(50, 95);
  draft.add_vertices(width * width);
  for (int v = 0; v + width < draft.size; ++v) {
    if (draft.chance(percent)) draft.link(v, v + width);
    if ((v + 1) % width == 0) continue;
    if (draft.chance(percent)) draft.link(v, v + 1);
    if (draft.chance(10)) draft.link(v, v + width + 1);
  }
  return draft.between(2, 40);
}

/// Finite elements: each point of a slab has several unknowns, and touches the points around it.
int mesh(Draft& draft) {
  const int unknowns = draft.between(1, 4);
  const int width = draft.between(5, 14);
  const int layers = draft.between(1, 3);
  draft.add_graph(unknowns * width * width * layers, [&](int u, int v) {
    u /= unknowns;
    v /= unknowns;
    for (int axis = 0; axis < 3; ++axis, u /= width, v /= width) {
      if (std::abs(u % width - v % width) > 1) return false;
    }
    return true;
  });
  return draft.between(2, 30);
}

int geometric(Draft& draft) {
  const int n = draft.between(200, 1500);
  const int reach_squared = draft.between(8, 50) * 320'000 / n;
  std::vector<int> x(n);
  std::vector<int> y(n);
  for (int& value : x) value = draft.between(0, 999);
  for (int& value : y) value = draft.between(0, 999);
  draft.add_graph(n, [&](int u, int v) {
    return (x[u] - x[v]) * (x[u] - x[v]) + (y[u] - y[v]) * (y[u] - y[v]) <= reach_squared;
  });
  return draft.between(2, 30);
}

int preferential(Draft& draft) {
  const int links = draft.between(2, 20);
  std::vector<int> ends{draft.add_vertices(1)};
  for (int left = draft.between(200, 4000); left > 0; --left) {
    const int v = draft.add_vertices(1);
    for (int i = 0; i < links; ++i) {
      const int u = ends[draft.between(0, static_cast<int>(ends.size()) - 1)];
      draft.link(u, v);
      ends.insert(ends.end(), {u, v});
    }
  }
  return draft.between(2, 20);
}

/// Overlapping teams, in which early vertices are the likelier members.
int collaboration(Draft& draft) {
  const int n = draft.between(300, 5000);
  const int largest = draft.between(5, 25);
  draft.add_vertices(n);
  for (int left = n * draft.between(2, 8) / largest; left > 0; --left) {
    std::vector<int> team(draft.between(2, largest));
    for (int& v : team) v = draft.between(0, draft.between(0, n - 1));
    for (const int u : team) {
      for (const int v : team) draft.link(u, v);
    }
  }
  return draft.between(2, 25);
}

int small_world(Draft& draft) {
  const int n = draft.between(100, 3000);
  const int reach = draft.between(2, 12);
  const int percent = draft.between(0, 20);
  draft.add_vertices(n);
  for (int i = 0; i < n * reach; ++i) {
    draft.link(i % n, draft.chance(percent) ? draft.between(0, n - 1) : (i + 1 + i / n) % n);
  }
  return draft.between(2, 30);
}

int circulant(Draft& draft) {
  const int n = draft.between(50, 160);
  const int percent = draft.between(20, 75);
  std::vector<int> joined(n);
  for (int& step : joined) step = draft.chance(percent) ? 1 : 0;
  draft.add_graph(n, [&](int u, int v) { return joined[std::min(v - u, n - v + u)] != 0; });
  return draft.between(1, 6);
}

/// Words that differ in enough places.
int code(Draft& draft) {
  const int length = draft.between(5, 7);
  const int distance = draft.between(2, 4);
  draft.add_graph(1 << length,
                  [&](int u, int v) { return std::popcount(unsigned(u ^ v)) >= distance; });
  return draft.between(1, 8);
}

/// Xu and Li's Model RB: independent parts, with one vertex of each in a hidden clique.
int model_rb(Draft& draft) {
  const int parts = draft.between(15, 24);
  const int part = parts / 2;
  std::vector<int> constraints(parts * parts);
  for (int left = 8 * parts; left > 0; --left) {
    const int u = draft.between(0, parts - 1);
    const int v = draft.between(0, parts - 1);
    ++constraints[parts * std::min(u, v) + std::max(u, v)];
  }
  draft.add_graph(parts * part, [&](int u, int v) {
    bool allowed = u / part != v / part;
    if (u % part == 0 && v % part == 0) return allowed;
    for (int i = constraints[u / part * parts + v / part]; i > 0; --i) {
      allowed = allowed && draft.chance(75);
    }
    return allowed;
  });
  return 1;
}

int bipartite(Draft& draft) {
  const int side = draft.between(20, 150);
  const int percent = draft.between(5, 50);
  draft.add_graph(2 * side,
                  [&](int u, int v) { return u < side && v >= side && draft.chance(percent); });
  return draft.between(2, 7);
}

int sparse_complement(Draft& draft) {
  const int n = draft.between(60, 200);
  const int misses = draft.between(2, 7);
  draft.add_graph(n, [&](int, int) { return draft.between(1, n) > misses; });
  return draft.between(1, 6);
}

/// A tree with a few more edges.
int tree(Draft& draft) {
  const int n = draft.between(100, 5000);
  draft.add_vertices(n);
  for (int v = 1; v < n; ++v) draft.link(v, draft.between(0, v - 1));
  draft.scatter_edges(n * draft.between(0, 30) / 100);
  return draft.between(2, 40);
}

constexpr std::pair<std::string_view, int (*)(Draft&)> families[] = {
    {"dense", dense},
    {"sparse", sparse},
    {"planted", planted},
    {"hub", hub},
    {"union", disjoint_union},
    {"join", join},
    {"caves", caves},
    {"road", road},
    {"mesh", mesh},
    {"geometric", geometric},
    {"preferential", preferential},
    {"collaboration", collaboration},
    {"small-world", small_world},
    {"circulant", circulant},
    {"code", code},
    {"model-rb", model_rb},
    {"bipartite", bipartite},
    {"sparse-complement", sparse_complement},
    {"tree", tree},
};

}  // namespace

std::vector<std::string_view> family_names() {
  std::vector<std::string_view> names;
  for (const auto& family : families) names.push_back(family.first);
  return names;
}

Instance make_instance(std::string_view family, std::uint64_t seed) {
  for (const auto& [name, draw] : families) {
    if (name != family) continue;
    Draft draft(seed);
    const int k = draw(draft);
    return {draft.shuffled(), k};
  }
  throw std::invalid_argument("there is no family '" + std::string(family) + "'");
}

}  // namespace seesaw::testing
