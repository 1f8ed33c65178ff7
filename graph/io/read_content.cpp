#include "graph/io/bytes/encoding.hpp"
#include "graph/io/formats/foreign.hpp"
#include "graph/io/read_stream.hpp"

namespace seesaw {
namespace {

/// The user's choice, or else the first format to recognise the file; null if it is not `binary`.
const Format* choose_format(Reading& reading, bool binary) {
  if (const Format* chosen = reading.request.format)
    return chosen->binary == binary ? chosen : nullptr;
  for (const Format* format : all_formats()) {
    if (format->binary == binary && format->recognises != nullptr && format->recognises(reading))
      return format;
  }
  return nullptr;
}

}  // namespace

LoadedGraph read_content(Input& bytes, const Request& request) {
  refuse_foreign_bytes(bytes);
  if (Reading reading(bytes, request); const Format* format = choose_format(reading, true)) {
    read_as(*format, reading);
    return std::move(reading.result);
  }
  TextSource source(bytes);
  Input text(source, bytes.name());
  Reading reading(text, request);
  refuse_foreign_text(reading);
  read_as(*choose_format(reading, false), reading);
  return std::move(reading.result);
}

}  // namespace seesaw
