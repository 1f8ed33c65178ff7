#include "cli/picture_argument.hpp"

#include <cstdio>

#include "graph/io/bytes/output.hpp"
#include "graph/names.hpp"
#include "graph/picture/picture.hpp"

namespace seesaw::cli {

Option PictureArgument::option() {
  return {"--picture", "FILE.svg", "Also draw the result, as an adjacency matrix", &path};
}

void PictureArgument::check() const {
  if (path.empty()) return;
  if (!lower_case(path).ends_with(".svg"))
    throw InputError("--picture writes SVG, so it takes a name such as groups.svg, not '" + path +
                     "'");
  const PendingFile trial(path);
}

void PictureArgument::write(const LoadedGraph& loaded, int k,
                            const std::vector<Group>& groups) const {
  if (path.empty()) return;
  std::fflush(stdout);
  PendingFile file(path);
  file.fill([&](Output& out) { out << draw_groups(loaded.graph, loaded.labels, k, groups); });
  file.commit();
}

}  // namespace seesaw::cli
