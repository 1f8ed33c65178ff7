// The text of a checkpoint, as docs/internals/checkpoint-format.md describes it.

#include <charconv>
#include <cmath>

#include "solvers/checkpoint/contents.hpp"

namespace seesaw {
namespace checkpoints {
namespace {

using Contents = Checkpoint::Contents;
using engine::Remains;
using engine::Task;

constexpr std::string_view heading = "seesaw checkpoint ";
constexpr std::uint64_t version = 1;

class Writer {
 public:
  template <class... Values>
  void line(std::string_view keyword, const Values&... values) {
    text += keyword;
    (add(values), ...);
    text += '\n';
  }

  void write(const Remains& remains) {
    line("best", remains.best);
    line("bound", remains.bound);
    if (remains.within) line("within", *remains.within);
    for (const auto& [name, value] : remains.hints) line("hint", name, value);
    if (!remains.tasks.empty()) line("order", remains.order);
    std::uint32_t part = 0;
    for (const Task& task : remains.tasks) {
      if (task.part != std::exchange(part, task.part)) line("for", part);
      if (task.root) {
        line("root", *task.root);
      } else {
        line(task.symmetric ? "symmetric" : "node", task.chosen, std::string(":"), task.candidates);
      }
    }
    for (const Remains& side : remains.sides) {
      line("side");
      write(side);
      line("end");
    }
  }

  std::string text;

 private:
  void add(std::uint64_t number) { (text += ' ') += std::to_string(number); }
  void add(const std::string& word) { (text += ' ') += word; }
  void add(const std::vector<Vertex>& vertices) {
    for (const Vertex v : vertices) add(v);
  }
  void add(const Contents::Effort& effort) {
    for (const std::uint64_t count : {effort.runs, effort.tree_size, effort.work}) add(count);
    for (const double seconds : {effort.wall_seconds, effort.cpu_seconds})
      add(std::llround(1e6 * seconds));
  }
};

/// Reads lines in the order in which they are written. The checksum has ruled accidents out, so
/// what it refuses was written by another program. It refuses all that would crash the solver.
class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  Contents read() {
    Contents contents;
    Contents::Question& question = contents.question;
    expect("seesaw");
    line_ = {};
    expect("graph");
    vertex_count_ = question.vertex_count =
        static_cast<Vertex>(number(std::numeric_limits<int>::max()));
    question.edge_count = number();
    question.graph_hash = number();
    expect("k");
    question.k = static_cast<int>(number(std::numeric_limits<int>::max()));
    if (take("containing")) question.containing = ascending(vertices());
    expect("effort");
    contents.effort = effort();
    expect("source");
    contents.bound_source = word();
    if (take("division")) contents.division = number();
    if (take("part")) contents.part = number(std::numeric_limits<std::uint32_t>::max());
    while (take("share")) contents.shares.push_back({size(), effort()});
    shares_ = std::max<std::size_t>(contents.shares.size(), 1);
    contents.remains = remains(question.containing, 0);
    if (contents.part && (contents.remains.within ||
                          !(contents.remains.finished() || !contents.remains.tasks.empty())))
      fail("a part has tasks and nothing else");
    expect("checksum");
    return contents;
  }

 private:
  Remains remains(const std::vector<Vertex>& required, int depth) {
    constexpr int deepest = 1000;
    if (depth > deepest) fail("the sides lie too deep");
    Remains remains;
    expect("best");
    remains.best = ascending(vertices());
    expect("bound");
    remains.bound = size();
    if (remains.bound < std::ssize(remains.best)) fail("the bound is below the best size");
    if (take("within")) remains.within = vertices();
    if (depth > 0 && !remains.within) fail("a side does not name its vertices");
    while (take("hint")) {
      const std::string name(word());
      remains.hints[name] = number();
    }
    if (take("order")) read_tasks(remains, required);
    std::vector<Vertex> in_sides;
    while (remains.tasks.empty() && take("side")) {
      const Remains& side = remains.sides.emplace_back(this->remains(required, depth + 1));
      in_sides.insert(in_sides.end(), side.within->begin(), side.within->end());
      expect("end");
    }
    in_sides = ascending(std::move(in_sides));
    if (depth > 0) {
      const std::vector<Vertex> own = ascending(*remains.within);
      for (const auto& vertices : {in_sides, ascending(remains.order), remains.best}) {
        if (!std::ranges::includes(own, vertices)) fail("a side has a vertex that is not its own");
      }
    }
    return remains;
  }

  void read_tasks(Remains& remains, const std::vector<Vertex>& required) {
    remains.order = vertices();
    const std::vector<Vertex> all = ascending(remains.order);
    const std::vector<Vertex> needed = engine::share_of(required, all);
    for (std::uint32_t part = 0;;) {
      if (take("for")) part = static_cast<std::uint32_t>(number(shares_ - 1));
      Task task{.symmetric = take("symmetric"), .part = part};
      if (task.symmetric || take("node")) {
        task.chosen = ascending(vertices());
        if (word() != ":") fail("expected ':'");
        task.candidates = vertices();
        std::vector<Vertex> both = task.candidates;
        both.insert(both.end(), task.chosen.begin(), task.chosen.end());
        if (!std::ranges::includes(all, ascending(both))) fail("a vertex is not in the order");
        if (!std::ranges::includes(task.chosen, needed)) fail("a vertex to contain is not chosen");
        if (task.chosen.size() > remains.best.size() + 1) fail("too many vertices are chosen");
      } else if (!all.empty() && take("root")) {
        task.root = static_cast<Vertex>(number(all.size() - 1));
      } else {
        break;
      }
      remains.tasks.push_back(std::move(task));
    }
    if (remains.tasks.empty()) fail("an order has no task");
  }

