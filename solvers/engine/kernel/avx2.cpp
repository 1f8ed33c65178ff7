#ifdef __x86_64__
#define SEESAW_ISA avx2
#define SEESAW_VECTOR_BYTES 32
#define SEESAW_PIECES "solvers/engine/kernel/pieces_avx2.hpp"
#define SEESAW_TARGET "popcnt,bmi,bmi2,lzcnt,avx2"
#include "solvers/engine/kernel/instantiate.hpp"

namespace seesaw::engine::avx2 {
extern const Kernel kernel = SEESAW_KERNEL("avx2");
}
#endif
