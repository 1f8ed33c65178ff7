#define SEESAW_ISA listing_baseline
#define SEESAW_VECTOR_BYTES 16
#include "solvers/listing/kernel/instantiate.hpp"

void seesaw::listing::enumerate_baseline(ListContext& context) {
  SEESAW_ISA::enumerate_frame(context, 0);
}
