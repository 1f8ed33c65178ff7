#include "cli/kplex_printer.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

#include "cli/output.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

constexpr std::size_t bytes_per_write = 1 << 17;
/// Labels are copied in whole blocks, which is several times faster than by their length.
constexpr std::size_t copy_block = 16;

}  // namespace

KplexPrinter::KplexPrinter(const LoadedGraph& loaded, bool json)
    : labels_(loaded.labels),
      json_(json),
      separator_(json ? ", " : " "),
      spelling_of_(loaded.graph.vertex_count()),
      spellings_(copy_block, ' ') {
  std::signal(SIGPIPE, SIG_IGN);
}

void KplexPrinter::spell(Vertex v) {
  const std::string text =
      (json_ ? json_string(labels_[v]) : listed_label(labels_[v])) + separator_;
  spelling_of_[v] = {spellings_.size() - copy_block, text.size()};
  spellings_.insert(spelling_of_[v].start, text);
}

void KplexPrinter::print(std::span<const Vertex> kplex) {
  const Spelling* const spelling_of = spelling_of_.data();
  std::size_t length = 0;
  for (const Vertex v : kplex) {
    if (spelling_of[v].length == 0) spell(v);
    length += spelling_of[v].length;
  }
  if (json_) {
    print("{\"size\": ");
    print(std::to_string(kplex.size()));
    print(", \"vertices\": [");
  }
  if (buffer_.size() < used_ + length + copy_block) buffer_.resize(used_ + length + copy_block);
  char* end = buffer_.data() + used_;
  const char* const spellings = spellings_.data();
  for (const Vertex v : kplex) {
    const Spelling spelling = spelling_of[v];
    std::memcpy(end, spellings + spelling.start, copy_block);
    if (spelling.length > copy_block) std::memcpy(end, spellings + spelling.start, spelling.length);
    end += spelling.length;
  }
  used_ += length - separator_.size();
  if (json_) return print("]}\n");
  buffer_[used_++] = '\n';
  if (used_ >= bytes_per_write) flush();
}

void KplexPrinter::print(std::string_view text) {
  if (buffer_.size() < used_ + text.size()) buffer_.resize(used_ + text.size());
  used_ += text.copy(buffer_.data() + used_, text.size());
  if (used_ >= bytes_per_write && text.ends_with('\n')) flush();
}

void KplexPrinter::flush() {
  if (used_ > 0 && has_status_line() && isatty(STDOUT_FILENO) != 0) show_status_line("");
  for (std::size_t done = 0; done < used_ && !reader_left_;) {
    const ssize_t written = write(STDOUT_FILENO, buffer_.data() + done, used_ - done);
    if (written >= 0) {
      done += written;
    } else if (errno == EPIPE) {
      reader_left_ = true;
    } else if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
    }
  }
  used_ = 0;
}

}  // namespace seesaw::cli
