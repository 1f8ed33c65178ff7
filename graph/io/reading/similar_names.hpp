#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace seesaw {

/// Two UTF-8 names that differ only in letter case, the kind of space, a final full stop, the width
/// of letters, or how an accent is encoded. They may be one name typed twice.
std::optional<std::pair<std::string, std::string>> similar_names(
    const std::vector<std::string>& names);

}  // namespace seesaw
