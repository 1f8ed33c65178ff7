#include "cli/solver_argument.hpp"

#include "graph/names.hpp"
#include "solvers/variants.hpp"

namespace seesaw::cli {

Option k_option(int* k) {
  return {"-k", "K", "Each member may miss K members, itself included; 1 is a clique", k, true};
}

void check_k(int k) {
  if (k < 1) throw InputError("-k must be at least 1, not " + std::to_string(k));
}

std::vector<Option> SolverArgument::options(const std::vector<Option>& others) {
  std::vector<std::string> variant_names;
  for (const Variant& choice : variants()) variant_names.push_back(choice.name);
  std::vector<Option> all = {
      k_option(&k),
      {"--variant", "NAME", "The solver, from 'seesaw variants'; by default auto", &variant, false,
       variant_names},
      {"--bound", "NAME", "Run the variant's host with this bound instead", &bound, false,
       bound_names()}};
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

SolveOptions SolverArgument::resolve() const {
  check_k(k);
  Variant chosen = find_variant(variant);
  if (!bound.empty()) {
    if (chosen.bound.empty()) throw InputError("--bound needs a --variant other than auto");
    chosen.bound = lower_case(bound);
    chosen.name = chosen.host + "+" + chosen.bound;
  }
  return {.k = k, .variant = resolve_variant(chosen)};
}

}  // namespace seesaw::cli
