#include "graph/io/bytes/file_name.hpp"

#include "graph/io/bytes/tokens.hpp"
#include "graph/names.hpp"

namespace seesaw {

FileName::FileName(std::string_view path) : stem(lower_case(path.substr(path.rfind('/') + 1))) {
  const auto take_extension = [&] {
    const std::size_t dot = stem.rfind('.');
    extension = dot == stem.npos ? "" : stem.substr(dot + 1);
    stem = stem.substr(0, dot);
  };
  take_extension();
  if (extension == "tgz") {
    archive = "tar";
    compression = "gz";
    take_extension();
  }
  if (is_one_of(extension, "gz xz bz2 zst")) {
    compression = extension;
    take_extension();
  }
  if (is_one_of(extension, "zip tar")) {
    archive = extension;
    take_extension();
  }
}

}  // namespace seesaw
