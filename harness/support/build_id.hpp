#pragma once

#include <string>

namespace seesaw {

/// Such as "1.0.0".
std::string version();

/// Twelve digits of the commit, then "-dirty" if tracked files differ from it; or "unknown".
std::string commit();

/// The version and a hash of the C++ sources that decide results, such as "1.0.0+3fa4c2d19b07".
/// Unlike the commit, it changes with every edit to a solver and with none to the docs.
std::string build_id();

/// Such as "GNU 12.2.0, Release".
std::string compiler();

}  // namespace seesaw
