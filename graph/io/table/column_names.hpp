#pragma once

// What the names in a header say about its columns.

#include <optional>
#include <string>
#include <utility>

#include "graph/io/table/sample.hpp"

namespace seesaw {

using ColumnPair = std::pair<std::size_t, std::size_t>;

/// "SourceNode_ID1" gives source, node, id and 1.
std::vector<std::string> words_in_name(std::string_view name);
/// 3 for a weight or a score, 2 for a count or the like, 1 if unknown, and 0 for a time or an id.
int weight_rank(std::string_view name);

/// The two columns that a header calls source and target, from and to, and so on.
std::optional<ColumnPair> named_ends(const Row& header);
/// The first two with names such as "node1" and "node2", or "Gene A" and "Gene B".
std::optional<ColumnPair> numbered_ends(const Row& header);
/// Whether the words of a name are usual in a column's name.
bool is_column_word(std::string_view name);
/// Whether it names a weight, a time or the like, and so neither end of an edge.
bool is_attribute(std::string_view name);

/// For messages: `columns "from" and "to"`, or `columns 1 and 2`.
std::string titles_of(const Row& header, std::size_t one, std::size_t other);

/// The value of --columns.
class ChosenColumns {
 public:
  /// Fails on `input` unless `text` is "A,B".
  ChosenColumns(const std::string& text, Input& input);

  /// Whether either is something other than a number.
  bool has_words() const;
  /// Null if `header` lacks a name.
  std::optional<ColumnPair> in(const Row& header) const;
  /// The same, but fails unless they are two of the `width` columns. `first` is the first edge.
  ColumnPair require(const Row& header, const Row& first, std::size_t width) const;

 private:
  const Input& input_;
  std::string names_[2];
};

/// The last comment with a name for each column, or an empty row. Any sentence may have the right
/// number of words, so between blanks they must name the ends.
Row commented_header(Input& input, const Sample& sample, std::size_t width,
                     const std::optional<ChosenColumns>& chosen);

}  // namespace seesaw
