#include "tests/cli/workspace.hpp"

namespace seesaw::testing {
namespace {

class ForecastCommand : public Workspace {};

TEST_F(ForecastCommand, GivesTheTrueTreeOfAShortSearch) {
  const std::string arguments = " hamming6-4 -k 3 --variant maplex --bound seesaw --json";
  const std::string tree = R"( | grep -o '"tree_size": [0-9]*')";
  const Outcome solved = run("seesaw solve" + arguments + tree);
  ASSERT_EQ(solved.status, 0);
  expect("seesaw forecast" + arguments + tree, 0, solved.out);
}

TEST_F(ForecastCommand, GivesARangeForALongSearchAndRepeatsIt) {
  const std::string command = "seesaw forecast johnson8-4-4 -k 4 --variant disemkp --effort 0.1";
  const Outcome first = run(command + " | grep 'tree size  about .* to '");
  ASSERT_EQ(first.status, 0);
  expect(command, 0, first.out);
}

TEST_F(ForecastCommand, SaysAtLeastIfNoSampleEnds) {
  const std::string command = "seesaw forecast hamming8-4 -k 5 --variant kplex --effort 0.001";
  expect(command, 0, "tree size  at least");
  expect(command + " --json", 0, R"("seconds_high": null)");
}

TEST_F(ForecastCommand, RefusesBadValues) {
  expect("seesaw forecast hamming6-4 -k 0", 2, "-k must be at least 1");
  expect("seesaw forecast hamming6-4 -k 2 --effort 0", 2, "effort must be");
  expect("seesaw forecast hamming6-4 -k 2 --known-size 65", 2, "has 64 vertices");
}

}  // namespace
}  // namespace seesaw::testing
