#pragma once

#include <cmath>
#include <set>

#include "graph/io/bytes/input.hpp"
#include "graph/io/reading/edge_buffer.hpp"
#include "graph/names.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

/// Which of an edge's values is its weight, and what that is for the edge at hand. Edges are
/// filtered as they come, so only a sample of the weights is ever stored.
class Weights {
 public:
  Weights(const Input& input, const ReadOptions& options) : input_(input), options_(options) {}

  /// Makes a column or attribute of numbers known. True if it is the likeliest weight so far.
  bool offer(std::string_view name, bool chosen_by_user = false);
  /// Fails if the options need a weight, and none is plain.
  void require() const;
  /// Empty if the weights have no name, as in a matrix.
  const std::string& name() const { return name_; }

  /// False once further weights would change nothing, and need not be parsed.
  bool wanted() const { return options_.min_weight || options_.survey_weights || count < 1000; }
  void set(double weight) {
    weight_ = options_.absolute ? std::abs(weight) : weight;
    if (std::isnan(weight)) return;
    ++count;
    zeros += weight == 0;
    least = std::min(least, weight_);
    most = std::max(most, weight_);
  }
  /// Empty text, "NA" and the like leave the edge without a weight.
  void set(std::string_view text, std::uint64_t line);
  void set_attribute(std::string_view name, std::string_view text, std::uint64_t line);
  /// Starts an edge. The format's default, if it has one, does not stand for other attributes.
  void reset(double weight = NAN) {
    const std::string& name = options_.weight.empty() ? name_ : options_.weight;
    weight_ = name.empty() || lower_case(name) == "weight" ? weight : NAN;
  }

  /// Whether the edge at hand is to be left out. Ask no further if it is.
  bool drops() {
    if (!options_.min_weight || weight_ >= *options_.min_weight) return false;
    missing += std::isnan(weight_);
    return true;
  }
  /// Notes that the edge at hand is at `index` in the buffer. The sample goes by a hash of the
  /// pair, so that it has all the repeats of each.
  void survey(std::uint64_t index, std::uint32_t hash) {
    if ((hash & mask_) == 0) add_to_sample(index, hash);
  }
  /// Needs the edges with their final vertices, and then the graph that they gave.
  void resolve_survey(const EdgeBuffer& edges);
  void report_survey(LoadedGraph& result);

  int rank = 3;             ///< The weight_rank() of the name, or more if the user gave it.
  std::uint64_t count = 0;  ///< Weights that were parsed, of which some are zeros.
  std::uint64_t zeros = 0;
  std::uint64_t missing = 0;  ///< Edges that were dropped for lack of one.
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

 private:
  struct Sampled {
    std::uint64_t edge;  ///< Its index, and after resolve_survey() its ends.
    double weight;
    std::uint32_t hash;
  };

  void add_to_sample(std::uint64_t index, std::uint32_t hash);

  const Input& input_;
  const ReadOptions& options_;
  std::set<std::string, std::less<>> offered_;
  std::string name_;
  bool tied_ = false;
  double weight_ = NAN;
  std::string grouped_;  ///< The place and text of a weight such as 1,500.
  bool decimal_comma_ = false;
  std::vector<Sampled> sample_;
  std::uint32_t mask_ = 0;  ///< A pair is in the sample if its hash has none of these bits.
};

}  // namespace seesaw
