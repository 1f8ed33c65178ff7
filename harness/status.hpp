#pragma once

#include "harness/store/database.hpp"

namespace seesaw {

/// Counts by variant and status, the time left, the builds and the failures.
std::string status_text(Database& database, bool is_running);

}  // namespace seesaw
