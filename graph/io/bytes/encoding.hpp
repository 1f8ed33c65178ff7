#pragma once

#include <string>
#include <string_view>

#include "graph/io/bytes/input.hpp"

namespace seesaw {

/// Text with every line end turned into '\n', and in UTF-8 if the file marks or declares another
/// encoding. An undeclared code page passes through, as all agree on digits and separators.
class TextSource : public Source {
 public:
  explicit TextSource(Input& bytes);
  /// `capacity` is at least 4.
  std::size_t read(char* buffer, std::size_t capacity) override;

 private:
  std::size_t transcode(char* buffer, std::size_t capacity);
  std::size_t unify_line_ends(char* buffer, std::size_t count);

  Input& bytes_;
  std::string encoding_;
  std::shared_ptr<void> converter_;
  bool after_return_ = false;
};

/// The same for bytes in memory. `name` is for errors.
std::string decoded_text(std::string_view bytes, const std::string& name);

void append_utf8(std::string& text, char32_t character);
bool is_utf8(std::string_view text);
/// Removes the first character from UTF-8 text that is not empty.
char32_t take_character(std::string_view& text);
std::string utf8_from_windows_1252(std::string_view text);

/// Replaces XML's named and numeric character references.
std::string decode_entities(std::string_view text);
/// Writes quotes, brackets and line ends as such references, which GML and Pajek know too.
std::string encode_entities(std::string_view plain);

}  // namespace seesaw
