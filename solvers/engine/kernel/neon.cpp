#ifdef __aarch64__
#include <arm_neon.h>
#define SEESAW_ISA neon
#define SEESAW_VECTOR_BYTES 16
#define SEESAW_COUNTS_IN_VECTORS
#define SEESAW_PIECES "solvers/engine/kernel/pieces_neon.hpp"
#include "solvers/engine/kernel/instantiate.hpp"

namespace seesaw::engine::neon {
extern const Kernel kernel = SEESAW_KERNEL("neon");
}
#endif
