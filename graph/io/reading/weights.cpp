#include "graph/io/reading/weights.hpp"

#include <algorithm>

#include "graph/io/bytes/tokens.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/names.hpp"
#include "graph/numbers.hpp"

namespace seesaw {

constexpr int users_rank = 4;
constexpr std::size_t most_surveyed = std::size_t{1} << 18;

bool Weights::offer(std::string_view name, bool chosen_by_user) {
  if (!offered_.contains(name)) {
    const bool asked = !options_.weight.empty() && lower_case(name) == lower_case(options_.weight);
    // The user's exact spelling comes before another letter case.
    const int given =
        chosen_by_user || asked ? users_rank + (name == options_.weight) : weight_rank(name);
    if (offered_.empty() || given > rank) {
      // Earlier edges were judged by another attribute, unless this is still the first.
      tied_ = count > 1 && !offered_.empty() && given < users_rank;
      name_ = name;
      rank = given;
    } else if (given == rank) {
      tied_ = true;
    }
    if (offered_.size() < 1000) offered_.emplace(name);
  }
  return name == name_;
}

void Weights::require() const {
  if (!options_.min_weight && !options_.absolute && options_.weight.empty()) return;
  std::vector<std::string> names;
  for (const std::string& name : offered_) names.push_back(excerpt(name));
  const std::string choice =
      names.empty() ? "" : "; choose with --weight among " + comma_separated(names);
  if (!options_.weight.empty() && rank < users_rank)
    input_.fail_at(0, "the edges have no numbers called " + excerpt(options_.weight) + choice);
  if (tied_) input_.fail_at(0, "several of the edges' values could be the weight" + choice);
  if (rank == 0) input_.fail_at(0, "none of the edges' values is plainly a weight" + choice);
  if (count == 0 && offered_.empty())
    input_.fail_at(0, "the edges have no weights, so --min-weight and --absolute do not apply");
  if (!grouped_.empty() && !decimal_comma_)
    input_.fail_at(0,
                   grouped_ + " may have a decimal comma or thousands; write it without a comma");
}

void Weights::set(std::string_view text, std::uint64_t line) {
  if (const auto number = parse_double(text)) return set(*number);
  if (const auto number = parse_real(text)) {
    const bool grouped = may_be_thousands(text, ',');
    if (grouped && grouped_.empty())
      grouped_ = "line " + std::to_string(line) + ": the weight " + excerpt(text);
    decimal_comma_ = decimal_comma_ || (has(text, ",") && !grouped);
    return set(*number);
  }
  if (is_truth_value(text)) return set(text[0] == 't' || text[0] == 'T');
  if (options_.min_weight && !text.empty() && !is_missing_value(text))
    input_.fail_at(line, "expected a number as the weight, but found " + excerpt(text));
  weight_ = NAN;
}

void Weights::set_attribute(std::string_view name, std::string_view text, std::uint64_t line) {
  if (!wanted() || (name != name_ && !parse_double(text) && !parse_real(text))) return;
  if (offer(name) && (options_.weight.empty() || rank >= users_rank)) set(text, line);
}

void Weights::add_to_sample(std::uint64_t index, std::uint32_t hash) {
  if (std::isnan(weight_) || mask_ == UINT32_MAX) return;
  sample_.push_back({index, weight_, hash});
  if (sample_.size() <= most_surveyed) return;
  mask_ = mask_ >> 1 | 1U << 31;
  std::erase_if(sample_, [&](const Sampled& row) { return (row.hash & mask_) != 0; });
}

void Weights::resolve_survey(const EdgeBuffer& edges) {
  for (Sampled& row : sample_) {
    const auto [u, v] = edges[row.edge];
    row.edge = std::uint64_t{std::min(u, v)} << 33 | std::uint64_t{std::max(u, v)} << 1 | (u > v);
  }
  std::erase_if(sample_, [](const Sampled& row) { return row.edge >> 33 == Vertex(row.edge / 2); });
}

void Weights::report_survey(LoadedGraph& result) {
  if (count == 0 || !options_.survey_weights) return;
  if (tied_) result.notes.emplace_back("Several values could be the weight; --weight chooses.");
  if (tied_ || rank == 0) return;
  std::sort(sample_.begin(), sample_.end(), [](auto& a, auto& b) { return a.edge < b.edge; });
  std::vector<double> weights;  // For each pair, the highest threshold that it survives.
  for (auto row = sample_.begin(); row != sample_.end();) {
    double ways[] = {NAN, NAN};
    for (const auto pair = row->edge / 2; row != sample_.end() && row->edge / 2 == pair; ++row)
      ways[row->edge % 2] = std::fmax(ways[row->edge % 2], row->weight);
    if (!options_.mutual) weights.push_back(std::fmax(ways[0], ways[1]));
    if (options_.mutual && !std::isunordered(ways[0], ways[1]))
      weights.push_back(std::min(ways[0], ways[1]));
  }
  if (weights.empty()) return;
  std::sort(weights.begin(), weights.end());
  const bool estimated = mask_ != 0;
  const double scale = estimated ? 1.0 * result.graph.edge_count() / weights.size() : 1;
  if (estimated) weights.front() = std::max(least, options_.min_weight.value_or(least));
  if (estimated) weights.back() = most;
  for (const int percent : {0, 25, 50, 75, 90, 95, 99, 100}) {
    const double weight = weights[std::min(weights.size() * percent / 100, weights.size() - 1)];
    const auto left = weights.end() - std::lower_bound(weights.begin(), weights.end(), weight);
    result.weight_levels.push_back(
        {percent, weight, static_cast<std::uint64_t>(std::llround(scale * left)), estimated});
  }
}

}  // namespace seesaw
