#pragma once

#include "graph/io/reading/reading.hpp"

namespace seesaw {

/// Refuses files that are known by their first bytes to be something else, such as a PDF.
void refuse_foreign_bytes(Input& bytes);

/// Refuses error pages and binary data.
void refuse_foreign_text(Reading& reading);

/// A graph format that is known and not read.
template <typename Evidence>
struct Foreign {
  const char* name;
  const char* remedy;  ///< A command in backquotes reads IN and writes OUT.
  bool (*recognises)(Evidence evidence);
};
[[noreturn]] void refuse_by_name(const Input& input, const std::string& name,
                                 const std::string& remedy);

/// Refuse graph formats that are not read: by their keywords, and by the shape of their rows.
void refuse_other_formats(Reading& reading);
void refuse_other_layouts(Reading& reading);

}  // namespace seesaw
