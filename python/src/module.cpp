// The extension module seesaw_kplex._core. It deals in vertex numbers; the package around it knows
// the caller's nodes, checks the types of the arguments, and waits for the jobs.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "graph/generators.hpp"
#include "python/src/arrays.hpp"
#include "python/src/groups.hpp"
#include "python/src/job.hpp"
#include "python/src/python_bound.hpp"
#include "python/src/tables.hpp"
#include "seesaw/forecast.hpp"
#include "seesaw/list.hpp"
#include "seesaw/read.hpp"
#include "seesaw/verify.hpp"
#include "solvers/saving/saved_solve.hpp"

namespace seesaw::python {
namespace {

using namespace py::literals;
using Vertices = std::vector<Vertex>;

/// Files need not be in UTF-8, and messages quote them.
py::str decoded(std::string_view text, const char* on_error = "backslashreplace") {
  PyObject* const object = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), on_error);
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(object);
}

template <class Number>
std::span<const Number> numbers(const py::buffer_info& array) {
  if (array.ndim != 1 || array.itemsize != sizeof(Number) ||
      (array.size > 1 && array.strides[0] != array.itemsize)) {
    throw InputError("the matrix's indices are not a flat array");
  }
  return {static_cast<const Number*>(array.ptr), static_cast<std::size_t>(array.size)};
}

py::object to_python(const Progress& progress) {
  return py::make_tuple(progress.size, progress.upper_bound, progress.seconds);
}

py::object to_python(const ListProgress& progress) {
  return py::make_tuple(progress.count, progress.share_done, progress.seconds);
}

py::object to_python(const SolveResult& result) {
  return py::dict("status"_a = to_string(result.status), "vertices"_a = result.vertices,
                  "upper_bound"_a = result.upper_bound,
                  "upper_bound_source"_a = result.upper_bound_source,
                  "tree_size"_a = result.tree_size, "counters"_a = result.counters,
                  "preprocess_seconds"_a = result.preprocess.wall_seconds,
                  "search_seconds"_a = result.search.wall_seconds,
                  "cpu_seconds"_a = result.preprocess.cpu_seconds + result.search.cpu_seconds);
}

py::object to_python(const SavedSolve& run) {
  py::object fields = to_python(run.result);
  const TotalEffort& total = run.total;
  fields["all_runs"] =
      py::make_tuple(total.runs, total.tree_size, total.wall_seconds, total.cpu_seconds);
  return fields;
}

/// With the text of its checkpoint.
py::object to_python(const std::pair<SavedSolve, std::string>& run) {
  return py::make_tuple(to_python(run.first), run.second);
}

py::object to_python(const ListResult& result) {
  return py::make_tuple(result.count, result.count_by_size, to_string(result.status),
                        result.seconds);
}

py::object to_python(const std::optional<Forecast>& forecast) {
  if (!forecast) return py::none();
  const auto range = [](const Estimate& estimate) {
    return py::make_tuple(estimate.value, estimate.low, estimate.high);
  };
  return py::make_tuple(range(forecast->tree_size), range(forecast->seconds), forecast->known.size,
                        forecast->known.optimal);
}

py::list to_python(const std::vector<std::string>& sentences) {
  py::list list;
  for (const std::string& sentence : sentences) list.append(decoded(sentence));
  return list;
}

py::object graph_with_summary(const LoadedGraph& loaded) {
  py::object graph = py::cast(Graph(loaded.graph));
  graph.attr("summary") = decoded(loaded.summary);
  return graph;
}

py::object to_python(const LoadedGraph& loaded) {
  py::list labels;
  for (Vertex v = 0; v < loaded.graph.vertex_count(); ++v) {
    labels.append(decoded(loaded.labels[v], "surrogateescape"));
  }
  return py::make_tuple(graph_with_summary(loaded), labels, to_python(loaded.warnings));
}

py::object to_python(int number) { return py::int_(number); }
py::object to_python(const Vertices& vertices) { return py::cast(vertices); }

template <class Value>
Parcel parcel(Value value) {
  return [value = std::move(value)] { return to_python(value); };
}

/// Starts a job that returns `work(outbox)`.
template <class Work>
std::unique_ptr<Job> start(Work work) {
  return std::make_unique<Job>(
      [work = std::move(work)](Job::Outbox& outbox) { return parcel(work(outbox)); });
}

