#pragma once

#include "graph/io/reading/reading.hpp"

namespace seesaw {

/// Refuses files that are known by their first bytes to be something else, such as a PDF.
void refuse_foreign_bytes(Input& bytes);

/// Refuses error pages, binary data and graph formats that are not supported.
void refuse_foreign_text(Reading& reading);

}  // namespace seesaw
