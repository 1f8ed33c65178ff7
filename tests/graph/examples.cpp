#include "tests/graph/examples.hpp"

#include <gtest/gtest.h>

namespace seesaw::testing {

void expect_graphs(std::initializer_list<Example> examples, const char* warning) {
  for (const auto& [text, expected, format, name, columns] : examples) {
    const std::string message = refusal(text, format, name, columns);
    EXPECT_EQ(message, "accepted") << text;
    if (message != "accepted") continue;
    const LoadedGraph loaded = read_bytes(text, format, name, columns);
    EXPECT_EQ(sketch(loaded), expected) << text;
    const std::string first = loaded.warnings.empty() ? "" : loaded.warnings[0];
    EXPECT_TRUE(warning == nullptr ? first.empty() : first.find(warning) != first.npos)
        << text << "warning: " << first;
  }
}

void expect_refusals(std::initializer_list<Example> examples) {
  for (const auto& [text, expected, format, name, columns] : examples) {
    const std::string message = refusal(text, format, name, columns);
    EXPECT_TRUE(message.starts_with(name) && message.find(expected) != message.npos)
        << text << "\ngave: " << message;
  }
}

}  // namespace seesaw::testing