template <class Options>
Options connected(Options options, Job::Outbox& outbox) {
  options.cancel = outbox.cancel_flag();
  options.on_progress = [&outbox](const auto& progress) { outbox.report(parcel(progress)); };
  return options;
}

void define_graphs(py::module_& module) {
  py::class_<Graph>(module, "Graph", py::dynamic_attr())
      .def_property_readonly("edge_count", &Graph::edge_count)
      .def("neighbours", [](const Graph& graph, Vertex v) {
        if (v >= graph.vertex_count()) throw py::index_error();
        return Vertices(graph.neighbours(v).begin(), graph.neighbours(v).end());
      });
  module.def("from_ends", [](Vertex count, const py::buffer& sources, const py::buffer& targets) {
    const py::buffer_info first = sources.request();
    const py::buffer_info second = targets.request();
    const ReleasedGil released;
    return graph_from_ends(count, numbers<Vertex>(first), numbers<Vertex>(second));
  });
  module.def("from_rows", [](const py::buffer& offsets, const py::buffer& targets) {
    const py::buffer_info first = offsets.request();
    const py::buffer_info second = targets.request();
    const ReleasedGil released;
    return graph_from_rows(numbers<std::uint64_t>(first), numbers<Vertex>(second));
  });
  module.def("generate", [](const std::string& name) {
    return start([name](Job::Outbox&) {
      LoadedGraph loaded;
      loaded.graph = generate_graph(name);
      loaded.labels = Labels(1);
      return loaded;
    });
  });
  module.def("read", [](const std::string& path, const ReadOptions& options) {
    return start([=](Job::Outbox&) { return read_graph(path, options); });
  });
  module.def("graph_names", generated_graph_names);
  module.def("format_names", format_names);
}

py::tuple from_ties(const std::string& kind, Vertex count, const py::buffer& sources,
                    const py::buffer& targets, const std::optional<py::buffer>& weights,
                    bool directed, const std::string& weight_name,
                    const std::vector<std::string>& labels, const std::string& ignored_names,
                    const ReadOptions& options) {
  const py::buffer_info first = sources.request();
  const py::buffer_info second = targets.request();
  const py::buffer_info third = weights ? weights->request() : py::buffer_info();
  const Ties ties{kind == "rows"    ? Ties::Kind::rows
                  : kind == "edges" ? Ties::Kind::edges
                                    : Ties::Kind::cells,
                  count,
                  numbers<Vertex>(first),
                  numbers<Vertex>(second),
                  weights ? numbers<double>(third) : std::span<const double>(),
                  directed,
                  weight_name,
                  labels,
                  ignored_names};
  std::optional<Vertices> kept;
  const LoadedGraph loaded = [&] {
    const ReleasedGil released;
    return graph_from_ties(ties, options, kept);
  }();
  return py::make_tuple(graph_with_summary(loaded), kept, to_python(loaded.warnings));
}

void define_tables(py::module_& module) {
  using std::string;
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init<string, string, string, string, std::optional<double>, bool, bool, bool>());
  py::class_<TableColumns>(module, "TableColumns")
      .def_readonly("source", &TableColumns::source)
      .def_readonly("target", &TableColumns::target)
      .def_readonly("weight", &TableColumns::weight)
      .def_readonly("had_choice", &TableColumns::had_choice)
      .def_readonly("ignored_names", &TableColumns::ignored_names)
      .def_readonly("warnings", &TableColumns::warnings);
  module.def("choose_table_columns", choose_table_columns);
  module.def("choose_weight", choose_weight);
  module.def("from_ties", from_ties);
}

SolveOptions solve_options(int k, const std::string& variant_name,
                           const std::optional<std::string>& host, const py::object& bound,
                           std::optional<double> cutoff, int threads, const Vertices& containing) {
  SolveOptions options{.k = k, .variant = find_variant(variant_name), .cutoff_seconds = cutoff};
  options.threads = threads;
  options.containing = containing;
  if (host) options.variant.host = *host;
  if (py::isinstance<py::str>(bound)) {
    options.variant.bound = bound.cast<std::string>();
  } else if (!bound.is_none()) {
    options.variant.make_bound = bound_factory(bound);
  }
  return options;
}

