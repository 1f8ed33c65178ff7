#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "harness/data/catalogue.hpp"

namespace seesaw::cli {

Option data_option(std::string* folder);
Option json_option(bool* json);

/// A GRAPH argument and the flags that say how to find and read it.
struct GraphArgument {
  std::string text;
  std::string data_folder;
  ReadOptions reading;
  std::vector<std::string> min_weight;  ///< As given: it may be negative, and must not be empty.

  /// The graph as the first positional argument, then `others`, then the flags for reading.
  std::vector<Option> options(const std::string& positional_name, std::vector<Option> others);
  GraphSource resolve() const { return GraphFinder(data_folder).resolve(text); }
  /// Also prints the reader's warnings, and its summary unless the weights are being surveyed.
  LoadedGraph load(const GraphSource& source) const;
};

void print_warnings(const std::vector<std::string>& warnings);

}  // namespace seesaw::cli
