#pragma once

#include "seesaw/solve.hpp"

namespace seesaw {

/// Spells the host and the bound as the tables do. Throws InputError, naming the nearest choice,
/// if either is unknown or they do not go together.
Variant resolve_variant(Variant variant);

}  // namespace seesaw
