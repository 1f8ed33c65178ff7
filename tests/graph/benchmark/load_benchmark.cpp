// Usage: load_benchmark EDGES FOLDER
// Writes a power-law graph to FOLDER in several formats, times loading each, and removes the files.

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <numeric>
#include <random>

#include "graph/io/bytes/input.hpp"
#include "graph/io/bytes/output.hpp"
#include "graph/io/write.hpp"

namespace {

using namespace seesaw;

/// Vertex i is an end with probability proportional to i^(-2/3), which gives degrees with exponent
/// 2.5. Ids are shuffled and edges come in no order, which is the slowest case for a reader.
void write_power_law(std::uint64_t edges, const std::string& path) {
  std::mt19937_64 random(1);
  std::vector<Vertex> ids(edges / 10 + 2);
  std::iota(ids.begin(), ids.end(), 0);
  std::shuffle(ids.begin(), ids.end(), random);
  const auto end = [&] {
    const double x = static_cast<double>(random() >> 24) * 0x1p-40;
    return ids[static_cast<std::size_t>(x * x * x * static_cast<double>(ids.size()))];
  };
  PendingFile file(path);
  file.fill([&](Output& out) {
    for (std::uint64_t written = 0; written < edges;) {
      std::vector<Vertex> ends(2 * std::min<std::uint64_t>(edges - written, 4096));
      std::generate(ends.begin(), ends.end(), end);
      for (std::size_t i = 0; i < ends.size(); i += 2, ++written)
        out << ends[i] << " " << ends[i + 1] << "\n";
    }
  });
  file.commit();
}

/// The yardstick for .bin: reads the file into memory and finds its largest id.
void read_and_check_ids(const std::string& path) {
  const Pages pages(std::filesystem::file_size(path));
  FileSource file(path);
  for (std::size_t done = 0; done < pages.size();)
    done += file.read(pages.as<char>() + done, pages.size() - done);
  const Vertex* words = pages.as<Vertex>();
  Vertex beyond = 0;
  for (std::size_t i = 3 + words[1]; i < pages.size() / 4; ++i) beyond |= words[i] >= words[1];
  if (beyond != 0) _exit(1);
}

struct Cost {
  double seconds;
  double peak_bytes;
};

/// In a process of its own, so that the peak is its own.
Cost cost_of(const std::function<void()>& work) {
  std::fflush(stdout);
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
    throw std::runtime_error("a step failed");
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return {elapsed.count(), 1024.0 * static_cast<double>(usage.ru_maxrss)};
}

void report(const char* title, const std::string& path, double edges,
            const std::function<void()>& work) {
  std::vector<Cost> costs(3);
  std::generate(costs.begin(), costs.end(), [&] { return cost_of(work); });
  std::sort(costs.begin(), costs.end(), [](Cost a, Cost b) { return a.seconds < b.seconds; });
  const double megabytes = static_cast<double>(std::filesystem::file_size(path)) / 1e6;
  std::printf("%-22s %7.0f MB %8.3f s %7.0f MB/s %5.1f bytes an edge\n", title, megabytes,
              costs[1].seconds, megabytes / costs[1].seconds, costs[1].peak_bytes / edges);
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::fputs("usage: load_benchmark EDGES FOLDER\n", stderr);
    return 2;
  }
  const double edges = std::stod(arguments[1]);
  const std::string stem = std::string(arguments[2]) + "/power-law-" + std::to_string(getpid());
  cost_of([&] {
    write_power_law(static_cast<std::uint64_t>(edges), stem + ".txt");
    const LoadedGraph loaded = read_graph(stem + ".txt");
    std::printf("n = %u, m = %.0f\n", loaded.graph.vertex_count(),
                static_cast<double>(loaded.graph.edge_count()));
    std::fflush(stdout);
    for (const char* extension : {".mtx", ".bin"})
      write_graph(loaded.graph, loaded.labels, stem + extension);
  });
  const std::pair<const char*, const char*> files[] = {
      {"edge list, unordered", ".txt"}, {"Matrix Market", ".mtx"}, {".bin", ".bin"}};
  for (const auto& [title, extension] : files) {
    const std::string path = stem + extension;
    report(title, path, edges, [&] { read_graph(path); });
  }
  report(".bin, read and check", stem + ".bin", edges, [&] { read_and_check_ids(stem + ".bin"); });
  for (const auto& file : files) std::filesystem::remove(stem + file.second);
}
