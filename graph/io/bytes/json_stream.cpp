#include "graph/io/bytes/json_stream.hpp"

#include <charconv>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/bytes/tokens.hpp"
#include "graph/io/limits.hpp"

namespace seesaw {

bool JsonStream::fill() {
  if (block_.empty()) {
    block_ = input_.peek(65536);
    input_.skip(block_.size());
  }
  return !block_.empty();
}

char JsonStream::take() {
  if (!fill()) fail("the file is truncated: its JSON is never closed");
  const char c = block_[0];
  block_.remove_prefix(1);
  line_ += c == '\n';
  return c;
}

char JsonStream::peek() {
  // People add comments and Markdown's fences, and `copy` appends an end-of-file mark.
  for (bool comment = false; fill(); take()) {
    const char c = block_[0];
    comment = c != '\n' && (comment || c == '#' || c == '/' || c == '`');
    if (!comment && !is_blank(c) && c != '\n' && c != '\x1A') break;
  }
  return block_.empty() ? '\0' : block_[0];
}

void JsonStream::fail_expected(const std::string& what) {
  const std::string found = excerpt(block_.substr(0, 20));
  take();
  fail("the JSON is broken: expected " + what + ", but found " + found);
}

void JsonStream::expect(char wanted) {
  if (peek() != wanted) fail_expected(excerpt({&wanted, 1}));
  take();
}

void JsonStream::sequence(char open, char close, const std::function<void()>& visit) {
  expect(open);
  if (++depth_ > limits::nesting)
    fail("the JSON is nested deeper than the limit of " + std::to_string(limits::nesting));
  while (peek() != close) {
    visit();
    if (peek() != close) expect(',');
  }
  take();
  --depth_;
}

void JsonStream::members(const std::function<void(const std::string&)>& visit) {
  sequence('{', '}', [&] {
    if (peek() != '"') fail_expected("a key in double quotes");
    const std::string key = scalar();
    expect(':');
    visit(key);
  });
}

void JsonStream::items(const std::function<void()>& visit) { sequence('[', ']', visit); }

void JsonStream::skip() {
  if (peek() == '{') return members([&](const std::string&) { skip(); });
  if (peek() == '[') return items([&] { skip(); });
  scalar();
}

char32_t JsonStream::take_code_unit() {
  const char digits[] = {take(), take(), take(), take()};
  std::uint16_t unit = 0;
  if (std::from_chars(digits, digits + 4, unit, 16).ptr != digits + 4)
    fail("the JSON is broken: \\u needs four hexadecimal digits");
  return unit;
}

char32_t JsonStream::take_escape() {
  const char letter = take();
  if (letter != 'u') {
    const std::size_t place = std::string_view("\"\\/bfnrt").find(letter);
    if (place == std::string_view::npos) fail("the JSON is broken: a backslash escapes nothing");
    return "\"\\/\b\f\n\r\t"[place];
  }
  const char32_t high = take_code_unit();
  if (high < 0xD800 || high > 0xDFFF) return high;
  const char32_t low = high < 0xDC00 && take() == '\\' && take() == 'u' ? take_code_unit() : 0;
  if (low < 0xDC00 || low > 0xDFFF) fail("the JSON is broken: \\u gives half of a character");
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

std::string JsonStream::scalar() {
  std::string text;
  const auto check_length = [&] {
    if (text.size() <= limits::line_bytes) return;
    fail("a value is longer than the limit of " + std::to_string(limits::line_bytes >> 20) +
         " MiB");
  };
  if (peek() != '"') {
    for (; fill() && !has(" \t\n,:[]{}\"", block_.substr(0, 1)); check_length()) text += take();
    if (text.empty()) fail_expected("a value");
    return text;
  }
  take();
  for (char c = take(); c != '"'; c = take()) {
    if (c == '\\') {
      append_utf8(text, take_escape());
    } else {
      text += c;
    }
    check_length();
  }
  return text;
}

}  // namespace seesaw
