// The k-plex solvers' format: 32-bit words that hold 4, n, 2m, the degrees and the neighbours.

#include <algorithm>
#include <array>
#include <filesystem>

#include "graph/io/formats/bin_pair.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

using std::to_string;

constexpr std::size_t header_words = 3;

/// Stops early if the input exceeds `expected` bytes.
Bytes all_bytes(Input& input, std::uint64_t expected) {
  const auto pages = std::make_shared<Pages>();
  if (const FileSource* file = input.file(); file != nullptr && file->size() == expected) {
    // Copying into a few huge pages is faster than mapping many small ones, above all in a virtual
    // machine. Copying into small pages is the slowest.
    if (expected < 512 << 10 || !Pages::are_huge()) {
      if (Bytes mapped = file->map(); mapped.owner) return mapped;
    }
    pages->resize(expected + 1);
  }
  std::size_t size = 0;
  for (std::size_t count = 1; count != 0 && size <= expected; size += count) {
    if (size == pages->size()) pages->resize(size + size / 4 + 65536);
    count = input.read(pages->as<char>() + size, pages->size() - size);
  }
  return {{pages->as<char>(), size}, pages};
}

void check_size(const Input& input, const Bytes& bytes, std::uint64_t expected, const char* hint) {
  if (bytes.view.size() == expected) return;
  const bool short_of = bytes.view.size() < expected;
  input.fail("byte " + to_string(std::min<std::uint64_t>(bytes.view.size(), expected)) +
             (short_of ? ": the file is truncated" : ": the file goes on past its end") +
             ": the header promises " + counted(expected, "byte") + hint);
}

struct Header {
  std::uint64_t vertices;
  std::uint64_t arcs;
};

Header read_header(const Reading& reading) {
  std::array<Vertex, header_words> words{};
  const std::string_view head = reading.input.peek(sizeof words);
  if (head.size() < sizeof words) reading.input.fail("the file is truncated within its header");
  std::memcpy(words.data(), head.data(), sizeof words);
  if (words[0] != sizeof(Vertex)) reading.input.fail("byte 0: a .bin file starts with the word 4");
  return {reading.promise(words[1], words[2] / 2, 0).vertices, words[2]};
}

const Vertex* words_of(const Bytes& bytes) {
  return reinterpret_cast<const Vertex*>(bytes.view.data());
}

/// Whether the lists are in range, strictly ascending, free of loops and symmetric; one-sided lists
/// pass with probability 2^-32. The source of each arc is spelled out block by block, so that the
/// test is one flat loop that fills the vector lanes however short the lists are.
[[gnu::always_inline]] inline bool check_lists(const std::uint64_t* offsets, Vertex n,
                                               const Vertex* targets) {
  constexpr std::size_t block = 2048;
  constexpr std::size_t lanes = 16;
  alignas(64) Vertex storage[lanes + block + lanes];
  Vertex* const sources = storage + lanes;
  const std::uint64_t arcs = offsets[n];
  if (arcs == 0) return true;
  // The first arc has none before it to be compared with.
  Vertex v = static_cast<Vertex>(std::upper_bound(offsets, offsets + n, 0U) - offsets - 1);
  std::uint32_t balance = arc_hash(v, targets[0]);
  std::uint32_t faults = targets[0] >= n || targets[0] == v;
  storage[lanes - 1] = v;
  for (std::uint64_t start = 1; start < arcs; start += block) {
    const std::size_t size = std::min<std::uint64_t>(block, arcs - start);
    for (std::size_t place = 0;; ++v) {
      const std::size_t end = std::min<std::uint64_t>(offsets[v + 1] - start, size);
      do {  // Overshoots, and the next vertex writes over the excess.
        for (std::size_t lane = 0; lane < lanes; ++lane) sources[place + lane] = v;
        place += lanes;
      } while (place < end);
      if (end == size) break;
      place = end;
    }
    const Vertex* const list = targets + start;
    const Vertex* const list_before = list - 1;
    const Vertex* const sources_before = sources - 1;
    for (std::size_t i = 0; i < size; ++i) {
      const bool out_of_order = (sources[i] == sources_before[i]) & (list[i] <= list_before[i]);
      faults |= (list[i] >= n) | (list[i] == sources[i]) | out_of_order;
      balance += arc_hash(sources[i], list[i]);
    }
    storage[lanes - 1] = v;
  }
  return faults == 0 && balance == 0;
}

