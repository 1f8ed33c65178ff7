#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "graph/io/bytes/input.hpp"

namespace seesaw {

/// Walks through JSON without building it. It is our own because Python writes NaN and Infinity for
/// weights, which JSON libraries refuse, and so that the library needs none of them.
class JsonStream {
 public:
  explicit JsonStream(Input& input) : input_(input) {}

  /// The first character of the next value, or 0 at the end.
  char peek();
  /// Reads an object. `visit` gets each key, and must read its value.
  void members(const std::function<void(const std::string&)>& visit);
  /// Reads an array. `visit` must read one value.
  void items(const std::function<void()>& visit);
  /// Reads a string, a number, or a word such as null.
  std::string scalar();
  void skip();

  std::uint64_t line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const { input_.fail_at(line_, cause); }

 private:
  bool fill();
  char take();
  void expect(char wanted);
  [[noreturn]] void fail_expected(const std::string& what);
  void sequence(char open, char close, const std::function<void()>& visit);
  char32_t take_escape();
  char32_t take_code_unit();

  Input& input_;
  std::string_view block_;
  std::uint64_t line_ = 1;
  std::size_t depth_ = 0;
};

}  // namespace seesaw
