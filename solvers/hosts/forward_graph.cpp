#include "solvers/hosts/forward_graph.hpp"

#include <algorithm>
#include <utility>

#include "solvers/hosts/edge_marks.hpp"

namespace seesaw {
namespace {

constexpr Vertex dropped = ~Vertex{0};

/// For a stretch of about three cache lines.
template <class Value>
[[gnu::always_inline]] inline void prefetch_short(const Value* first, const Value* last) {
  for (const Value* place : {first, first + (last - first) / 2, last}) __builtin_prefetch(place);
}

template <int Words>
void count_by_bit_rows(HostContext& context, const ForwardGraph& graph, std::vector<int>& counts) {
  BitMatrix matrix(graph.vertex_count());
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.later_neighbours(u)) {
      matrix.add_arc(u, v);
      matrix.add_arc(v, u);
    }
    context.meter.spend(4 * graph.later_neighbours(u).size());
  }
  const BitSet<Words>* const rows = matrix.rows<Words>();
  int* count = counts.data();
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.later_neighbours(u)) *count++ = rows[u].count_common(rows[v]);
    context.meter.spend(Words * graph.later_neighbours(u).size());
  }
}

/// Meets each triangle once, from its earliest vertex.
void count_by_lists(HostContext& context, const ForwardGraph& graph, std::vector<int>& counts) {
  constexpr std::size_t lookahead = 12;
  // Paths that may close are gathered without a branch to mispredict, and then visited together.
  constexpr std::size_t batch = 2048;
  std::vector<std::uint64_t> paths;  // The first edge, and then the second.
  EdgeMarks marks;
  const Vertex* const targets = graph.targets.data();
  const std::uint32_t* const starts = graph.starts.data();
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    marks.reset(starts[u + 1] - starts[u]);
    for (std::uint32_t edge = starts[u]; edge < starts[u + 1]; ++edge) {
      marks.mark(targets[edge], edge);
    }
    const auto may_close = marks.filter();
    for (std::uint32_t edge = starts[u]; edge < starts[u + 1];) {
      std::size_t count = 0;
      std::size_t work = 0;
      for (; edge < starts[u + 1] && count < batch; ++edge) {
        if (edge + 3 * lookahead < graph.targets.size()) {
          __builtin_prefetch(starts + targets[edge + 3 * lookahead]);
          const auto soon = graph.later_neighbours(targets[edge + lookahead]);
          prefetch_short(soon.data(), soon.data() + soon.size());
        }
        const std::span<const Vertex> far_ends = graph.later_neighbours(targets[edge]);
        if (paths.size() < batch + far_ends.size()) paths.resize(batch + far_ends.size());
        std::uint64_t* end = paths.data() + count;
        std::uint64_t path = std::uint64_t{edge} << 32 | starts[targets[edge]];
        for (const Vertex far_end : far_ends) {
          *end = path++;
          end += may_close(far_end);
        }
        if (const std::size_t before = std::exchange(count, end - paths.data()); count > before) {
          prefetch_short(&counts[std::uint32_t(paths[before])], &counts[std::uint32_t(end[-1])]);
        }
        work += 8 + far_ends.size();
      }
      for (const std::uint64_t path : std::span(paths).first(count)) {
        const auto second = static_cast<std::uint32_t>(path);
        const std::uint32_t third = marks.edge_to(targets[second]);
        if (third == EdgeMarks::no_edge) continue;
        ++counts[path >> 32];
        ++counts[second];
        ++counts[third];
      }
      context.meter.spend(work);
    }
    context.meter.spend(1);
  }
}

std::vector<int> count_triangles(HostContext& context, const ForwardGraph& graph) {
  auto counts = context.filled<int>(graph.targets.size());
  const Vertex n = graph.vertex_count();
  if (n <= most_bit_vertices && std::size_t{n} * width_for(n) <= 3 * graph.targets.size()) {
    with_width(n, [&]<int Words>() { count_by_bit_rows<Words>(context, graph, counts); });
  } else {
    count_by_lists(context, graph, counts);
  }
  return counts;
}

