#include "harness/slurm/best_board.hpp"

#include <cstdlib>
#include <iterator>
#include <map>
#include <sstream>

#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "solvers/saving/checkpoint_file.hpp"

namespace seesaw {

namespace fs = std::filesystem;

void BestBoard::exchange(Checkpoint& part) {
  try {
    take(part);
    if (part.vertices().size() > known_size_) post(part.vertices());
    known_size_ = std::max(known_size_, part.vertices().size());
  } catch (const std::runtime_error& error) {
    log_warning(std::string("cannot pass k-plexes between tasks: ") + error.what());
  }
}

void BestBoard::take(Checkpoint& part) {
  std::map<std::size_t, fs::path, std::greater<>> posted;
  std::error_code no_folder_yet;
  for (const fs::path& file : fs::directory_iterator(folder_, no_folder_yet)) {
    posted[std::strtoull(file.filename().c_str(), nullptr, 10)] = file;
  }
  for (const auto& [size, file] : posted) {
    if (size <= known_size_) return;
    std::istringstream words(read_file(file));
    const std::vector<Vertex> kplex(std::istream_iterator<Vertex>(words), {});
    if (kplex.size() != size) continue;
    try {
      part.offer(graph_, kplex);
      known_size_ = size;
    } catch (const InputError&) {
      // Damaged. The next may be good.
    }
  }
}

void BestBoard::post(const std::vector<Vertex>& kplex) const {
  std::string text;
  for (const Vertex v : kplex) text += std::to_string(v) + '\n';
  fs::create_directory(folder_);
  replace_file(folder_ / std::to_string(kplex.size()), text);
}

}  // namespace seesaw
