#define SEESAW_ISA baseline
#define SEESAW_VECTOR_BYTES 16
#include "solvers/listing/kernel/instantiate.hpp"

void seesaw::listing::baseline::enumerate(ListContext& context) { enumerate_frame(context, 0); }
