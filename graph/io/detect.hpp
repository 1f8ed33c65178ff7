#pragma once

#include <optional>

#include "graph/io/formats.hpp"
#include "graph/io/table.hpp"

namespace seesaw {

/// Recognises .bin and binary DIMACS.
std::optional<Format> binary_format(Input& bytes);

/// Refuses files that are known by their first bytes to be something else, such as a PDF.
void refuse_foreign_bytes(Input& bytes);

/// Enough whole lines to show the format. Valid until `text` is next read.
Head head_of(Input& text);

/// Refuses error pages, binary data and graph formats that are not supported.
void refuse_foreign_text(const Head& head, const FileName& name, const Input& text);

/// Recognises the text formats that have keywords of their own.
std::optional<Format> marked_format(const Head& head);

}  // namespace seesaw
