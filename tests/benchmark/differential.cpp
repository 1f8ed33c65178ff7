// Solves generated graphs with two builds of the command in turn, on one thread each, and prints
// where the later one is furthest behind. Exits with 1 if their answers contradict each other.

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <regex>
#include <string>

#include "tests/support/families.hpp"

namespace seesaw::testing {
namespace {

constexpr double cutoff = 1;
/// An instance that the earlier build needs longer for is left out.
constexpr double earlier_cutoff = 0.2;
/// Shorter times are mostly noise, and count as this.
constexpr double least_seconds = 0.002;
constexpr std::size_t rows_shown = 25;

struct Answer {
  double size, upper_bound, seconds;
  bool proved() const { return size == upper_bound; }
};

struct Row {
  std::string instance;
  Answer earlier, later;
  double ratio() const {
    return std::max(later.seconds, least_seconds) / std::max(earlier.seconds, least_seconds);
  }
};

void write_dimacs(const Graph& graph, const std::filesystem::path& path) {
  std::ofstream file(path);
  file << "p edge " << graph.vertex_count() << ' ' << graph.edge_count() << '\n';
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v) file << "e " << u + 1 << ' ' << v + 1 << '\n';
    }
  }
}

std::string shell_word(const std::string& text) {
  return '\'' + std::regex_replace(text, std::regex("'"), "'\\''") + '\'';
}

Answer solve_with(const std::string& program, const std::string& graph, int k, double seconds) {
  const std::string command = shell_word(program) + " solve " + shell_word(graph) + " -k " +
                              std::to_string(k) + " --threads 1 --json --cutoff " +
                              std::to_string(seconds);
  std::string output;
  if (FILE* const pipe = popen(command.c_str(), "r")) {
    for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
    pclose(pipe);
  }
  const auto number = [&](const std::string& key) {
    const std::size_t place = output.find('"' + key + "\": ");
    if (place == std::string::npos) throw std::runtime_error("no answer from " + command);
    return std::stod(output.substr(place + key.size() + 4));
  };
  return {number("size"), number("upper_bound"), number("preprocess") + number("search")};
}

void print(std::vector<Row> rows) {
  std::ranges::sort(rows, std::greater(), &Row::ratio);
  std::printf("%-44s %5s %9s %9s %7s\n", "instance", "size", "earlier", "later", "ratio");
  double logarithms = 0;
  int unproved = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Row& row = rows[i];
    logarithms += std::log(row.ratio());
    unproved += row.later.proved() ? 0 : 1;
    if (i >= rows_shown && row.later.proved()) continue;
    std::printf("%-44s %5.0f %9.4f %9.4f %7.1f%s\n", row.instance.c_str(), row.earlier.size,
                row.earlier.seconds, row.later.seconds, row.ratio(),
                row.later.proved() ? "" : " or more");
  }
  std::printf(
      "The earlier build proves %zu in %g s. The later leaves %d of them open after %g s, "
      "and takes %.2f times as long by geometric mean.\n",
      rows.size(), earlier_cutoff, unproved, cutoff,
      std::exp(logarithms / static_cast<double>(rows.size())));
}

int compare(const std::string& earlier, const std::string& later, int count, int first_seed) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("seesaw-" + std::to_string(getpid()) + ".clq");
  const std::vector<std::string_view> names = family_names();
  std::vector<Row> rows;
  int status = 0;
  for (int i = 0; i < count; ++i) {
    const std::string family(names[i % names.size()]);
    const std::size_t seed = first_seed + i / names.size();
    const auto [graph, k] = make_instance(family, seed);
    write_dimacs(graph, file);
    Row row{family + " " + std::to_string(seed) + ": n = " + std::to_string(graph.vertex_count()) +
                ", k = " + std::to_string(k),
            solve_with(earlier, file, k, earlier_cutoff),
            {}};
    if (!row.earlier.proved()) continue;
    row.later = solve_with(later, file, k, cutoff);
    if (row.later.size > row.earlier.size || row.later.upper_bound < row.earlier.size) {
      std::cout << "The builds contradict each other on " << row.instance << '\n';
      status = 1;
    }
    rows.push_back(row);
  }
  std::filesystem::remove(file);
  print(rows);
  return status;
}

}  // namespace
}  // namespace seesaw::testing

int main(int count, char** arguments) {
  if (count < 3 || count > 5) {
    std::cerr << "Usage: differential EARLIER_COMMAND LATER_COMMAND [GRAPHS [FIRST_SEED]]\n";
    return 2;
  }
  return seesaw::testing::compare(arguments[1], arguments[2],
                                  count > 3 ? std::stoi(arguments[3]) : 2000,
                                  count > 4 ? std::stoi(arguments[4]) : 1);
}
