#pragma once

#include "harness/config/pattern.hpp"
#include "harness/run/graph_cache.hpp"
#include "harness/run/protocol.hpp"
#include "harness/run/record.hpp"

namespace seesaw {

/// Decides the status of one variant's runs, and checks their answers against the input graph.
class Judge {
 public:
  Judge(const SweepVariant& variant, double cutoff_seconds);

  RunRecord record(const ProcessOutcome& outcome, const RunGraph& graph, int k,
                   std::uint64_t memory_limit) const;

 private:
  using Vertices = std::optional<std::vector<Vertex>>;
  Vertices read_builtin(const ProcessOutcome& outcome, RunRecord& run) const;
  Vertices read_external(const ProcessOutcome& outcome, RunRecord& run) const;
  void discount_lost_time(const ProcessOutcome& outcome, RunRecord& run) const;

  const SweepVariant& variant_;
  double cutoff_seconds_;
  Pattern size_;
  Pattern tree_;
  Pattern upper_bound_;
  Pattern vertices_;
  Pattern timeout_;
};

}  // namespace seesaw
