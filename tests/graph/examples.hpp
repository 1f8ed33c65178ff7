#pragma once

#include <initializer_list>
#include <string_view>

#include "tests/graph/files.hpp"

namespace seesaw::testing {

struct Example {
  std::string_view text;
  const char* expected;
  const char* format = "";
  const char* name = "input";
  const char* columns = "";
};

/// `expected` is the sketch of the graph. The first warning must hold `warning`; if null, none may
/// come.
void expect_graphs(std::initializer_list<Example> examples, const char* warning = nullptr);
/// `expected` is part of the message.
void expect_refusals(std::initializer_list<Example> examples);

}  // namespace seesaw::testing
