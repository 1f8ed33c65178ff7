#include "solvers/auto/auto.hpp"
#include "solvers/auto/settings.hpp"

namespace seesaw {

void survey_auto(const Graph& graph, SolveState& state, const Survey& survey) {
  // Only the search of roots can be thinned. Of the rest, a forecast says "at least this long".
  constexpr std::uint64_t check_ins_in_a_second = 8000;
  state.limit_check_ins(check_ins_in_a_second);
  solve_auto(graph, state, automatic::Settings{.survey = &survey});
}

}  // namespace seesaw
