#include "solvers/variants.hpp"

#include "graph/names.hpp"
#include "solvers/hosts/hosts.hpp"

namespace seesaw {

std::vector<Variant> variants() {
  return {
      {"maplex", "maplex", "gcb"},
      {"relax-maplex", "maplex", "relax-gcb"},
      {"norules-maplex", "maplex", "tisub"},
      {"kplexs", "kplexs", "partition"},
      {"seesaw-kplexs", "kplexs", "seesaw"},
      {"norules-kplexs", "kplexs", "seesaw-norules"},
      {"gcb-kplexs", "kplexs", "seesaw-gcb"},
      {"dise-kplexs", "kplexs", "dise-pub"},
      {"disemkp", "disemkp", "dise-hybrid"},
      {"seesaw-mkp", "disemkp", "seesaw"},
      {"norules-mkp", "disemkp", "seesaw-norules"},
      {"gcb-mkp", "disemkp", "seesaw-gcb"},
      {"kplex", "kplex", "partition"},
      {"seesaw-kplex", "kplex", "seesaw"},
      {"norules-kplex", "kplex", "seesaw-norules"},
      {"gcb-kplex", "kplex", "seesaw-gcb"},
      {"dise-kplex", "kplex", "dise-pub"},
      {"auto", "auto", ""},
  };
}

std::vector<std::string> host_names() {
  std::vector<std::string> names;
  for (const Host& host : hosts()) names.emplace_back(host.name);
  names.emplace_back("auto");
  return names;
}

Variant find_variant(std::string_view name) {
  const std::vector<Variant> table = variants();
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const Variant& variant : table) names.push_back(variant.name);
  return table[find_name("variant", name, names)];
}

Variant resolve_variant(Variant variant) {
  const std::vector<std::string> choices = host_names();
  variant.host = choices[find_name("host", variant.host, choices)];
  if (variant.host == "auto") {
    if (variant.bound.empty() && !variant.make_bound) return variant;
    throw InputError("the host 'auto' brings its own bounds; to choose one, choose another host");
  }
  if (variant.make_bound) return variant;
  if (variant.bound.empty()) {
    throw InputError("the host '" + variant.host + "' needs a bound, such as 'seesaw'");
  }
  const std::vector<std::string> bounds = bound_names();
  variant.bound = bounds[find_name("bound", variant.bound, bounds)];
  return variant;
}

}  // namespace seesaw
