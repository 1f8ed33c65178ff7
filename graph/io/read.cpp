#include "seesaw/read.hpp"

#include <sys/stat.h>

#include "graph/io/bytes/unpack.hpp"
#include "graph/io/formats/bin_pair.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/read_stream.hpp"

namespace seesaw {
namespace {

bool exists(const std::string& path, bool as_folder = false) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode) == as_folder;
}

/// One file of a pair. Only its name tells whether it is compressed, as the first neighbour can
/// spell any magic number.
class PairFile {
 public:
  explicit PairFile(const std::string& path) : file_(locate(path)), raw_(file_, file_.name()) {
    if (FileName(file_.name()).compression.empty()) return;
    source_ = decompress(raw_);
    unpacked_.emplace(*source_, file_.name());
  }
  Input& input() { return unpacked_ ? *unpacked_ : raw_; }

 private:
  static std::string locate(const std::string& path) {
    const std::string plain =
        FileName(path).compression.empty() ? path : path.substr(0, path.rfind('.'));
    if (exists(path)) return path;
    for (const char* suffix : {"", ".gz", ".xz", ".bz2", ".zst"}) {
      if (exists(plain + suffix)) return plain + suffix;
    }
    throw InputError(path + ": this file of the pair b_degree.bin and b_adj.bin is missing");
  }

  FileSource file_;
  Input raw_;
  std::unique_ptr<Source> source_;
  std::optional<Input> unpacked_;
};

}  // namespace

LoadedGraph read_stream(Input& input, const Request& request) {
  const Wrapper wrapper = wrapper_of(input);
  if (wrapper == Wrapper::none) return read_content(input, request);
  Request inner = request;
  if (++inner.wrappers > limits::wrappers) {
    throw StreamError(input.name() +
                      ": compression and archives are nested deeper than the limit of " +
                      std::to_string(limits::wrappers));
  }
  if (wrapper == Wrapper::zip || wrapper == Wrapper::tar) return read_archive(input, inner);
  const auto source = decompress(input);
  Input unpacked(*source, input.name());
  LoadedGraph loaded = read_stream(unpacked, inner);
  unpacked.drain();
  return loaded;
}

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  Request request{FileName(path), nullptr, options};
  if (std::isnan(options.min_weight.value_or(0))) throw InputError("the least weight is no number");
  if (!options.format.empty()) request.format = &format_called(options.format);
  const bool folder = path != "-" && exists(path, true);
  const bool named_pair =
      format_of(request.name) == &bin_pair_format && request.name.archive.empty();
  if (folder || (named_pair && (request.format == nullptr || request.format == &bin_pair_format))) {
    const auto [degree_path, neighbour_path] = pair_paths(path);
    std::optional<PairFile> degrees;
    try {
      degrees.emplace(degree_path);
    } catch (const InputError&) {
      if (!folder) throw;
      throw InputError(path + ": this is a folder, and it holds no b_degree.bin and b_adj.bin");
    }
    PairFile neighbours(neighbour_path);
    return read_pair(degrees->input(), neighbours.input(), options);
  }
  FileSource file(path);
  Input input(file, file.name());
  return read_stream(input, request);
}

}  // namespace seesaw