void define_searches(py::module_& module) {
  py::class_<SolveOptions>(module, "SolveOptions").def(py::init(&solve_options));
  module.def("solve", [](const Graph& graph, const SolveOptions& options) {
    return start([=](Job::Outbox& outbox) { return solve(graph, connected(options, outbox)); });
  });
  module.def("forecast",
             [](const Graph& graph, const SolveOptions& options, std::size_t known_size,
                bool known_optimal, std::uint64_t seed, double effort, bool if_hopeless) {
               const ForecastOptions sampling{{known_size, known_optimal}, seed, effort};
               return start([=](Job::Outbox& outbox) -> std::optional<Forecast> {
                 if (if_hopeless)
                   return forecast_if_hopeless(graph, connected(options, outbox), sampling);
                 return forecast(graph, connected(options, outbox), sampling);
               });
             });
  module.def("list_kplexes", [](const Graph& graph, int k, std::optional<std::size_t> min_size,
                                const Vertices& containing, std::optional<std::uint64_t> limit,
                                std::optional<double> cutoff, int threads, bool count_only) {
    const ListOptions options{.k = k,
                              .min_size = min_size.value_or(1),
                              .containing = containing,
                              .limit = limit,
                              .cutoff_seconds = cutoff,
                              .threads = threads,
                              .only_largest = !min_size};
    return start([=](Job::Outbox& outbox) {
      KplexCallback send;
      if (!count_only) send = [&](std::span<const Vertex> group) { return outbox.send(group); };
      return list_kplexes(graph, connected(options, outbox), send);
    });
  });
  module.def("variants", [] {
    py::list list;
    for (const Variant& variant : variants()) {
      list.append(py::make_tuple(variant.name, variant.host, variant.bound));
    }
    return list;
  });
  module.def("host_names", host_names);
  module.def("find_violation", [](const Graph& graph, int k, const Vertices& set) -> py::object {
    const auto violation = find_violation(graph, k, set);
    if (!violation) return py::none();
    return py::make_tuple(violation->vertex, violation->non_neighbours);
  });
}

void define_checkpoints(py::module_& module) {
  module.attr("least_seconds_between_saves") = least_seconds_between_saves;
  module.def("solve_and_save", [](const Graph& graph, const SolveOptions& options,
                                  const std::string& path, double every_seconds) {
    return start([=](Job::Outbox& outbox) {
      CheckpointFile file(path, graph, options, [&](const std::string& warning) {
        outbox.report([warning] { return decoded(warning); });
      });
      return solve_and_save(file, connected(options, outbox), every_seconds);
    });
  });
  module.def("solve_from_text", [](const Graph& graph, const SolveOptions& options,
                                   const std::optional<std::string>& text) {
    return start([=](Job::Outbox& outbox) {
      Checkpoint checkpoint = text ? Checkpoint::parse(*text) : Checkpoint(graph, options);
      SolveResult result = solve(graph, connected(options, outbox), checkpoint);
      return std::pair(SavedSolve{std::move(result), checkpoint.effort()}, checkpoint.text());
    });
  });
}

void define_bounds(py::module_& module) {
  define_node(module);
  module.def("bound_names", bound_names);
  module.def("bound_value", [](const py::object& bound, const Graph& graph, int k,
                               const Vertices& members, const Vertices& candidates) {
    return start([=, make = bound_factory(bound)](Job::Outbox&) {
      return bound_value(*make(), graph, k, members, candidates);
    });
  });
  module.def("branching_set", [](const py::object& bound, const Graph& graph, int k,
                                 const Vertices& members, const Vertices& candidates, int best) {
    return start([=, make = bound_factory(bound)](Job::Outbox&) {
      return branching_set(*make(), graph, k, members, candidates, best);
    });
  });
}

void translate_input_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, decoded(error.what()).ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = SEESAW_VERSION;
  py::register_local_exception_translator(translate_input_error);
  py::class_<Job>(module, "Job")
      .def("cancel", &Job::cancel)
      .def("collect", &Job::collect)
      .def("result", &Job::result);
  define_tables(module);
  define_graphs(module);
  define_searches(module);
  define_checkpoints(module);
  define_groups(module);
  define_bounds(module);
}

}  // namespace seesaw::python
