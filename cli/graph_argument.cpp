#include "cli/graph_argument.hpp"

#include <cstdio>

namespace seesaw::cli {

Option data_option(std::string* folder) {
  return {"--data", "DIR", "Folder of graphs, before $SEESAW_DATA and data/", folder};
}

Option json_option(bool* json) { return {"--json", "", "Print JSON", json}; }

std::vector<Option> GraphArgument::options(const std::string& positional_name,
                                           std::vector<Option> others) {
  others.insert(others.begin(),
                {positional_name, "", "A file, - for standard input, or a name such as keller4",
                 &text, true});
  others.push_back({"--format", "NAME", "The input's format; by default its content decides",
                    &format, false, format_names()});
  others.push_back(data_option(&data_folder));
  return others;
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) std::fprintf(stderr, "note: %s\n", note.c_str());
}

}  // namespace seesaw::cli
