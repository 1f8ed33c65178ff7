#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "seesaw/read.hpp"

namespace seesaw::testing {

struct KnownOptimum {
  std::string graph;
  int k = 0;
  std::size_t size = 0;
};

/// The rows of optima.tsv in the folder of benchmark data.
inline std::vector<KnownOptimum> known_optima(const std::filesystem::path& shared) {
  std::ifstream table(shared / "optima.tsv");
  std::string rest;
  std::getline(table, rest);
  std::vector<KnownOptimum> rows;
  for (KnownOptimum row; table >> row.graph >> row.k >> row.size && std::getline(table, rest);) {
    rows.push_back(row);
  }
  return rows;
}

inline Graph benchmark_graph(const std::filesystem::path& shared, const std::string& name) {
  for (const char* const folder : {"graphs", "more-graphs"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(shared / folder)) {
      if (entry.path().stem().stem() == name) return read_graph(entry.path()).graph;
    }
  }
  throw std::runtime_error("no graph " + name + " under " + shared.string());
}

}  // namespace seesaw::testing
