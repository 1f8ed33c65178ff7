#include "harness/support/machine.hpp"

#include <gtest/gtest.h>

namespace seesaw::testing {
namespace {

TEST(Machine, TellsProcessorsApartThatHaveNoModelName) {
  EXPECT_EQ(processor_name("model\t\t: 49\nmodel name\t: AMD EPYC 7H12\n", "x86_64"),
            "AMD EPYC 7H12");
  EXPECT_EQ(processor_name("CPU implementer\t: 0x41\nCPU architecture: 8\nCPU part\t: 0xd0c\n",
                           "aarch64"),
            "aarch64, implementer 0x41, part 0xd0c");
  EXPECT_EQ(processor_name("", "riscv64"), "riscv64");
}

}  // namespace
}  // namespace seesaw::testing
