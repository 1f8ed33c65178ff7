// The entry of libFuzzer. SEESAW_FUZZ_FORMAT aims at one reader; without it, the content decides.
// SEESAW_FUZZ_COLUMNS stands for --columns.

#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/check_reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const format = std::getenv("SEESAW_FUZZ_FORMAT");
  static const char* const columns = std::getenv("SEESAW_FUZZ_COLUMNS");
  seesaw::testing::check_reading({data, data + size}, format != nullptr ? format : "",
                                 columns != nullptr ? columns : "");
  return 0;
}
