// Whether other columns make better ends than those that their place or their names suggest.

#include <algorithm>

#include "graph/io/table/column_names.hpp"
#include "graph/io/table/layout.hpp"

namespace seesaw {
namespace {

class Scales {
 public:
  Scales(Reading& reading, Rows body, const ColumnValues& values, EdgeListLayout& layout)
      : reading_(reading),
        body_(body),
        values_(values),
        layout_(layout),
        complete_(reading.sample().complete),
        usual_(values.pairing(layout.source, layout.target)) {}

  void weigh(bool named) {
    const std::optional<Pairing> rival = best_rival();
    if (!rival) {
      if (named || !starts_with_stamp()) return;
      return switch_to(values_.pairing(1, 2), /*sure=*/false);
    }
    if ((named && !is_mostly_loops()) || !is_outweighed_by(*rival)) return keep_despite(*rival);
    const bool names_for_numbers =
        has_words(rival->source) && has_words(usual_.source) != has_words(usual_.target);
    const bool convincing =
        !named && (names_for_numbers || rival->chance_loops >= convincing_chance);
    const bool drops_first = !rival->uses(usual_.source);
    if (convincing || is_mostly_loops() ||
        (rival->overlap >= 0.5 && drops_first && (usual_.shared == 0 || rival->shared >= 10)))
      return switch_to(*rival, convincing);
    keep_despite(*rival);
  }

 private:
  bool has_words(std::size_t column) const { return mostly(body_, column, is_word); }
  bool is_mostly_loops() const { return 2 * usual_.loops > body_.size(); }

  /// A star, or a list that puts the smaller end first, shares few names and is none the worse.
  bool is_evident_graph() const {
    const auto [few, many] =
        std::minmax({values_.distinct(usual_.source), values_.distinct(usual_.target)});
    if (few == 1 && many == body_.size()) return true;
    std::size_t rising = 0;
    for (const Row& row : body_)
      rising += parse_whole(row[usual_.source]) < parse_whole(row[usual_.target]);
    return usual_.shared != 0 && usual_.loops == 0 && values_.repeats(usual_) == 0 &&
           !has_words(usual_.source) && (rising == 0 || rising == body_.size());
  }

  bool is_outweighed_by(const Pairing& rival) const {
    if (is_mostly_loops()) return true;
    if (5 * usual_.overlap >= rival.overlap) return false;
    const bool convincing = rival.chance_loops >= convincing_chance;
    if (complete_) return convincing || (rival.overlap >= 0.5 && body_.size() >= 4);
    // The start of a long sorted list has few sources, and those overlap with small weights.
    if (3 * usual_.containment >= rival.containment) return false;
    if (has_words(usual_.source) != has_words(usual_.target)) return true;
    if (!rival.uses(usual_.source) && !rival.uses(usual_.target))
      return has_words(rival.source) ||
             (ascends(body_, usual_.source) && ascends(body_, usual_.target));
    return convincing || (!rival.uses(usual_.source) && values_.distinct(usual_.source) >= 5);
  }

  /// Small times or weights overlap with small ids, but give loops and repeats where ends give
  /// none.
  bool is_less_simple_than(const Pairing& rival) const {
    if (rival.loops != 0 || rival.overlap < usual_.overlap || rival.overlap < 0.5) return false;
    if (!usual_.avoids_loops() && rival.chance_loops >= 2.5) return true;
    const std::size_t flaws = usual_.loops + values_.repeats(usual_);
    return flaws >= 2 && 5 * flaws >= body_.size() && values_.repeats(rival) == 0;
  }

  /// The leftmost of those that overlap about as well as any.
  std::optional<Pairing> best_rival() const {
    const bool named = named_ends(layout_.header).has_value();
    if (is_evident_graph()) return std::nullopt;
    std::vector<std::size_t> columns;
    for (std::size_t c = 0; c < values_.width(); ++c) {
      if (values_.distinct(c) >= 3 && !mostly(body_, c, is_fraction) &&
          !mostly(body_, c, is_time) && !is_attribute(layout_.header[c]))
        columns.push_back(c);
    }
    std::optional<Pairing> best;
    for (auto a = columns.begin(); a != columns.end(); ++a) {
      for (auto b = a + 1; b != columns.end(); ++b) {
        const Pairing rival = values_.pairing(*a, *b);
        if (rival.overlap < 0.15 || !rival.avoids_loops() || (usual_.uses(*a) && usual_.uses(*b)) ||
            (best && rival.overlap < 1.5 * best->overlap))
          continue;
        // Beside named ends, two further columns describe those ends.
        if (named && !usual_.uses(*a) && !usual_.uses(*b) && !is_mostly_loops()) continue;
        if (is_outweighed_by(rival) || (!named && is_less_simple_than(rival))) best = rival;
      }
    }
    return best;
  }

  /// In a sample of a huge graph no two columns overlap, but a time is larger than any id.
  bool starts_with_stamp() const {
    if (complete_ || usual_.source != 0 || usual_.target != 1 || !layout_.header.empty())
      return false;
    if (values_.pairing(1, 2).loops != 0 || ascends(body_, 1)) return false;
    const auto sorted = [&](std::size_t column) {
      std::vector<double> numbers;
      for (const Row& row : body_) numbers.push_back(parse_whole(row[column]).value_or(0));
      std::sort(numbers.begin(), numbers.end());
      return numbers;
    };
    const auto second = sorted(1);
    const auto third = sorted(2);
    const auto [lower, higher] = std::minmax(second.back(), third.back());
    return sorted(0)[0] > higher && higher < 1.5 * lower &&
           2 * values_.distinct(2) > values_.distinct(1);
  }

  void switch_to(const Pairing& rival, bool sure) {
    layout_.source = rival.source;
    layout_.target = rival.target;
    if (!sure) keep_despite(usual_);
  }

  void keep_despite(const Pairing& other) {
    reading_.warn(describe_ends(body_, layout_) + " If they are in " +
                  titles_of(layout_.header, other.source, other.target) + ", use --columns " +
                  std::to_string(other.source + 1) + ',' + std::to_string(other.target + 1) + '.');
    layout_.doubted = true;
  }

  Reading& reading_;
  Rows body_;
  const ColumnValues& values_;
  EdgeListLayout& layout_;
  bool complete_;
  Pairing usual_;
};

}  // namespace

void weigh_columns(Reading& reading, Rows body, const ColumnValues& values, bool named,
                   EdgeListLayout& layout) {
  Scales(reading, body, values, layout).weigh(named);
}

}  // namespace seesaw
