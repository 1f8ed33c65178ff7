#include "solvers/variants.hpp"

#include <algorithm>

#include "graph/names.hpp"

namespace seesaw {
namespace {

/// The position of `name` among `choices`, ignoring case.
std::size_t find_name(const std::string& kind, std::string_view name,
                      const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), lower_case(name));
  if (found != choices.end()) return found - choices.begin();
  throw InputError("unknown " + kind + " '" + std::string(name) + "'; did you mean '" +
                   nearest_name(name, choices) + "'?");
}

}  // namespace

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

std::vector<std::string> host_names() { return {"maplex", "kplexs", "disemkp", "kplex", "auto"}; }

std::vector<std::string> bound_names() {
  return {"gcb",         "tisub",  "relax-gcb",      "partition", "dise-pub",
          "dise-hybrid", "seesaw", "seesaw-norules", "seesaw-gcb"};
}

Variant find_variant(std::string_view name) {
  const std::vector<Variant> table = variants();
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const Variant& variant : table) names.push_back(variant.name);
  return table[find_name("variant", name, names)];
}

Variant resolve_variant(Variant variant) {
  const std::vector<std::string> hosts = host_names();
  variant.host = hosts[find_name("host", variant.host, hosts)];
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
