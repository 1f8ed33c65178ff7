#pragma once

#include <filesystem>

#include "seesaw/checkpoint.hpp"

namespace seesaw {

/// A shared folder in which tasks post their larger k-plexes, each in a file that is named after
/// its size. So a look costs one listing of a few names, however many tasks there are. It only
/// saves time: what is read is verified, and a failure is passed over.
class BestBoard {
 public:
  /// All tasks began with a k-plex of `known_size`.
  BestBoard(std::filesystem::path folder, Graph graph, std::size_t known_size)
      : folder_(std::move(folder)), graph_(std::move(graph)), known_size_(known_size) {}

  /// Gives the part a larger k-plex, or posts the part's own.
  void exchange(Checkpoint& part);

 private:
  void take(Checkpoint& part);
  void post(const std::vector<Vertex>& kplex) const;

  std::filesystem::path folder_;
  Graph graph_;
  std::size_t known_size_;
};

}  // namespace seesaw
