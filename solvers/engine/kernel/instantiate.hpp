#pragma once

// Compiles the kernel into the namespace SEESAW_ISA, for the processor features SEESAW_TARGET.
// A pragma sets the features, not a compiler flag: a flag would also apply to the standard
// library's inline functions, and the linker could pick those copies for the whole program.
// So every header from outside this folder is included here, before the pragma.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "solvers/engine/kernel/kernel.hpp"

#define SEESAW_PRAGMA(text) _Pragma(#text)
#define SEESAW_EXPANDED_PRAGMA(text) SEESAW_PRAGMA(text)
#define SEESAW_INLINE [[gnu::always_inline]]
// NOLINTBEGIN(bugprone-macro-parentheses): `w` is the name of a variable that this declares.
#define SEESAW_EACH_WORD(w, count) \
  SEESAW_PRAGMA(GCC unroll 16) for (int w = 0, w##_end = (count); w < w##_end; ++w)
// Unrolls `step` words at a time. Unrolling what does not fit the registers only slows the build.
#define SEESAW_IN_STEPS(w, count, step)                                                \
  SEESAW_PRAGMA(GCC unroll 1)                                                          \
  for (int w##_first = 0, w##_end = (count); w##_first < w##_end; w##_first += (step)) \
  SEESAW_PRAGMA(GCC unroll 16) for (int w = w##_first; w < w##_first + (step); ++w)
// NOLINTEND(bugprone-macro-parentheses)

#ifdef SEESAW_TARGET
// g++ 12 takes the deliberately undefined vectors of its own intrinsics for mistakes.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop
#ifdef __clang__
SEESAW_EXPANDED_PRAGMA(clang attribute push(__attribute__((target(SEESAW_TARGET))),
                                            apply_to = function))
#else
#pragma GCC push_options
SEESAW_EXPANDED_PRAGMA(GCC target(SEESAW_TARGET))
#endif
#endif

// Each group builds on those before it.
#include "solvers/engine/kernel/vectors.hpp"

#ifdef SEESAW_PIECES
#include SEESAW_PIECES

#include "solvers/engine/kernel/block_portable.hpp"
#else
#include "solvers/engine/kernel/block_avx512.hpp"
#endif
#include "solvers/engine/kernel/block_wide.hpp"

#include "solvers/engine/kernel/digits.hpp"
#include "solvers/engine/kernel/lanes.hpp"

#if SEESAW_VECTOR_BYTES == 32
#include "solvers/engine/kernel/nibbles.hpp"
#endif

#include "solvers/engine/kernel/board.hpp"

#include "solvers/engine/kernel/pack.hpp"
#include "solvers/engine/kernel/partition.hpp"
#include "solvers/engine/kernel/peel.hpp"
#include "solvers/engine/kernel/product.hpp"
#include "solvers/engine/kernel/reduce.hpp"
#include "solvers/engine/kernel/walk.hpp"
#include "solvers/engine/kernel/weigh.hpp"

#include "solvers/engine/kernel/conflicts.hpp"
#include "solvers/engine/kernel/cover.hpp"
#include "solvers/engine/kernel/listing_rules.hpp"
#include "solvers/engine/kernel/multipliers.hpp"
#include "solvers/engine/kernel/sides.hpp"

#include "solvers/engine/kernel/enumeration.hpp"
#include "solvers/engine/kernel/search.hpp"

#ifdef SEESAW_TARGET
#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#endif

#define SEESAW_KERNEL(name) \
  Kernel { name, search, enumerate, walk, peel, pack_matrix, weigh, subtract_product }
