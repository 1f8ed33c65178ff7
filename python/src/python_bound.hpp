#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "python/src/gil.hpp"
#include "seesaw/bound.hpp"
#include "seesaw/solve.hpp"

namespace seesaw::python {

/// A Node for Python code, which may pass any number as a vertex, or keep the node too long.
class CheckedNode {
 public:
  explicit CheckedNode(Node& node) : node_(&node) {
    for (const auto list : {node.members(), node.candidates()}) {
      for (const Vertex v : list) {
        if (v >= present_.size()) present_.resize(v + 1);
        present_[v] = true;
      }
    }
  }

  void expire() { node_ = nullptr; }

  int k() const { return node().k(); }
  int budget() const { return node().budget(); }
  std::vector<Vertex> members() const { return copy(node().members()); }
  std::vector<Vertex> candidates() const { return copy(node().candidates()); }
  int slack(std::int64_t v) const { return node().slack(vertex(v)); }
  bool covered(std::int64_t v) const { return node().covered(vertex(v)); }
  bool adjacent(std::int64_t u, std::int64_t v) const {
    return node().adjacent(vertex(u), vertex(v));
  }

  std::vector<Vertex> non_neighbours(std::int64_t v) const {
    std::vector<Vertex> list = candidates();
    std::erase_if(list, [&, from = vertex(v)](Vertex u) { return node().adjacent(from, u); });
    return list;
  }

  py::object neighbour_bits(std::int64_t v) const {
    const auto words = node().neighbour_bits(vertex(v));
    py::object bits = py::int_(0);
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
      bits = bits << py::int_(64) | py::int_(*word);
    }
    return bits;
  }

  bool cover(const py::iterable& group, int cap) {
    std::vector<Vertex> list;
    for (const py::handle item : group) {
      const Py_ssize_t v = PyNumber_AsSsize_t(item.ptr(), nullptr);
      if (v == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
      list.push_back(vertex(v));
    }
    return node().cover(list, cap);
  }

 private:
  static std::vector<Vertex> copy(std::span<const Vertex> list) {
    return {list.begin(), list.end()};
  }

  Node& node() const {
    if (node_ == nullptr) throw InputError("a node is valid only during the call of apply()");
    return *node_;
  }

  Vertex vertex(std::int64_t v) const {
    if (v < 0 || v >= std::ssize(present_) || !present_[v]) {
      throw InputError(std::to_string(v) + " is neither a member nor a candidate of this node");
    }
    return static_cast<Vertex>(v);
  }

  Node* node_;
  std::vector<bool> present_;
};

/// Calls a Python function on each node. It may be copied, used and destroyed without the GIL.
class PythonBound : public Bound {
 public:
  explicit PythonBound(const py::object& apply)
      : apply_(new py::object(apply), [](const py::object* object) {
          const py::gil_scoped_acquire gil;
          delete object;
        }) {}

  void apply(Node& node) override {
    const py::gil_scoped_acquire gil;
    const auto checked = std::make_shared<CheckedNode>(node);
    try {
      (*apply_)(checked);
    } catch (const std::exception&) {
      checked->expire();
      throw;
    }
    checked->expire();
  }

 private:
  std::shared_ptr<const py::object> apply_;
};

/// `bound` is the name of a built-in bound, or the `apply` method of a Python one.
inline BoundFactory bound_factory(const py::object& bound) {
  if (py::isinstance<py::str>(bound)) {
    return [name = bound.cast<std::string>()] { return make_bound(name); };
  }
  return [original = PythonBound(bound)] { return std::make_unique<PythonBound>(original); };
}

inline void define_node(py::module_& module) {
  using py::arg;
  py::class_<CheckedNode, std::shared_ptr<CheckedNode>>(
      module, "Node",
      "A k-plex, the members, and the candidates that could each join it, as Bound.apply sees\n"
      "them. Vertices are small integers that number the subgraph at hand, not your own nodes.")
      .def_property_readonly("k", &CheckedNode::k)
      .def_property_readonly("members", &CheckedNode::members)
      .def_property_readonly("candidates", &CheckedNode::candidates)
      .def_property_readonly("budget", &CheckedNode::budget,
                             "How many vertices can join without beating the best k-plex, less\n"
                             "the caps so far.")
      .def("slack", &CheckedNode::slack, arg("v"),
           "k less the members that are not adjacent to v. A member counts itself.")
      .def("adjacent", &CheckedNode::adjacent, arg("u"), arg("v"))
      .def("non_neighbours", &CheckedNode::non_neighbours, arg("v"),
           "The candidates that are not adjacent to v, and v itself if it is a candidate.")
      .def("neighbour_bits", &CheckedNode::neighbour_bits, arg("v"),
           "An integer whose bit u is set if u is adjacent to v, even if u has left the node.")
      .def("covered", &CheckedNode::covered, arg("candidate"))
      .def("cover", &CheckedNode::cover, arg("group"), arg("cap"),
           "State that at most `cap` vertices of `group` can join together. This covers its\n"
           "uncovered candidates, at a cost of `cap` or their number, whichever is less. Returns\n"
           "False, having done nothing, if the cost exceeds the budget.");
}

}  // namespace seesaw::python
