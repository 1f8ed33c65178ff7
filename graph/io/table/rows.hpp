#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/io/bytes/input.hpp"

namespace seesaw {

struct Dialect {
  char delimiter = ' ';         ///< A space stands for any run of spaces and tabs.
  bool marks_in_names = false;  ///< "#tag" and "%41" are names; "# text" is still a comment.
};

/// Splits the lines of a table into trimmed, unquoted fields, less the empty ones at the end.
class RowReader {
 public:
  RowReader(Input& input, Dialect dialect) : input_(input), dialect_(dialect) {}

  /// Moves to the next row that is neither empty nor a comment.
  bool next();
  /// The same for a line that the caller has just taken from the input: false if it is no row.
  /// Reads on if a quoted field does.
  bool take(std::string_view line);
  /// Splits one line alone. False if a quote stays open.
  bool split(std::string_view line);

  const std::vector<std::string_view>& fields() const { return fields_; }
  /// The number of fields, counting empty ones at the end.
  std::size_t width() const { return width_; }
  bool starts_quoted() const { return starts_quoted_; }

 private:
  bool split_delimited(std::string_view line);
  void split_at_blanks(std::string_view line);
  std::size_t take_quoted(std::string_view text);
  void add(std::string_view field);

  Input& input_;
  Dialect dialect_;
  std::vector<std::string_view> fields_;
  std::size_t width_ = 0;
  bool starts_quoted_ = false;
  std::string unquoted_;
  std::string joined_;
};

/// Whether a trimmed line starts with a comment mark that could also start a name.
bool starts_with_tight_mark(std::string_view line);
/// Whether a trimmed line is empty or a comment.
bool is_no_row(std::string_view line, bool marks_in_names);

/// In quotes, as a RowReader takes any text back.
std::string quoted_field(std::string_view text);

/// The delimiter that splits `lines` most evenly.
char choose_delimiter(std::string_view lines, Input& input);

}  // namespace seesaw
