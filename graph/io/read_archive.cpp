// An archive may come from a pipe, so its graph is picked in one pass: each file that could be it
// is read, unless a likelier one has been seen.

#include <algorithm>

#include "graph/io/bytes/tokens.hpp"
#include "graph/io/bytes/unpack.hpp"
#include "graph/io/formats/bin_pair.hpp"
#include "graph/io/read_stream.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// Workbooks and JSON often describe a graph that is beside them, and the rarer formats repeat it.
enum class Rank { never, last_resort, unknown, rarer_format, graph_name, archive_name };

Rank rank_of(const std::string& member, const FileName& archive) {
  const FileName name(member);
  const std::string whole = lower_case(member.substr(member.rfind('/') + 1));
  const auto mentions = [&](const char* word) { return whole.find(word) != whole.npos; };
  if (whole.starts_with('.') || member.find("__MACOSX") != member.npos || mentions("readme") ||
      is_one_of(name.stem, "license licence copying citation meta ent rel") ||
      whole.starts_with("meta.") || whole.starts_with("ent.") || whole.starts_with("rel.") ||
      is_one_of(name.extension,
                "html htm md pdf png jpg svg bib py r m nodes node_labels node_attrs "
                "link_labels graph_idx graph_labels types")) {
    return Rank::never;
  }
  if (is_one_of(name.extension, "json cyjs xlsx xlsm")) return Rank::last_resort;
  if (is_one_of(name.extension, "dl g6 s6 d6 graph6 sparse6 lad sif")) return Rank::rarer_format;
  const bool graph_extension =
      format_of(name) != nullptr && !is_one_of(name.extension, "txt csv tsv xml");
  if (graph_extension) return name.stem == archive.stem ? Rank::archive_name : Rank::graph_name;
  return whole.starts_with("out.") || mentions("edge") || mentions("links") ? Rank::graph_name
                                                                            : Rank::unknown;
}

bool same_graph(const Graph& one, const Graph& other) {
  if (one.vertex_count() != other.vertex_count()) return false;
  for (Vertex v = 0; v < one.vertex_count(); ++v) {
    const auto mine = one.neighbours(v);
    const auto theirs = other.neighbours(v);
    if (!std::equal(mine.begin(), mine.end(), theirs.begin(), theirs.end())) return false;
  }
  return true;
}

class Picker {
 public:
  Picker(Input& archive, const Request& request) : archive_(archive), request_(request) {}

  void visit(const std::string& member, Source& source) {
    if (member == "[Content_Types].xml" || member.starts_with("xl/") || member == "content.xml") {
      archive_.fail("this is an office document, but no xlsx workbook: save it as xlsx or CSV");
    }
    if (listing_.size() < 200) listing_ += (listing_.empty() ? "" : ", ") + excerpt(member);
    Input input(source, archive_.name() + " (" + excerpt(member) + ")");
    const FileName name(member);
    if (format_of(name) == &bin_pair_format)
      return keep_half(member, input, halves_[is_pair_degrees(name) ? 0 : 1]);
    const Rank rank = rank_of(member, request_.name);
    if (rank == Rank::never || rank < rank_) return;
    if (rank > rank_) {
      rank_ = rank;
      chosen_.reset();
      rival_.clear();
      failure_.clear();
    }
    if (!rival_.empty()) return;
    try {
      LoadedGraph loaded =
          read_stream(input, {name, request_.format, request_.options, request_.wrappers});
      if (!chosen_) {
        chosen_ = std::move(loaded);
        chosen_name_ = member;
      } else if (!same_graph(chosen_->graph, loaded.graph)) {
        rival_ = member;
      }
    } catch (const StreamError&) {
      throw;
    } catch (const InputError& error) {
      if (failure_.empty()) failure_ = error.what();
    }
  }

  LoadedGraph result() {
    if (!halves_[0].member.empty() && !halves_[1].member.empty()) {
      MemorySource degree_bytes(halves_[0].bytes);
      MemorySource neighbour_bytes(halves_[1].bytes);
      Input degrees(degree_bytes, halves_[0].place);
      Input neighbours(neighbour_bytes, halves_[1].place);
      return read_pair(degrees, neighbours, request_.options);
    }
    if (!rival_.empty()) refuse_both(chosen_name_, rival_);
    if (!failure_.empty() && (!chosen_ || rank_ > Rank::unknown)) throw InputError(failure_);
    if (!chosen_)
      archive_.fail("the archive holds no graph file" +
                    (listing_.empty() ? "" : ", only " + listing_));
    chosen_->notes.insert(chosen_->notes.begin(),
                          "Read " + excerpt(chosen_name_) + " in the archive.");
    if (!failure_.empty())
      chosen_->warnings.push_back("Skipped a file that is no graph: " + failure_);
    return std::move(*chosen_);
  }

 private:
  struct Half {
    std::string member, place, bytes;
  };

  [[noreturn]] void refuse_both(const std::string& one, const std::string& other) const {
    archive_.fail("the archive holds more than one graph, " + excerpt(one) + " and " +
                  excerpt(other) + ": unpack the one that you want");
  }

  void keep_half(const std::string& member, Input& input, Half& half) const {
    if (!half.member.empty()) refuse_both(half.member, member);
    half = {member, input.name(), {}};
    for (std::string_view block; !(block = input.peek(65536)).empty(); input.skip(block.size())) {
      half.bytes += block;
    }
  }

  Input& archive_;
  const Request& request_;
  Rank rank_ = Rank::never;
  std::optional<LoadedGraph> chosen_;
  std::string chosen_name_;
  std::string rival_;
  std::string failure_;
  std::string listing_;
  Half halves_[2];
};

}  // namespace

LoadedGraph read_archive(Input& input, const Request& request) {
  for (const Format* format : all_formats()) {
    if (format->sign != Sign::container) continue;
    Reading reading(input, request);
    if (request.format != format && !format->recognises(reading)) continue;
    read_as(*format, reading);
    return std::move(reading.result);
  }
  Picker picker(input, request);
  for_each_member(input,
                  [&](const std::string& member, Source& source) { picker.visit(member, source); });
  return picker.result();
}

}  // namespace seesaw
