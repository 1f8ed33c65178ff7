#define SEESAW_ISA baseline
#define SEESAW_VECTOR_BYTES 16
#define SEESAW_PIECES "solvers/engine/kernel/pieces_baseline.hpp"
#include "solvers/engine/kernel/instantiate.hpp"

namespace seesaw::engine::baseline {
extern const Kernel kernel = SEESAW_KERNEL("baseline");
}
