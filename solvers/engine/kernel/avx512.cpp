#ifdef __x86_64__
#define SEESAW_ISA avx512
#define SEESAW_VECTOR_BYTES 64
#define SEESAW_TARGET \
  "popcnt,bmi,bmi2,lzcnt,avx2,avx512f,avx512vl,avx512bw,avx512dq,avx512vbmi,avx512vpopcntdq"
#include "solvers/engine/kernel/instantiate.hpp"

namespace seesaw::engine::avx512 {
extern const Kernel kernel = SEESAW_KERNEL("avx512");
}
#endif
