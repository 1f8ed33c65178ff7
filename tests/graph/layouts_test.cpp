// Tables that would pass for an edge list of another graph.

#include <gtest/gtest.h>

#include <random>

#include "tests/graph/examples.hpp"

namespace seesaw::testing {
namespace {

constexpr const char* paw = "a~b a~c b~c c~d";
constexpr const char* numbered_paw = "1~2 1~3 2~3 3~4";

TEST(Columns, HeadersNameThem) {
  expect_graphs({
      {"source,target,0\na,b,1\na,c,1\nb,c,2\nc,d,1\n", paw},
      {"source,target,2019,2020\na,b,1,1\na,c,1,1\nb,c,2,1\nc,d,1,1\n", paw},
      {"from,to,n,kind,x\n1,3,6,p,q\n2,3,7,p,q\n4,3,8,p,q\n", "1~3 2~3 3~4"},
      {",,0\na,b,1.0\na,c,1.0\nb,c,1.0\nc,d,1.0\n", paw},
      {"#Id\tGene A\tGene B\n1\t1\t2\n2\t1\t3\n5\t2\t3\n6\t3\t4\n", numbered_paw},
      {"id,from,to\n7,1,2\n8,1,3\n9,2,3\n10,3,4\nTotal,7,12\n", numbered_paw},
      {"# time i j\n1 1 2\n1 1 3\n2 2 3\n3 3 4\n", numbered_paw},
      {"# edges from to\n1 2 7\n1 3 8\n2 3 7\n3 4 9\n", numbered_paw},
      {"| from | to |\n|---|---|\n| a | b |\n| a | c |\n| b | c |\n| c | d |\n", paw},
  });
}

TEST(Columns, ValuesAreWeighed) {
  expect_graphs({{"2020-01-01,1,2\n2020-01-02,1,3\n2020-01-02,2,3\n2020-01-05,3,4\n", numbered_paw},
                 {"a 7 b\na 9 c\nb 7 c\nc 8 d\n", paw},
                 {"0 1 2\n0 2 3\n0 3 1\n0 4 1\n", "0~1 0~2 0~3 0~4"}});
  expect_graphs(
      {{"20 1 2\n20 1 3\n40 2 3\n60 3 4\n", numbered_paw}},
      "the first edge is \"1\" - \"2\". If they are in columns 1 and 2, use --columns 1,2");
  expect_graphs({{"key,pair,n\n7,a,1\n8,b,1\n9,c,2\n", "7~a 8~b 9~c"},
                 {"name,age\nAda,31\nBo,22\nCy,45\n", "22~Bo 31~Ada 45~Cy"}},
                "no name in common");
  expect_graphs({{"1\t2;3\n2\t1;3\n3\t1;2\n", "1;2~3 1;3~2 1~2;3"}}, "several vertices");
  expect_graphs({{"a,b,c\nb,c,d\nc,d,a\nd,a,b\n", "a~b a~d b~c c~d"}}, "Further columns");
  expect_graphs({{"a a 0\na b 1\nb a 1\nb b 0\n", "a~b"}}, "its weight is 0");
}

/// Contacts of `people`, after a time or an id that `first` makes of the row's number.
void expect_contacts(unsigned people, unsigned rows, unsigned (*first)(unsigned)) {
  std::mt19937 random(people);
  std::string text;
  for (unsigned row = 0; row < rows; ++row) {
    const unsigned u = random() % people;
    const unsigned v = (u + 1 + random() % (people - 1)) % people;
    text += std::to_string(first(row)) + ' ' + std::to_string(u) + ' ' + std::to_string(v) + '\n';
  }
  const LoadedGraph loaded = read_bytes(text);
  const bool right = sketch(loaded) == sketch(read_bytes(text, "edges-indexed"));
  // A warning must name the other reading, whichever was taken.
  const std::string remedy = right ? "are in columns 1 and 2, use --columns 1,2"
                                   : "are in columns 2 and 3, use --columns 2,3";
  ASSERT_TRUE(loaded.warnings.size() == 1 || (right && loaded.warnings.empty()))
      << people << " people:\n"
      << text.substr(0, 100);
  for (const std::string& warning : loaded.warnings)
    EXPECT_NE(warning.find(remedy), warning.npos) << people << " people: " << warning;
}

TEST(Columns, ATimeIsNeverSilentlyAnEnd) {
  for (const unsigned people : {10, 60, 400, 2'000}) {
    expect_contacts(people, 5 * people, [](unsigned row) { return 1'600'000'000 + row; });
    expect_contacts(people, 5 * people, [](unsigned row) { return 20 * (row / 3); });
  }
  expect_contacts(60, 600, [](unsigned row) { return row / 20; });
  expect_contacts(1'000'000, 2'000, [](unsigned row) { return 1'600'000'000 + row; });
}

TEST(Columns, TheUserChooses) {
  constexpr std::string_view table =
      "Club\nid,Who,\"whom, else\",by\n1,a,b,x\n2,a,c,y\n3,b,c,x\n4,c,d,x\n";
  expect_graphs({{table, paw, "", "input", "who,\"whom, else\""},
                 {table, paw, "", "input", "3, 2"},
                 {table, "a~x a~y b~x c~x", "", "input", "Who,4"},
                 {"# t p q\n9 1 2\n9 1 3\n", "1~2 1~3", "", "input", "p,q"},
                 {"0 1 2\n1 0 2\n2 2 0\n", "0~2 1~2", "", "input", "2,3"},
                 {",0,1\n0,5,6\n1,6,7\n", "5~6 6~7", "", "input", "0,1"}});
  expect_refusals({{table, "names a column that the file lacks", "", "input", "who,what"},
                   {table, "names one column twice", "", "input", "who,2"},
                   {"0 1\n1 2\n", "numbers start at 1", "", "input", "0,1"},
                   {"0 1\n1 2\n", "goes beyond the file's 2 columns", "", "input", "1,3"},
                   {table, "two different names or numbers", "", "input", "who"},
                   {"p edge 2 1\ne 1 2\n", "--columns is for edge lists", "", "input", "2,3"}});
}

TEST(Columns, ACommentHidesNoRow) {
  expect_graphs({{"# u v\nu v\nv w\nw u\n", "u~v u~w v~w"}});
  expect_graphs({{"# our club, as it was\nwho,whom\nann,bo\nbo,cy\n", "ann~bo bo~cy"}},
                "as a header");
}

TEST(Layouts, ADoubledCountIsNoCut) {
  expect_graphs({{"5 10\n1 2\n1 3\n2 3\n3 4\n4 5\n", "1~2 1~3 2~3 3~4 4~5"},
                 {"p edge 5 10\ne 1 2\ne 1 3\ne 2 3\ne 3 4\ne 4 5\n", "1~2 1~3 2~3 3~4 4~5"}},
                "both directions");
  expect_refusals({{"7 10\n1 2\n1 3\n1 7\n2 3\n2 5\n", "truncated"}});
}

TEST(Layouts, ACountAboveListsOrAMatrix) {
  expect_graphs({
      {"4\n1 2 3\n2 1 3\n3 1 2 4\n4 3\n", numbered_paw},
      {"4 4\n1 2 3\n2 1 3\n3 1 2 4\n4 3\n", numbered_paw},
      {"4\n1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n", numbered_paw},
      {"5\n2 3\n1 3\n1 2 4\n3\n\n", "1~2 1~3 2~3 3~4 5"},
      {"Graph 1, order 4.\n1 : 2\n  3;\n2 : 3;\n3 : 4;\n4 : ;\n", numbered_paw},
      {"4\n0 1 1 0\n1 0 1 0\n1 1 0 0\n0 0 0 0\n", "0~1 0~2 1~2 3"},
      {"3\n010\n101\n010\n", "0~1 1~2"},
      {"3\n0 1 1\n1 2 1\n2 0 1\n", "0~1 0~2 1~2"},
  });
  expect_graphs({{"5\n0 1 2 3\n1 0 2\n2 0 1\n3 0\n", "0~1 0~2 0~3 1~2 4"}}, "may be truncated");
}

TEST(Layouts, OthersAreRefusedByName) {
  expect_refusals({
      {"t 2 1\nv 0 5\nv 1 5\ne 0 1\n", "typed lines"},
      {"3\n0 1\n1 2\n2 1\n0 1\n1 2\n", "nde format"},
      {"edge(1,2).\nedge(2,3).\n", "logic program"},
      {"{1 <-> 2, 2 <-> 3}\n", "Mathematica"},
      {"1 Ada\n2 Bo\n#\n1 2\n", "Trivial Graph Format"},
      {"4 4\n0 1  0 2  1 2\n2 3\n", "several pairs"},
      {"0 0 1\n1 2 2\n", "all the sources"},
      {"1: 2,3\n: 1,3\n", "line 2: a vertex is missing", "adjlist"},
      {"add(1, 2)\nadd(2, 3)\n", "\"add(1\" looks like syntax"},
      {"from=a to=b\nfrom=b to=c\n", "looks like syntax"},
      {"1: [2, 3]\n2: [1, 3]\n3: [1, 2]\n", "in brackets"},
      {"4 4\n2 3\n1 3\n1 2 4\n1\n", "vertex 3 lists 4, which does not list 3"},
  });
  expect_graphs({{"# 1\n1 2\n1 3\n# 2\n2 3\n3 4\n", numbered_paw},
                 {"f(x),:)\nf(x),b\nb,c\n", ":)~f(x) b~c b~f(x)", "edges"}});
}

TEST(Layouts, TheFirstEdgesAreThoseOfTheFile) {
  const LoadedGraph loaded = read_bytes("3 1\n1 3\n2 2\n1 0\n");
  EXPECT_EQ(loaded.first_edges, (std::vector<Edge>{{3, 1}, {1, 0}}));
}

}  // namespace
}  // namespace seesaw::testing
