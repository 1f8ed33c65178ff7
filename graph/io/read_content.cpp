#include "graph/io/bytes/encoding.hpp"
#include "graph/io/formats/foreign.hpp"
#include "graph/io/read_stream.hpp"

namespace seesaw {
namespace {

/// The user's choice, or else the first format to recognise the file; null unless it has `sign`.
const Format* choose_format(Reading& reading, Sign sign) {
  if (const Format* chosen = reading.request.format) return chosen->sign == sign ? chosen : nullptr;
  for (const Format* format : all_formats()) {
    if (format->sign == sign && format->recognises != nullptr && format->recognises(reading))
      return format;
  }
  return nullptr;
}

/// An edge list fits nearly anything, so all that is known to be something else comes before it.
const Format& choose_text_format(Reading& reading) {
  const Request& request = reading.request;
  refuse_foreign_text(reading);
  if (const Format* format = choose_format(reading, Sign::keywords)) return *format;
  refuse_other_formats(reading);
  if (request.format != nullptr) return *request.format;
  if (!request.options.columns.empty()) return edges_format;
  if (const Format* format = choose_format(reading, Sign::counts)) return *format;
  refuse_other_layouts(reading);
  return *choose_format(reading, Sign::shape);
}

LoadedGraph read_whole(const Format& format, Reading& reading) {
  if (!reading.options.columns.empty() && !format.has_columns) {
    reading.input.fail("--columns is for edge lists, but the file is read as " +
                       std::string(format.name) + "; leave it out, or add --format edges");
  }
  read_as(format, reading);
  reading.conclude(format.sign == Sign::keywords);
  return std::move(reading.result);
}

}  // namespace

LoadedGraph read_text(Input& text, const Request& request) {
  Reading reading(text, request);
  return read_whole(choose_text_format(reading), reading);
}

LoadedGraph read_content(Input& bytes, const Request& request) {
  refuse_foreign_bytes(bytes);
  if (Reading reading(bytes, request); const Format* format = choose_format(reading, Sign::bytes))
    return read_whole(*format, reading);
  TextSource source(bytes);
  Input text(source, bytes.name());
  return read_text(text, request);
}

}  // namespace seesaw