  /// Begins the next line if it starts with `keyword`.
  bool take(std::string_view keyword) {
    if (!line_.empty()) fail("the line is too long");
    if (rest_.substr(0, rest_.find_first_of(" \n")) != keyword) return false;
    const std::size_t end = rest_.find('\n');
    line_ = rest_.substr(keyword.size(), end - keyword.size());
    rest_.remove_prefix(end + 1);
    ++line_number_;
    return true;
  }
  void expect(std::string_view keyword) {
    if (take(keyword)) return;
    ++line_number_;
    fail("expected '" + std::string(keyword) + "'");
  }

  std::string_view word() {
    if (line_.empty()) fail("the line is too short");
    const std::string_view word = line_.substr(1, line_.find(' ', 1) - 1);
    line_.remove_prefix(word.size() + 1);
    return word;
  }
  std::uint64_t number(std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
    const std::string_view digits = word();
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || value > most)
      fail("expected a number from 0 to " + std::to_string(most));
    return value;
  }
  int size() { return static_cast<int>(number(vertex_count_)); }
  Contents::Effort effort() {
    const std::array values{number(), number(), number(), number(), number()};
    return {{values[0], values[1], 1e-6 * static_cast<double>(values[3]),
             1e-6 * static_cast<double>(values[4])},
            values[2]};
  }
  std::vector<Vertex> vertices() {
    std::vector<Vertex> list;
    while (!line_.empty() && !line_.starts_with(" :")) {
      if (list.emplace_back(size()) == vertex_count_) fail("the graph has no such vertex");
    }
    return list;
  }
  std::vector<Vertex> ascending(std::vector<Vertex> list) const {
    std::ranges::sort(list);
    if (std::ranges::adjacent_find(list) != list.end()) fail("a vertex stands twice");
    return list;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("line " + std::to_string(line_number_) +
                     " of the checkpoint is damaged: " + cause);
  }

  std::string_view rest_;  ///< Whole lines.
  std::string_view line_;  ///< What is left of the current one.
  std::size_t line_number_ = 0;
  Vertex vertex_count_ = 0;
  std::size_t shares_ = 1;
};

}  // namespace

std::uint64_t hash_of(std::string_view text) {
  Hash hash;
  for (const char byte : text) hash.add(static_cast<unsigned char>(byte));
  return hash.value();
}

}  // namespace checkpoints

std::string Checkpoint::text() const {
  const Contents& all = *contents_;
  checkpoints::Writer writer;
  writer.line("seesaw checkpoint", checkpoints::version);
  writer.line("graph", all.question.vertex_count, all.question.edge_count, all.question.graph_hash);
  writer.line("k", all.question.k);
  if (!all.question.containing.empty()) writer.line("containing", all.question.containing);
  writer.line("effort", all.effort);
  writer.line("source", all.bound_source);
  if (all.division != 0) writer.line("division", all.division);
  if (all.part) writer.line("part", *all.part);
  for (const Contents::Share& share : all.shares) writer.line("share", share.bound, share.effort);
  writer.write(all.remains);
  writer.line("checksum", checkpoints::hash_of(writer.text));
  return std::move(writer.text);
}

Checkpoint Checkpoint::parse(std::string_view given) {
  using checkpoints::heading;
  // A copy by way of Windows may have gained carriage returns and a byte order mark.
  std::string text(given.starts_with("\xEF\xBB\xBF") ? given.substr(3) : given);
  std::erase(text, '\r');
  if (text.empty()) throw InputError("it is empty, and so not a checkpoint");
  if (!text.starts_with(heading) && !heading.starts_with(text))
    throw InputError("it is not a checkpoint of seesaw");
  std::uint64_t version = 0;
  if (text.size() > heading.size())
    std::from_chars(&text[heading.size()], text.data() + text.size(), version);
  if (version > checkpoints::version) {
    throw InputError("the checkpoint has format " + std::to_string(version) +
                     ", which needs a later release of seesaw");
  }
  text.erase(text.find_last_not_of(" \n") + 1);
  const std::size_t last_line = text.rfind("\nchecksum ") + 1;
  if (last_line == 0)
    throw InputError("the checkpoint is cut short: its last line, the checksum, is missing");
  const std::string_view body = std::string_view(text).substr(0, last_line);
  if (text.substr(last_line) != "checksum " + std::to_string(checkpoints::hash_of(body))) {
    throw InputError("the checkpoint is damaged or cut short: it does not match its checksum");
  }
  return Checkpoint(checkpoints::Reader(text += '\n').read());
}

}  // namespace seesaw
