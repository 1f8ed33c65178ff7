#include "bounds/table.hpp"

#include "bounds/colour_classes.hpp"
#include "graph/names.hpp"
#include "seesaw/solve.hpp"

namespace seesaw {
namespace {

struct BoundRow {
  const char* name;
  std::unique_ptr<Bound> (*make)();
};

constexpr BoundRow bound_table[] = {
    {"gcb", make_gcb},
    {"tisub", [] { return make_relax_gcb(ClassStrength::tisub); }},
    {"relax-gcb", [] { return make_relax_gcb(ClassStrength::relaxed); }},
    {"partition", make_partition_bound},
    {"dise-pub", make_dise_pub},
    {"dise-hybrid", make_dise_hybrid},
    {"seesaw", [] { return make_seesaw(ClassStrength::relaxed); }},
    {"seesaw-norules", [] { return make_seesaw(ClassStrength::tisub); }},
    {"seesaw-gcb", [] { return make_seesaw(ClassStrength::gcb); }},
};

}  // namespace

std::vector<std::string> bound_names() {
  std::vector<std::string> names;
  for (const BoundRow& row : bound_table) names.emplace_back(row.name);
  return names;
}

std::unique_ptr<Bound> make_bound(std::string_view name) {
  return bound_table[find_name("bound", name, bound_names())].make();
}

}  // namespace seesaw
