#pragma once

// Compiles the listing's kernel on top of auto's, in the same way and for the same SEESAW_TARGET.
// SEESAW_ISA is a namespace of its own, so that the linker never gives auto these copies.

#include "solvers/auto/kernel/instantiate.hpp"
#include "solvers/listing/kernel/context.hpp"

#if defined(SEESAW_TARGET) && defined(__clang__)
SEESAW_EXPANDED_PRAGMA(clang attribute push(__attribute__((target(SEESAW_TARGET))),
                                            apply_to = function))
#elif defined(SEESAW_TARGET)
#pragma GCC push_options
SEESAW_EXPANDED_PRAGMA(GCC target(SEESAW_TARGET))
#endif

#include "solvers/listing/kernel/rules.hpp"

#include "solvers/listing/kernel/enumeration.hpp"

#if defined(SEESAW_TARGET) && defined(__clang__)
#pragma clang attribute pop
#elif defined(SEESAW_TARGET)
#pragma GCC pop_options
#endif
