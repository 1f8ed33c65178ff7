#pragma once

#include "graph/io/reading/reading.hpp"

namespace seesaw {

/// For formats that list their nodes, and whose edges refer to them in any order.
class DeclaredNodes {
 public:
  explicit DeclaredNodes(Reading& reading) : reading_(reading) {}

  void add_node(std::string_view id, std::uint64_t line);
  /// A node that no edge can refer to. It is called `name` if no other node is.
  void add_node_without_id(std::string name) { without_id_.push_back(std::move(name)); }
  void add_edge(std::string_view source, std::string_view target, std::uint64_t line,
                bool directed);
  void set_name(std::string_view id, std::string name);
  /// The code of an edge's end, which some node must turn out to have.
  VertexIds::Code refer_to(std::string_view id, std::uint64_t line);
  void finish();

 private:
  VertexIds::Code code(std::string_view id, std::uint64_t line);
  std::vector<bool>::reference declared(VertexIds::Code code);

  Reading& reading_;
  VertexIds ids_{true};
  std::vector<bool> declared_[2];  ///< Of small numbers, and of the other ids.
  std::unordered_map<VertexIds::Code, std::pair<std::uint64_t, std::string>> awaited_;
  std::unordered_map<std::string, std::string> names_;
  std::vector<std::string> without_id_;
};

}  // namespace seesaw
