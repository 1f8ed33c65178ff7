// Pins the public headers: whatever compiles here must compile, and link, against every 1.x.
#include <seesaw/bound.hpp>
#include <seesaw/forecast.hpp>
#include <seesaw/graph.hpp>
#include <seesaw/groups.hpp>
#include <seesaw/list.hpp>
#include <seesaw/read.hpp>
#include <seesaw/solve.hpp>
#include <seesaw/verify.hpp>
#include <tuple>

using namespace seesaw;

auto use_graph(const std::vector<Edge>& edges, const std::vector<std::uint64_t>& offsets,
               const std::vector<Vertex>& targets) {
  const Graph graph = Graph::from_edges(2, edges);
  return std::tuple(graph.vertex_count(), graph.edge_count(), graph.degree(0),
                    graph.neighbours(0).size(), graph.adjacent(0, 1),
                    Graph::from_adjacency(offsets, targets),
                    Graph::from_adjacency(offsets, targets, nullptr), InputError("").what()[0]);
}

auto use_read(const std::string& path) {
  const LoadedGraph loaded = read_graph(path, {.format = format_names().front()});
  return std::tuple(loaded.graph, loaded.labels[0], loaded.format, loaded.loops_dropped,
                    loaded.repeats_merged, loaded.notes, loaded.warnings);
}

auto use_solve(const Graph& graph, const std::atomic<bool>& cancel) {
  const Variant variant = {.name = find_variant("auto").name + variants().front().name,
                           .host = host_names().front(),
                           .bound = bound_names().front(),
                           .make_bound = [] { return make_bound("gcb"); }};
  const auto watch = [](const Progress& now) {
    std::ignore = std::tuple(now.size, now.upper_bound, now.seconds);
  };
  const SolveResult result = solve(graph, {.k = 2,
                                           .variant = variant,
                                           .cutoff_seconds = 1.5,
                                           .threads = 0,
                                           .cancel = &cancel,
                                           .on_progress = watch,
                                           .containing = {0}});
  return std::tuple(to_string(result.status), Status::optimal, Status::timeout, Status::cancelled,
                    result.vertices, result.upper_bound, result.tree_size,
                    result.preprocess.wall_seconds, result.search.cpu_seconds, result.counters);
}

auto use_list(const Graph& graph, const std::atomic<bool>& cancel) {
  const auto watch = [](const ListProgress& now) {
    std::ignore = std::tuple(now.count, now.share_done, now.seconds);
  };
  const KplexCallback go_on = [](std::span<const Vertex> kplex) { return !kplex.empty(); };
  const ListResult result = list_kplexes(graph,
                                         {.k = 2,
                                          .min_size = 3,
                                          .containing = {0},
                                          .limit = 10,
                                          .cutoff_seconds = 1.5,
                                          .threads = 0,
                                          .cancel = &cancel,
                                          .on_progress = watch},
                                         go_on);
  return std::tuple(to_string(result.status), ListStatus::complete, ListStatus::limit,
                    ListStatus::timeout, ListStatus::cancelled, ListStatus::stopped, result.count,
                    result.count_by_size, result.seconds);
}

auto use_groups(const Graph& graph, const std::atomic<bool>& stop) {
  const GroupsResult result = find_groups(graph, {.k = 2,
                                                  .top = std::nullopt,
                                                  .min_size = 3,
                                                  .cutoff_seconds = 1,
                                                  .threads = 0,
                                                  .cancel = &stop,
                                                  .on_progress = [](const Progress&) {},
                                                  .on_group = [](const Group&) {}});
  const Group& group = result.groups.at(0);
  return std::tuple(result.status, result.complete, result.min_size, result.seconds, group.vertices,
                    group.edges, group.upper_bound, group.proved(), group.density());
}

auto use_forecast(const Graph& graph) {
  const ForecastOptions options{.known = {.size = 3, .optimal = false}, .seed = 2, .effort = 1};
  const Forecast result = forecast(graph, {.k = 2}, options);
  return std::tuple(result.tree_size.value, result.seconds.low, result.seconds.high, result.known,
                    forecast_if_hopeless(graph, {.k = 2}, options), trial_share);
}

auto use_reading_of_columns(const std::string& path) {
  return read_graph(path, {.columns = "1,2"}).first_edges;
}

auto use_verify(const Graph& graph, const std::vector<Vertex>& vertices) {
  using Kind = Violation::Kind;
  const Violation violation = find_violation(graph, 2, vertices).value();
  return std::tuple(violation.kind, violation.vertex, violation.non_neighbours, Kind::out_of_range,
                    Kind::repeated, Kind::too_many_non_neighbours);
}

auto use_bound(const Graph& graph, Bound& bound, Node& node) {
  bound.apply(node);
  return std::tuple(node.k(), node.slack(0), node.adjacent(0, 1), node.neighbour_bits(0)[0],
                    node.budget(), node.covered(0), node.cover(node.candidates(), 1),
                    bound_value(bound, graph, 2, node.members(), node.candidates()),
                    branching_set(bound, graph, 2, node.members(), node.candidates(), 3));
}
