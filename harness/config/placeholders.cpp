#include "harness/config/placeholders.hpp"

#include <utility>
#include <vector>

#include "graph/names.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

const std::string& value_of(const std::string& word, const Placeholders& values) {
  const std::initializer_list<std::pair<const char*, const std::string*>> table = {
      {"graph", &values.graph},
      {"k", &values.k},
      {"cutoff", &values.cutoff},
      {"cutoff_whole", &values.cutoff_whole},
      {"memory_mb", &values.memory_mb},
      {"threads", &values.threads},
      {"name", &values.name},
      {"seed", &values.seed},
      {"config_dir", &values.config_dir},
      {"seesaw", &values.seesaw}};
  std::vector<std::string> words;
  for (const auto& [known, value] : table) {
    if (word == known) return *value;
    words.emplace_back(known);
  }
  throw InputError("unknown placeholder {" + word + "}; did you mean {" +
                   nearest_name(word, words) + "}? For the text itself, write {{" + word + "}}");
}

}  // namespace

std::string fill_placeholders(const std::string& argument, const Placeholders& values) {
  const std::string lowered = lower_case(argument);
  std::string filled;
  for (std::size_t at = 0; at < argument.size(); ++at) {
    const std::size_t end = lowered.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at + 1);
    const char before = at == 0 ? ' ' : argument[at - 1];
    if (argument[at] != '{' || end == at + 1 || end == argument.npos || argument[end] != '}' ||
        before == '$') {
      filled += argument[at];
      continue;
    }
    const std::string word = argument.substr(at + 1, end - at - 1);
    filled += before == '{' && argument[end + 1] == '}' ? word : value_of(word, values);
    at = end;
  }
  return filled;
}

}  // namespace seesaw
