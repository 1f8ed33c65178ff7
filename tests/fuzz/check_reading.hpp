#pragma once

#include <string>
#include <string_view>

namespace seesaw::testing {

/// Aborts unless the bytes give a sound graph or a proper InputError, and says if it was a graph.
/// `format` and `columns` stand for those flags, and may be empty.
bool check_reading(std::string bytes, std::string_view format, std::string_view columns);

}  // namespace seesaw::testing
