#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "graph/generators.hpp"
#include "seesaw/read.hpp"

namespace seesaw::testing {

/// The graphs under $SEESAW_SHARED, if that is set, and with an empty path the built-in ones.
inline std::map<std::string, std::filesystem::path> benchmark_files() {
  namespace fs = std::filesystem;
  std::map<std::string, fs::path> files;
  for (const std::string& name : generated_graph_names()) files[name];
  const char* const shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) return files;
  for (const char* const folder : {"graphs", "more-graphs"}) {
    for (const auto& entry : fs::recursive_directory_iterator(fs::path(shared) / folder)) {
      files.emplace(entry.path().stem().stem(), entry.path());
    }
  }
  return files;
}

inline Graph benchmark_graph(const std::string& name) {
  const std::filesystem::path file = benchmark_files().at(name);
  return file.empty() ? generate_graph(name) : read_graph(file).graph;
}

struct KnownOptimum {
  std::string graph;
  int k = 0;
  std::size_t size = 0;
};

/// The known sizes of the graphs at hand that another exact solver has proved when we ran it. They
/// owe nothing to the code under test, and none takes long.
inline std::vector<KnownOptimum> known_optima() {
  const auto files = benchmark_files();
  std::ifstream table(SEESAW_SOURCE "/data/known-sizes.tsv");
  std::string rest;
  std::getline(table, rest);
  std::vector<KnownOptimum> rows;
  for (KnownOptimum row; table >> row.graph >> row.k >> row.size && std::getline(table, rest);) {
    const auto is_source = [&](const char* solver) { return rest.find(solver) != rest.npos; };
    if (files.contains(row.graph) && rest.starts_with("\tyes") &&
        (is_source("kPEX") || is_source("RelaxPUB") || is_source("U-MKP"))) {
      rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace seesaw::testing
