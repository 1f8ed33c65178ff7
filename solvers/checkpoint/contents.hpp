#pragma once

#include "seesaw/checkpoint.hpp"
#include "solvers/engine/search/remains.hpp"

namespace seesaw {

/// docs/internals/checkpoint-format.md says what each of these means.
struct Checkpoint::Contents {
  /// The question that is being answered.
  struct Question {
    Vertex vertex_count = 0;
    std::uint64_t edge_count = 0;
    std::uint64_t graph_hash = 0;
    int k = 0;
    std::vector<Vertex> containing{};  ///< Ascending.
  };
  struct Effort : TotalEffort {
    std::uint64_t work = 0;

    void operator+=(const Effort& more);
  };
  /// What a part had reached when it was last merged.
  struct Share {
    int bound = 0;
    Effort effort{};
  };

  Question question;
  engine::Remains remains{};
  std::string bound_source = "vertices";
  Effort effort{};             ///< Without that of the shares.
  std::uint64_t division = 0;  ///< Names the last division, in the whole and in its parts.
  std::optional<std::size_t> part{};
  std::vector<Share> shares{};

  /// The vertices that its k-plexes must have. The part of a side needs only that side's.
  std::vector<Vertex> required() const;
  Effort all_effort() const;
  /// Settles the remains, and notes a bound that falls by it.
  void settle(int bound_before);
  /// Takes the subproblems back from the parts, which cannot be merged after that.
  void end_division();
};

namespace checkpoints {

/// FNV-1a, over bytes or whole numbers.
class Hash {
 public:
  void add(std::uint64_t value) { value_ = (value_ ^ value) * 0x100000001b3; }
  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0xcbf29ce484222325;
};
std::uint64_t hash_of(std::string_view text);

/// How far one run goes. Tests and divisions set more than a user can.
struct RunLimits {
  engine::Settings settings{};
  std::uint64_t work = Meter::unlimited;
  bool tasks_only = false;  ///< See Auto::remains().
};

/// Throws InputError unless `auto` can go on from the checkpoint, as a part or as a whole.
void check_run(const Graph& graph, const SolveOptions& options, const Checkpoint& checkpoint,
               bool is_part);

/// One run of a whole checkpoint or of a part, which has been checked.
SolveResult run(const Graph& graph, const SolveOptions& options, Checkpoint& checkpoint,
                const Pauses& pauses, RunLimits limits);

std::vector<Part> divide(const Graph& graph, const SolveOptions& options, Checkpoint& whole,
                         std::size_t count, const engine::Settings& settings);

}  // namespace checkpoints
}  // namespace seesaw
