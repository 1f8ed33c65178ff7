#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "graph/io/bytes/input.hpp"

namespace seesaw {

enum class Wrapper { none, gzip, other_compression, zip, tar };

/// By the first bytes.
Wrapper wrapper_of(Input& input);

/// The content of a compressed input. Throws StreamError if it is truncated or damaged.
std::unique_ptr<Source> decompress(Input& input);

/// Calls `visit` with the name and the content of each regular file in a zip or tar archive.
void for_each_member(Input& input, const std::function<void(const std::string&, Source&)>& visit);

}  // namespace seesaw
