#ifdef __x86_64__
#define SEESAW_ISA listing_avx512
#define SEESAW_VECTOR_BYTES 64
#define SEESAW_TARGET \
  "popcnt,bmi,bmi2,lzcnt,avx2,avx512f,avx512vl,avx512bw,avx512dq,avx512vbmi,avx512vpopcntdq"
#include "solvers/listing/kernel/instantiate.hpp"

void seesaw::listing::enumerate_avx512(ListContext& context) {
  SEESAW_ISA::enumerate_frame(context, 0);
}
#endif