#ifdef __x86_64__
[[gnu::target("avx512f")]] bool check_lists_avx512(const std::uint64_t* offsets, Vertex n,
                                                   const Vertex* targets) {
  return check_lists(offsets, n, targets);
}
[[gnu::target("avx2")]] bool check_lists_avx2(const std::uint64_t* offsets, Vertex n,
                                              const Vertex* targets) {
  return check_lists(offsets, n, targets);
}
#endif

bool lists_are_clean(const std::uint64_t* offsets, Vertex n, const Vertex* targets) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) return check_lists_avx512(offsets, n, targets);
  if (__builtin_cpu_supports("avx2")) return check_lists_avx2(offsets, n, targets);
#endif
  return check_lists(offsets, n, targets);
}

/// The neighbours, and the file that they are in.
struct Lists {
  const Input& input;
  Bytes bytes;
  std::uint64_t first_word;
};

void repair(Reading& reading, std::span<const std::uint64_t> offsets, const Lists& lists) {
  const auto n = static_cast<Vertex>(offsets.size() - 1);
  const Vertex* targets = words_of(lists.bytes) + lists.first_word;
  std::uint32_t balance = 0;
  reading.edges.reserve(offsets.back());
  for (Vertex v = 0; v < n; ++v) {
    for (std::uint64_t i = offsets[v]; i < offsets[v + 1]; ++i) {
      if (targets[i] >= n) {
        lists.input.fail("byte " + to_string(4 * (lists.first_word + i)) + ": neighbour " +
                         to_string(targets[i]) + " of vertex " + to_string(v) +
                         " is out of range: the header declares vertices 0 to " + to_string(n - 1));
      }
      if (targets[i] != v) balance += arc_hash(v, targets[i]);
      reading.edges.add(v, targets[i]);
    }
  }
  reading.build(n);
  if (balance == 0) {  // The second direction of an edge is the format's, and no repeat.
    reading.result.repeats_merged =
        (reading.result.repeats_merged - reading.result.graph.edge_count()) / 2;
    reading.note("The neighbour lists were put in order.");
  } else {
    reading.warn("Some edges are in the list of only one of their ends. They were kept as edges.");
  }
}

void adopt(Reading& reading, const Header& header, const Vertex* degrees, const Lists& lists) {
  const auto n = static_cast<Vertex>(header.vertices);
  const auto storage = std::make_shared<std::pair<Pages, std::shared_ptr<const void>>>(
      Pages((header.vertices + 1) * sizeof(std::uint64_t)), lists.bytes.owner);
  auto* offsets = storage->first.as<std::uint64_t>();
  std::uint64_t arcs = 0;
  for (Vertex v = 0; v < n; ++v) {
    offsets[v] = arcs;
    arcs += degrees[v];
  }
  offsets[n] = arcs;
  if (arcs != header.arcs) {
    reading.input.fail("byte 8: the header promises " + counted(header.arcs, "neighbour") +
                       ", but the degrees add up to " + to_string(arcs));
  }
  const Vertex* targets = words_of(lists.bytes) + lists.first_word;
  if (!lists_are_clean(offsets, n, targets)) return repair(reading, {offsets, n + 1}, lists);
  reading.result.graph = Graph::from_adjacency({offsets, n + 1}, {targets, arcs}, storage);
}

