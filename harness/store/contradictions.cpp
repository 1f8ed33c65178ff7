#include "harness/store/contradictions.hpp"

#include <algorithm>

namespace seesaw {

bool Contradiction::concerns(const Plan& plan) const {
  const auto has = [](const auto& items, const std::string& name) {
    return std::any_of(items.begin(), items.end(), [&](auto& item) { return item.name == name; });
  };
  return has(plan.instances, instance) &&
         (has(plan.variants, variant) || has(plan.variants, other_variant));
}

std::vector<Contradiction> contradictions(Database& database) {
  // Looking at all runs is far quicker than working out which of them count.
  auto suspect = database.statement(R"(
    SELECT 1 FROM tasks CROSS JOIN runs ON task_id = tasks.id GROUP BY instance_id, k
    HAVING max(size) > min(upper_bound) OR max(status = 'wrong'))");
  if (!suspect.executeStep()) return {};
  auto row = database.statement(R"(
    SELECT DISTINCT printf('DISAGREEMENT on %s k=%d: %s proved %s %d, but %s found size %d',
                  instance, k, variant, iif(status = 'optimal', 'the optimum', 'the upper bound'),
                  upper_bound, other_variant, other_size),
           instance, variant, other_variant
    FROM disagreements
    UNION ALL
    SELECT printf('WRONG ANSWER on %s k=%d from %s: %s', instance, k, variant,
                  substr(message, 1, instr(message || char(10), char(10)) - 1)),
           instance, variant, ''
    FROM results WHERE run_id IN (SELECT id FROM runs WHERE status = 'wrong'))");
  std::vector<Contradiction> found;
  while (row.executeStep()) found.push_back(row.getColumns<Contradiction, 4>());
  return found;
}

}  // namespace seesaw
