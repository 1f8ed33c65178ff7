#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace seesaw {

enum class Format {
  adjacency_list,
  bin,
  bin_pair,
  bipartite,
  csv,
  dimacs,
  dimacs_binary,
  edges,
  edges_header,
  edges_indexed,
  edges_sized,
  gexf,
  gml,
  graphml,
  matrix,
  metis,
  matrix_market,
  pajek,
};

std::string name_of(Format format);
/// Accepts extensions and other usual names too. Throws InputError on an unknown one.
Format format_called(std::string_view name);

struct FileName {
  /// Takes the last part of a path apart, in lower case.
  explicit FileName(std::string_view path);

  std::string stem;
  std::string extension;    ///< Without its dot.
  std::string archive;      ///< "zip", "tar" or empty.
  std::string compression;  ///< "gz", "xz", "bz2", "zst" or empty.

  std::optional<Format> format() const;
  bool is_pair_degrees() const { return stem.ends_with("b_degree") && extension == "bin"; }
  bool is_pair_neighbours() const { return stem.ends_with("b_adj") && extension == "bin"; }
};

/// The paths of b_degree.bin and b_adj.bin, given either of them or their folder.
std::pair<std::string, std::string> pair_paths(const std::string& path);

}  // namespace seesaw
