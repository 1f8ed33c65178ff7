#include "graph/io/reading/declared_nodes.hpp"

#include "graph/io/limits.hpp"
#include "graph/names.hpp"

namespace seesaw {

VertexIds::Code DeclaredNodes::code(std::string_view id, std::uint64_t line) {
  if (id.empty() || id.size() > limits::name_bytes) {
    reading_.input.fail_at(line, "a node id is missing, or longer than the limit of " +
                                     counted(limits::name_bytes, "byte"));
  }
  return ids_.code(id);
}

std::vector<bool>::reference DeclaredNodes::declared(VertexIds::Code code) {
  const bool named = code >= VertexIds::small_limit;
  const std::size_t index = named ? code - VertexIds::small_limit : code;
  if (index >= declared_[named].size()) declared_[named].resize(index + 1);
  return declared_[named][index];
}

void DeclaredNodes::add_node(std::string_view id, std::uint64_t line) {
  const VertexIds::Code node = code(id, line);
  if (declared(node)) reading_.input.fail_at(line, "two nodes have the id " + excerpt(id));
  declared(node) = true;
  awaited_.erase(node);
}

VertexIds::Code DeclaredNodes::refer_to(std::string_view id, std::uint64_t line) {
  const VertexIds::Code node = code(id, line);
  if (!declared(node)) awaited_.try_emplace(node, line, id);
  return node;
}

void DeclaredNodes::add_edge(std::string_view source, std::string_view target, std::uint64_t line,
                             bool directed) {
  const VertexIds::Code from = refer_to(source, line);
  reading_.add(from, refer_to(target, line), directed);
}

void DeclaredNodes::set_name(std::string_view id, std::string name) {
  names_[std::string(id)] = std::move(name);
}

void DeclaredNodes::finish() {
  if (!awaited_.empty()) {
    const auto earlier = [](const auto& a, const auto& b) { return a.second < b.second; };
    const auto& [line, id] = std::min_element(awaited_.begin(), awaited_.end(), earlier)->second;
    reading_.input.fail_at(line, "an edge refers to " + excerpt(id) + ", but no node has that id");
  }
  std::uint64_t unnamed = 0;
  for (std::string& name : without_id_) {
    std::string id = name;
    while (id.empty() || ids_.contains(id)) id = "unnamed " + std::to_string(++unnamed);
    ids_.code(id);
    if (!name.empty() && !names_.empty()) set_name(id, std::move(name));
  }
  reading_.finish(ids_);
  reading_.rename(std::move(names_));
}

}  // namespace seesaw
