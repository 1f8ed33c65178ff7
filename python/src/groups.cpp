#include "python/src/groups.hpp"

#include <pybind11/stl.h>

#include <numeric>

#include "graph/induced.hpp"
#include "graph/picture/picture.hpp"
#include "python/src/job.hpp"

namespace seesaw::python {
namespace {

/// A report says first whether it is of a group or of progress.
std::unique_ptr<Job> start_groups(const Graph& graph, int k, std::optional<std::size_t> top,
                                  std::optional<std::size_t> min_size, std::optional<double> cutoff,
                                  int threads) {
  return std::make_unique<Job>([=](Job::Outbox& outbox) -> Parcel {
    GroupOptions options{k, top, min_size, cutoff, threads, outbox.cancel_flag()};
    options.on_progress = [&](const Progress& now) {
      outbox.report(
          [now] { return py::make_tuple(false, now.size, now.upper_bound, now.seconds); });
    };
    options.on_group = [&](const Group& group) {
      outbox.report(
          [group] { return py::make_tuple(true, group.vertices, group.edges, group.upper_bound); });
    };
    return [result = find_groups(graph, options)] {
      return py::make_tuple(to_string(result.status), result.complete, result.seconds);
    };
  });
}

/// The groups, each a size and an upper bound, take the graph's vertices in order.
std::string draw_in_order(const Graph& graph, std::vector<std::string> labels, int k,
                          const std::vector<std::pair<Vertex, std::size_t>>& sizes) {
  std::vector<Group> groups;
  Vertex first = 0;
  for (const auto& [size, upper_bound] : sizes) {
    Group& group = groups.emplace_back(Group{std::vector<Vertex>(size), 0, upper_bound});
    std::iota(group.vertices.begin(), group.vertices.end(), first);
    first += size;
  }
  if (first != graph.vertex_count() || first != labels.size())
    throw InputError("the groups have been changed since they were found");
  return draw_groups(graph, Labels(std::move(labels)), k, groups);
}

}  // namespace

void define_groups(py::module_& module) {
  module.def("find_groups", start_groups);
  module.def("draw_groups", draw_in_order);
  module.def("subgraph_on", [](const Graph& graph, const std::vector<Vertex>& vertices) {
    return subgraph_on(graph, vertices);
  });
}

}  // namespace seesaw::python
