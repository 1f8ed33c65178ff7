#define SEESAW_ISA baseline
#define SEESAW_VECTOR_BYTES 16
#include "solvers/auto/kernel/instantiate.hpp"

namespace seesaw::automatic::baseline {
extern const Kernel kernel = SEESAW_KERNEL("baseline");
}