/// Keeps the edges that `strong` accepts and the vertices with enough of them, once over.
template <class Strong>
void keep_strong(HostContext& context, ForwardGraph& graph, Strong strong) {
  const Vertex n = graph.vertex_count();
  auto degrees = context.filled<int>(n);
  for (Vertex u = 0; u < n; ++u) {
    for (std::uint32_t edge = graph.starts[u]; edge < graph.starts[u + 1]; ++edge) {
      const int kept = strong(edge) ? 1 : 0;
      degrees[u] += kept;
      degrees[graph.targets[edge]] += kept;
    }
    context.meter.spend(1 + graph.later_neighbours(u).size());
  }
  // In peeling order one pass carries most of the cascade.
  auto numbers = context.filled<Vertex>(n, dropped);
  Vertex kept_vertices = 0;
  for (Vertex u = 0; u < n; ++u) {
    context.meter.spend(1 + graph.later_neighbours(u).size());
    if (degrees[u] + context.k > context.lower_bound) {
      numbers[u] = kept_vertices++;
      continue;
    }
    for (std::uint32_t edge = graph.starts[u]; edge < graph.starts[u + 1]; ++edge) {
      degrees[graph.targets[edge]] -= strong(edge) ? 1 : 0;
    }
  }
  std::uint32_t kept_edges = 0;
  for (Vertex u = 0; u < n; ++u) {
    if (numbers[u] == dropped) continue;
    const std::uint32_t first = graph.starts[u];
    const std::uint32_t last = graph.starts[u + 1];
    graph.names[numbers[u]] = graph.names[u];
    graph.starts[numbers[u]] = kept_edges;
    for (std::uint32_t edge = first; edge < last; ++edge) {
      const Vertex v = numbers[graph.targets[edge]];
      graph.targets[kept_edges] = v;
      kept_edges += (v != dropped) & strong(edge);
    }
    context.meter.spend(1 + last - first);
  }
  graph.names.resize(kept_vertices);
  graph.starts.resize(kept_vertices + 1);
  graph.starts.back() = kept_edges;
  graph.targets.resize(kept_edges);
}

}  // namespace

std::size_t count_too_thin(const HostContext& context, const Peeling& peeling) {
  const auto too_thin = [&](Vertex v) {
    return static_cast<int>(peeling.core_numbers[v]) + context.k <= context.lower_bound;
  };
  return std::ranges::partition_point(peeling.order, too_thin) - peeling.order.begin();
}

ForwardGraph forward_core(HostContext& context, const Peeling& peeling) {
  const std::size_t first = count_too_thin(context, peeling);
  ForwardGraph core;
  reserve_huge(core.names, peeling.order.size() - first);
  auto numbers = context.filled<Vertex>(context.graph.vertex_count());
  reserve_huge(core.starts, core.names.capacity() + 1);
  for (std::size_t i = first; i < peeling.order.size(); ++i) {
    numbers[peeling.order[i]] = core.vertex_count();
    core.names.push_back(peeling.order[i]);
    core.starts.push_back(core.starts.back() + peeling.degree_at_removal[i]);
    context.meter.spend(8);
  }
  reserve_huge(core.targets, core.starts.back());
  const std::span<const Vertex> later =
      std::span(peeling.later_neighbours).last(core.starts.back());
  for (const Vertex u : later) {
    core.targets.push_back(numbers[u]);
    context.meter.spend(2);
  }
  return core;
}

std::vector<int> sweep_weak_edges(HostContext& context, ForwardGraph& graph) {
  // Adjacent vertices of a k-plex of size s have at least s - 2k common neighbours in it.
  const int needed = context.lower_bound + 1 - 2 * context.k;
  while (true) {
    std::vector<int> counts = count_triangles(context, graph);
    const std::size_t weak =
        std::count_if(counts.begin(), counts.end(), [&](int count) { return count < needed; });
    if (weak <= counts.size() / 16) return counts;
    keep_strong(context, graph, [&](std::uint32_t edge) { return counts[edge] >= needed; });
  }
}

}  // namespace seesaw
