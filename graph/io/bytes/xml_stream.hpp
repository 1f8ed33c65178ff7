#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <string_view>

#include "graph/io/bytes/input.hpp"

struct XML_ParserStruct;

namespace seesaw {

/// Reports the parts of an XML document in UTF-8 as they come, where a tree would take many times
/// the file's size. Names of tags and attributes come without their prefix.
class XmlStream {
 public:
  explicit XmlStream(Input& input);
  virtual ~XmlStream() = default;

  void parse();

 protected:
  virtual void open(std::string_view tag) = 0;
  virtual void close(std::string_view tag) = 0;
  virtual void characters(std::string_view text) = 0;

  /// Of the tag that is being opened; empty if it has none of this name.
  std::string_view attribute(std::string_view name) const;
  /// 1 within the root.
  std::size_t depth() const { return depth_; }
  std::uint64_t line() const;
  [[noreturn]] void fail(const std::string& cause) const { input_.fail_at(line(), cause); }

 private:
  template <auto method, typename... Arguments>
  static void handler(void* context, Arguments... arguments);
  void on_open(const char* tag, const char** attributes);
  void on_close(const char* tag);
  void on_characters(const char* text, int length);
  void on_entity();

  Input& input_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::exception_ptr failure_;
  const char** attributes_ = nullptr;
  std::uint64_t skipped_lines_ = 0;
  std::size_t unreported_ = 0;  ///< Bytes given to Expat since it last called back.
  std::size_t depth_ = 0;
};

}  // namespace seesaw
