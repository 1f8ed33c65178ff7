#include "solvers/auto/auto.hpp"

namespace seesaw {

void survey_auto(const Graph& graph, SolveState& state, const Survey& /*survey*/) {
  // Its search cannot be thinned yet, so all that it can say is "done" or "at least this long".
  constexpr std::uint64_t about_a_second = 8000;
  state.limit_check_ins(about_a_second);
  solve_auto(graph, state, 1);
}

}  // namespace seesaw
