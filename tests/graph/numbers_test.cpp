#include "graph/numbers.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace seesaw::testing {
namespace {

TEST(Numbers, AllOfTheTextIsOneDecimal) {
  EXPECT_EQ(parse_double("0.1"), 0.1);
  EXPECT_EQ(parse_double("-1.5e3"), -1500);
  EXPECT_EQ(parse_double(std::string_view("125").substr(0, 2)), 12);
  EXPECT_EQ(parse_double("inf"), HUGE_VAL);
  for (const char* text : {"", " 1", "1 ", "+1", "1,5", "0x10", "1e", "1e999", "1e-999", "-"})
    EXPECT_EQ(parse_double(text), std::nullopt) << text;
}

}  // namespace
}  // namespace seesaw::testing
