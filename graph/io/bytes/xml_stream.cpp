#include "graph/io/bytes/xml_stream.hpp"

#include <expat.h>

#include <algorithm>

#include "graph/io/limits.hpp"

namespace seesaw {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

/// Exceptions must not pass through C frames, so they wait in `failure_`.
template <auto method, typename... Arguments>
void XmlStream::handler(void* context, Arguments... arguments) {
  auto& self = *static_cast<XmlStream*>(context);
  if (self.failure_) return;
  self.unreported_ = 0;
  try {
    (self.*method)(arguments...);
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }
}

XmlStream::XmlStream(Input& input)
    : input_(input), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(parser_.get(), handler<&XmlStream::on_open>, handler<&XmlStream::on_close>);
  XML_SetCharacterDataHandler(parser_.get(), handler<&XmlStream::on_characters>);
  XML_SetEntityDeclHandler(parser_.get(),
                           [](void* self, auto...) { handler<&XmlStream::on_entity>(self); });
}

void XmlStream::parse() {
  // Expat refuses blanks before the declaration.
  const std::string_view head = input_.peek(1024);
  const std::string_view blanks = head.substr(0, head.find_first_not_of(" \t\n"));
  skipped_lines_ = std::count(blanks.begin(), blanks.end(), '\n');
  input_.skip(blanks.size());
  for (bool last = false; !last;) {
    // Expat scans an unfinished token again with each block, so the blocks grow with it.
    const std::string_view block = input_.peek(std::max<std::size_t>(65536, unreported_));
    last = block.empty();
    unreported_ += block.size();
    const auto size = static_cast<int>(block.size());
    if (XML_Parse(parser_.get(), block.data(), size, last) != XML_STATUS_OK) {
      if (failure_) std::rethrow_exception(failure_);
      fail(std::string(last ? "the file is truncated: " : "the XML is broken: ") +
           XML_ErrorString(XML_GetErrorCode(parser_.get())));
    }
    input_.skip(block.size());
    if (unreported_ >= limits::line_bytes) {
      fail("a tag is longer than the limit of " + std::to_string(limits::line_bytes >> 20) +
           " MiB");
    }
  }
}

std::string_view XmlStream::attribute(std::string_view name) const {
  std::string_view prefixed;
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (pair[0] == name) return pair[1];
    if (without_prefix(pair[0]) == name) prefixed = pair[1];
  }
  return prefixed;
}

std::uint64_t XmlStream::line() const {
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
  return skipped_lines_ + XML_GetCurrentLineNumber64(parser_.get());
#else
  return skipped_lines_ + XML_GetCurrentLineNumber(parser_.get());
#endif
}

void XmlStream::on_open(const char* tag, const char** attributes) {
  if (++depth_ > limits::nesting)
    fail("elements are nested deeper than the limit of " + std::to_string(limits::nesting));
  attributes_ = attributes;
  open(without_prefix(tag));
}

void XmlStream::on_close(const char* tag) {
  close(without_prefix(tag));
  --depth_;
}

void XmlStream::on_characters(const char* text, int length) {
  characters({text, static_cast<std::size_t>(length)});
}

void XmlStream::on_entity() {
  fail("the file declares an entity, which graph files have no use for");
}

}  // namespace seesaw
