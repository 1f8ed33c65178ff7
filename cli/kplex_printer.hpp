#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "seesaw/read.hpp"

namespace seesaw::cli {

/// Streams text to standard output, and k-plexes one to a line: as labels, or as JSON objects.
class KplexPrinter {
 public:
  KplexPrinter(const LoadedGraph& loaded, bool json);

  void print(std::span<const Vertex> kplex);
  void print(std::string_view text);
  /// Throws if the output fails, unless that is because its reader has left.
  void flush();
  bool reader_left() const { return reader_left_; }

 private:
  /// A label as printed, with the separator after it: a piece of spellings_. Empty until needed.
  struct Spelling {
    std::size_t start = 0;
    std::size_t length = 0;
  };
  void spell(Vertex v);

  const Labels& labels_;
  bool json_;
  std::string separator_;
  std::vector<Spelling> spelling_of_;
  std::string spellings_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
  bool reader_left_ = false;
};

}  // namespace seesaw::cli
