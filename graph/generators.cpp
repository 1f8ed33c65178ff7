#include "graph/generators.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace seesaw {
namespace {

template <typename Predicate>
Graph graph_where(std::size_t vertex_count, Predicate adjacent) {
  std::vector<std::uint64_t> offsets = {0};
  std::vector<Vertex> targets;
  for (Vertex u = 0; u < vertex_count; ++u) {
    for (Vertex v = 0; v < vertex_count; ++v) {
      if (u != v && adjacent(u, v)) targets.push_back(v);
    }
    offsets.push_back(targets.size());
  }
  return Graph::from_adjacency(std::move(offsets), std::move(targets));
}

/// All words of `bits` bits, adjacent if they differ in at least `distance` of them.
Graph hamming(int bits, int distance) {
  return graph_where(std::size_t{1} << bits,
                     [&](Vertex u, Vertex v) { return std::popcount(u ^ v) >= distance; });
}

/// The same on the words that have `weight` ones.
Graph johnson(int bits, int weight, int distance) {
  std::vector<std::uint64_t> words;
  for (std::uint64_t word = (std::uint64_t{1} << weight) - 1; (word >> bits) == 0;) {
    words.push_back(word);
    // The next larger word of equal weight: carry the lowest run of ones, and move its rest down.
    const std::uint64_t carried = word + (word & -word);
    word = carried | ((word ^ carried) >> (std::countr_zero(word) + 2));
  }
  return graph_where(words.size(), [&](Vertex u, Vertex v) {
    return std::popcount(words[u] ^ words[v]) >= distance;
  });
}

/// Words over Z4 are adjacent if they differ in two places or more, and in one of them by 2. The
/// graph is vertex-transitive, so DIMACS keeps only the neighbours of the zero word.
Graph keller(int dimension) {
  const auto adjacent = [](std::uint32_t first, std::uint32_t second) {
    constexpr std::uint32_t low_bits = 0x55555555;
    const std::uint32_t low = (first ^ second) & low_bits;
    const std::uint32_t high = ((first ^ second) >> 1) & low_bits;
    return (high & ~low) != 0 && std::popcount(high | low) >= 2;
  };
  std::vector<std::uint32_t> words;
  for (std::uint32_t word = 0; (word >> (2 * dimension)) == 0; ++word) {
    if (adjacent(0, word)) words.push_back(word);
  }
  return graph_where(words.size(),
                     [&](Vertex u, Vertex v) { return adjacent(words[u], words[v]); });
}

/// A ring of n / (c ln n) groups; a vertex is adjacent to its own group and the two beside it.
Graph c_fat(Vertex vertex_count, int c) {
  const auto groups = static_cast<Vertex>(vertex_count / (c * std::log(vertex_count)));
  return graph_where(vertex_count, [&](Vertex u, Vertex v) {
    const Vertex gap = (std::max(u, v) - std::min(u, v)) % groups;
    return gap <= 1 || gap == groups - 1;
  });
}

using Triple = std::array<Vertex, 3>;

/// The standard product, which makes a Steiner triple system on 3n points from one on n.
std::vector<Triple> tripled(const std::vector<Triple>& system, Vertex n) {
  std::vector<Triple> triples;
  for (const Vertex shift : {Vertex{0}, n, 2 * n}) {
    for (const auto& [a, b, c] : system) triples.push_back({a + shift, b + shift, c + shift});
  }
  std::array order = {0, 1, 2};
  do {
    for (const Triple& t : system) {
      triples.push_back({t[order[0]], t[order[1]] + n, t[order[2]] + 2 * n});
    }
  } while (std::next_permutation(order.begin(), order.end()));
  for (Vertex point = 0; point < n; ++point) triples.push_back({point, point + n, point + 2 * n});
  return triples;
}

/// Bose's construction over Z5 x Z3.
std::vector<Triple> bose_system() {
  std::vector<Triple> triples;
  for (Vertex layer = 0; layer < 15; layer += 5) {
    for (const Vertex step : {2, 1}) {
      for (Vertex x = 0; x < 5; ++x) {
        Triple triple = {layer + (x + step) % 5, layer + (x + 5 - step) % 5, (layer + 5) % 15 + x};
        std::sort(triple.begin(), triple.end());
        triples.push_back(triple);
      }
    }
  }
  for (Vertex x = 0; x < 5; ++x) triples.push_back({x, x + 5, x + 10});
  return triples;
}

std::vector<Triple> steiner_system(Vertex points) {
  if (points == 3) return {{0, 1, 2}};
  if (points == 15) return bose_system();
  return tripled(steiner_system(points / 3), points / 3);
}

/// The lines of the affine plane of order 3, which MANN_a9 numbers unlike steiner_system(9).
std::vector<Triple> affine_plane() {
  return {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 4, 8}, {0, 3, 7}, {0, 5, 6},
          {1, 3, 8}, {1, 4, 6}, {1, 5, 7}, {2, 5, 8}, {2, 4, 7}, {2, 3, 6}};
}

/// The clique form of covering a Steiner triple system: the points, then a vertex for each place in
/// each triple, which is adjacent to all but its point and the other two places of its triple.
Graph mann(Vertex points) {
  const std::vector<Triple> triples = points == 9 ? affine_plane() : steiner_system(points);
  return graph_where(points + 3 * triples.size(), [&](Vertex u, Vertex v) {
    if (u > v) std::swap(u, v);
    if (v < points) return true;
    const Vertex place = v - points;
    return u < points ? triples[place / 3][place % 3] != u : (u - points) / 3 != place / 3;
  });
}

struct Generator {
  std::string_view name;
  Graph (*make)();
};

constexpr Generator generators[] = {
    {"MANN_a9", [] { return mann(9); }},
    {"MANN_a27", [] { return mann(27); }},
    {"MANN_a45", [] { return mann(45); }},
    {"MANN_a81", [] { return mann(81); }},
    {"c-fat200-1", [] { return c_fat(200, 1); }},
    {"c-fat200-2", [] { return c_fat(200, 2); }},
    {"c-fat200-5", [] { return c_fat(200, 5); }},
    {"c-fat500-1", [] { return c_fat(500, 1); }},
    {"c-fat500-2", [] { return c_fat(500, 2); }},
    {"c-fat500-5", [] { return c_fat(500, 5); }},
    {"c-fat500-10", [] { return c_fat(500, 10); }},
    {"hamming6-2", [] { return hamming(6, 2); }},
    {"hamming6-4", [] { return hamming(6, 4); }},
    {"hamming8-2", [] { return hamming(8, 2); }},
    {"hamming8-4", [] { return hamming(8, 4); }},
    {"hamming10-2", [] { return hamming(10, 2); }},
    {"hamming10-4", [] { return hamming(10, 4); }},
    {"johnson8-2-4", [] { return johnson(8, 2, 4); }},
    {"johnson8-4-4", [] { return johnson(8, 4, 4); }},
    {"johnson16-2-4", [] { return johnson(16, 2, 4); }},
    {"johnson32-2-4", [] { return johnson(32, 2, 4); }},
    {"keller4", [] { return keller(4); }},
    {"keller5", [] { return keller(5); }},
    {"keller6", [] { return keller(6); }},
};

}  // namespace

std::vector<std::string> generated_graph_names() {
  std::vector<std::string> names;
  for (const Generator& generator : generators) names.emplace_back(generator.name);
  return names;
}

Graph generate_graph(std::string_view name) {
  for (const Generator& generator : generators) {
    if (generator.name == name) return generator.make();
  }
  throw InputError(std::string(name) + " has no mathematical definition to generate it from");
}

}  // namespace seesaw
