#include "cli/graph_argument.hpp"

#include <cmath>
#include <cstdio>

#include "graph/numbers.hpp"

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
  others.insert(
      others.end(),
      {{"--sheet", "NAME", "The sheet of a workbook", &reading.sheet},
       {"--min-weight", "X", "Keep only the edges of at least this weight", &min_weight},
       {"--weight", "COLUMN", "The column or attribute with the weights; by default the plain one",
        &reading.weight},
       {"--absolute", "", "Take each weight without its sign", &reading.absolute},
       {"--mutual", "", "Keep a pair only if both directions are given", &reading.mutual},
       {"--names", "", "Call vertices by the names that the file has beside their ids",
        &reading.names}});
  others.push_back(data_option(&data_folder));
  return others;
}

LoadedGraph GraphArgument::load(const GraphSource& source) const {
  ReadOptions options = reading;
  if (!min_weight.empty()) {
    options.min_weight = parse_double(min_weight.back());
    if (!std::isfinite(options.min_weight.value_or(NAN)))
      throw InputError("--min-weight takes a number such as 0.5, not '" + min_weight.back() + "'");
  }
  LoadedGraph loaded = load_graph(source, options);
  if (!loaded.summary.empty() && !options.survey_weights)
    std::fprintf(stderr, "seesaw: read: %s\n", loaded.summary.c_str());
  print_warnings(loaded.warnings);
  return loaded;
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    std::fprintf(stderr, "seesaw: warning: %s\n", warning.c_str());
}

}  // namespace seesaw::cli