void read_bin(Reading& reading) {
  const Header header = read_header(reading);
  const std::uint64_t first_word = header_words + header.vertices;
  const std::uint64_t size = 4 * (first_word + header.arcs);
  const Bytes bytes = all_bytes(reading.input, size);
  check_size(reading.input, bytes, size,
             bytes.view.size() == 4 * first_word
                 ? "; if it is half of a pair, name it b_degree.bin and put b_adj.bin beside it"
                 : "");
  adopt(reading, header, words_of(bytes) + header_words, {reading.input, bytes, first_word});
}

void write_words(Output& out, std::span<const Vertex> words) {
  out << std::string_view(reinterpret_cast<const char*>(words.data()), words.size_bytes());
}

void write_bin_degrees(Output& out, const Graph& graph) {
  if (2 * graph.edge_count() > UINT32_MAX)
    throw InputError("a .bin file holds fewer than 2^31 edges");
  const Vertex header[] = {sizeof(Vertex), graph.vertex_count(),
                           static_cast<Vertex>(2 * graph.edge_count())};
  write_words(out, header);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Vertex degree = graph.degree(v);
    write_words(out, {&degree, 1});
  }
}

void write_bin_neighbours(Output& out, const Graph& graph) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) write_words(out, graph.neighbours(v));
}

void write_bin(Output& out, const Graph& graph, const Labels&) {
  write_bin_degrees(out, graph);
  write_bin_neighbours(out, graph);
}

bool is_bin(Reading& reading) { return reading.input.peek(4) == std::string_view("\4\0\0\0", 4); }

void refuse_half(Reading& reading) {
  reading.input.fail("a pair is read from its folder, or from b_degree.bin or b_adj.bin");
}

}  // namespace

constexpr Format bin_format{.name = "bin",
                            .extensions = "bin",
                            .other_names = "binary",
                            .sign = Sign::bytes,
                            .recognises = is_bin,
                            .read = read_bin,
                            .write = write_bin,
                            .first_number = 0};
constexpr Format bin_pair_format{.name = "bin-pair",
                                 .other_names = "pair",
                                 .sign = Sign::bytes,
                                 .read = refuse_half,
                                 .first_number = 0};

std::pair<std::string, std::string> pair_paths(const std::string& path) {
  const FileName name(path);
  if (format_of(name) != &bin_pair_format) return {path + "/b_degree.bin", path + "/b_adj.bin"};
  const std::string_view half = is_pair_degrees(name) ? "b_degree" : "b_adj";
  const std::size_t place = lower_case(path).rfind(half);
  const auto with = [&](const char* other) {
    return half == other ? path : std::string(path).replace(place, half.size(), other);
  };
  return {with("b_degree"), with("b_adj")};
}

LoadedGraph read_pair(Input& degree_file, Input& neighbours, const ReadOptions& options) {
  const Request request{FileName(degree_file.name()), nullptr, options};
  Reading reading(degree_file, request);
  const Header header = read_header(reading);
  const std::uint64_t size = 4 * (header_words + header.vertices);
  const Bytes degrees = all_bytes(reading.input, size);
  check_size(reading.input, degrees, size, "");
  const Lists lists{neighbours, all_bytes(neighbours, 4 * header.arcs), 0};
  check_size(neighbours, lists.bytes, 4 * header.arcs, "");
  adopt(reading, header, words_of(degrees) + header_words, lists);
  reading.result.format = bin_pair_format.name;
  reading.conclude();
  return std::move(reading.result);
}

void write_pair(const Graph& graph, const std::string& path) {
  if (format_of(FileName(path)) != &bin_pair_format) {
    std::error_code ignored;  // Opening the files reports it.
    std::filesystem::create_directory(path, ignored);
  }
  const auto [degree_path, neighbour_path] = pair_paths(path);
  PendingFile degrees(degree_path);
  PendingFile neighbours(neighbour_path);
  degrees.fill([&](Output& out) { write_bin_degrees(out, graph); });
  neighbours.fill([&](Output& out) { write_bin_neighbours(out, graph); });
  neighbours.commit();
  degrees.commit();
}

}  // namespace seesaw
