#include "cli/graph_argument.hpp"

#include <cstdio>

namespace seesaw::cli {

Option data_option(std::string* folder) {
  return {"--data", "DIR", "Folder or archive of graphs, before $SEESAW_DATA and data/", folder};
}

Option json_option(bool* json) { return {"--json", "", "Print JSON", json}; }

std::vector<Option> GraphArgument::options(const std::string& positional_name,
                                           std::vector<Option> others) {
  others.insert(others.begin(),
                {positional_name, "", "A file, - for standard input, or a name such as keller4",
                 &text, true});
  others.push_back({"--format", "NAME", "The input's format; by default its content decides",
                    &reading.format, false, format_names()});
  others.push_back({"--columns", "A,B",
                    "The columns with an edge's ends, by name or by number from 1",
                    &reading.columns});
  others.push_back(data_option(&data_folder));
  return others;
}

LoadedGraph GraphArgument::load(const GraphSource& source) const {
  LoadedGraph loaded = load_graph(source, reading);
  print_warnings(loaded.warnings);
  return loaded;
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    std::fprintf(stderr, "seesaw: warning: %s\n", warning.c_str());
}

}  // namespace seesaw::cli
