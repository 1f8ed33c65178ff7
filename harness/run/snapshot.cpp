#include "harness/run/snapshot.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <fstream>

#include "harness/support/system.hpp"

// The layout is n, then n + 1 offsets, all of 64 bits, then the neighbours.
namespace seesaw {

void write_snapshot(const Graph& graph, const std::string& file) {
  std::ofstream out(file, std::ios::binary);
  const auto put = [&](std::uint64_t number) {
    out.write(reinterpret_cast<const char*>(&number), sizeof number);
  };
  put(graph.vertex_count());
  std::uint64_t offset = 0;
  put(offset);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) put(offset += graph.degree(v));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto neighbours = graph.neighbours(v);
    out.write(reinterpret_cast<const char*>(neighbours.data()), neighbours.size_bytes());
  }
  out.close();
  if (!out) throw_errno("cannot write " + file);
}

Graph map_snapshot(const std::string& file) {
  const Descriptor input(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  if (!input.is_open()) throw_errno("cannot open " + file);
  const std::size_t size = lseek(input.get(), 0, SEEK_END);
  // Populating keeps the page faults out of the solver's time.
  void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, input.get(), 0);
  if (start == MAP_FAILED) throw_errno("cannot map " + file);
  const std::shared_ptr<void> owner(start, [size](void* mapped) { munmap(mapped, size); });
  const auto* const words = static_cast<const std::uint64_t*>(start);
  const std::span offsets(words + 1, words[0] + 1);
  const auto* const targets = reinterpret_cast<const Vertex*>(offsets.data() + offsets.size());
  return Graph::from_adjacency(offsets, {targets, offsets.back()}, owner);
}

std::uint64_t graph_bytes(const Graph& graph) {
  return sizeof(std::uint64_t) * graph.vertex_count() + 2 * sizeof(Vertex) * graph.edge_count();
}

}  // namespace seesaw
