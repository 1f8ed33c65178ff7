// The formats of social network analysis, biology and graph theory, in their usual and broken
// forms.

#include <gtest/gtest.h>

#include "tests/graph/examples.hpp"

namespace seesaw::testing {
namespace {

TEST(Ucinet, MatricesAndLists) {
  expect_graphs({
      {"dl n=3\ndata:\n0 1 0\n1 0\n2.5 0 0 0\n", "1~2 2~3"},
      {"DL\nN=3\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n\"a b\"\nc\nd\nCOLUMN "
       "LABELS:\n\"a b\"\nc\nd\nLEVEL LABELS:\nx\nDATA:\n0 1 0\n1 0 0\n0 0 0\n",
       "a b~c d"},
      {"dl n=3\nlabels embedded\ndata:\nc a b\na 1 0 0\nb 0 0 0\nc 0 1 0\n", "a~c b"},
      {"dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 1\n", "1~2 2~3"},
      {"dl n=3 format=upperhalf\ndata:\n0 0 1\n0 1\n0\n", "1~3 2~3"},
      {"DL, N=3, FORMAT=edgelist1\nLABELS:\na,b,c\nDATA:\n1 2 5\n2 3 0\n", "a~b c"},
      {"dl n=4\nformat = nodelist1\nlabels embedded:\ndata:\na b c\nB c\n",
       "a~b a~c b~c unnamed 4"},
      {"dl nr=2, nc=2 format=edgelist2\ndata:\n1 1\n2 1\n", "1~3 2~3 4"},
      {"dl n\nn x\n", "dl~n n~x"},
  });
  expect_graphs({{"dl n=2 nm=2\ndata:\n0 1 0 0\n0 0 1 0\n", "1~2"},
                 {"dl n 3 format edgelist1 data:\n1 2\n!\n2 3\n", "1~2 2~3"}},
                "2 relations, which were merged");
  expect_refusals({{"dl n=3\ndata:\n0 1 0\n1 0 1\n", "truncated"},
                   {"dl n=1\ndata:\n0 1\n", "more values"},
                   {"dl n=2 format=edgelist1\ndata:\n1 3\n", "line 3: vertex 3 is out of range"},
                   {"dl n=2 format=el1 labels embedded\ndata:\na b\nb c\n", "one more than the 2"},
                   {"dl n=2 format=blockmatrix\ndata:\n", "not supported"},
                   {"dl n=99999999999\ndata:\n", "limit"},
                   {"dl n=1000000000 format=el1\ndata:\n", "limit"},
                   {"dl n=1 nm=99999999999 diagonal absent\ndata:\n", "limit"}});
}

TEST(Graph6, AndItsRelatives) {
  expect_graphs({{"Cg\n", "0~1 1~2 3"},
                 {">>graph6<<Bw", "0~1 0~2 1~2"},
                 {":Cd\n", "0~1 1~2 3"},
                 {"&BP?\n", "0~1 1~2"},
                 {"Edge\n1 2\n2 3\n", "1~2 2~3"}});
  expect_graphs({{"Bg\nBw\n", "0~1 1~2"}}, "only the first");
  expect_refusals(
      {{"L~{GG\n", "truncated", "", "a.g6"}, {":~~~~~~~~\n", "limit"}, {":~~@?????\n", "limit"}});
}

TEST(Lad, RowsStartWithTheirLength) {
  expect_graphs({{"3\n2 1 2\n2 0 2\n2 0 1\n", "0~1 0~2 1~2"},
                 {"4\n2 1 2\n1 2\n0\n0\n", "0~1 0~2 1~2 3"},
                 {"2\n1 1\n1 0\n", "0~1"},
                 {"3\n1 2\n2 1 3\n1 2\n", "1~2 2~3"}});
  expect_refusals({{"3\n1 1\n2 0 2\n", "truncated", "", "a.lad"},
                   {"2\n1 1\n2 0\n", "line 3: the row promises 2 neighbours", "", "a.lad"},
                   {"2\n1 2\n0\n", "line 2: vertex 2 is out of range", "lad"},
                   {"99999999999\n0\n", "limit", "lad"}});
}

TEST(Sif, SeveralTargetsAndLoneVertices) {
  expect_graphs({{"a pp b c\nb pp c\nd\n", "a~b a~c b~c d"},
                 {"a x\tbinds\tb\tc\nb\tbinds\ta x\nc\tbinds\tb\n", "a x~b a x~c b~c"},
                 {"a r b\n", "a~b", "", "a.sif"},
                 {"a pp b 0.5\nb pp c 0.7\n", "a~b b~c"}});
  expect_graphs({{"a pp b\nb pd c\n", "a~b b~c", "", "a.sif"}}, "2 relations");
  expect_refusals({{"a pp b\nb pp\n", "line 2: expected a target", "sif"}});
}

TEST(NodeLink, EndsAreIdsNamesOrPlaces) {
  expect_graphs({
      {R"({"links": [{"source": "\u00e9", "target": "\ud83d\ude00", "w": NaN}],
           "nodes": [{"id": "é"}, {"id": "😀"}, {"id": "x", "more": {"id": [1]}}]})",
       "x é~😀"},
      {R"({"nodes": [{"id": 1}, {"id": 0}, {"id": 2}], "edges": [{"source": 0, "target": 2}]})",
       "0~2 1"},
      {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]})",
       "a~b"},
      {R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]})", "a~b"},
      {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]})",
       "a~b"},
      {R"({"nodes": [{"id": [0, 1]}, {"id": 7}], "links": [{"from": [0, 1], "to": {"id": 7}}]})",
       "(0, 1)~7"},
      {R"({"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}},
                        {"data": {"id": "e", "source": "a", "target": "b"}}]})",
       "a~b"},
  });
  expect_graphs({{"```json\n// ties\n{\"links\": [[1, 2]]}\n```\n", "1~2"}});
  expect_graphs({{R"([{"links": [[1, 2]]}, {"links": [[3, 4]]}])", "1~2"}}, "only the first");
  expect_refusals({{"{\"nodes\": [{\"id\": 1}],\n\"links\": [{\"source\": 1, \"target\": 5}]}",
                    "line 2: an edge refers to \"5\""},
                   {"{\"links\": [[1, 2],\n[2", "line 2: the file is truncated"},
                   {R"({"links": [[1, 2] [2, 3]]})", "expected \",\""},
                   {R"({"links": [{"source": null, "target": 1}]})", "lacks its \"source\""},
                   {R"({"links": [["\ud83d", 1]]})", "half of a character"}});
}

TEST(Pajek, ProjectsAndRelations) {
  expect_graphs({{"Our club\n\n*Vertices 2\n*Edges\n1 2\n", "1~2"},
                 {"*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 3\n*Arcs\n1 2\n*Vector "
                  "v\n*Vertices 3\n1\n1\n1\n",
                  "1~2 3"},
                 {"*Vertices 3\n*Edgeslist\n1 -2 3\n", "1~2 1~3"},
                 {"*Vertices 3\n*Arcs :1 \"x\"\n1 2\n*Edges :1\n1: 2 3\n", "1~2 2~3"}});
  expect_graphs({{"*Vertices 3\n*Arcs\n1: 1 2\n2: 2 3\n", "1~2 2~3"},
                 {"*Vertices 3\n*Edges :1 \"x\"\n1 2\n*Edges:2\n2 3\n", "1~2 2~3"}},
                "2 relations");
}

TEST(SeveralGraphs, TheFirstIsTaken) {
  expect_graphs(
      {{"*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges\n1 3\n", "1~2"},
       {"graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]\n", "1"},
       {"<graphml><graph><node id='a'/></graph><graph><node id='b'/></graph></graphml>", "a"}},
      "only the first");
}

TEST(Gml, ALoneNodeNeedsNoId) {
  expect_graphs({{"graph [ node [ id 1 ] node [ label \"x\" ] node [ ] ]", "1 unnamed 1 x"},
                 {"graph [ node [ id 1 label \"a\" ] node [ label \"1\" ] ]", "1 a"}});
}

TEST(MatrixMarket, SizeLinesAsPublished) {
  const std::string banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";
  const std::string entries = "2 1\n3 1\n3 2\n4 3\n5 4\n";
  expect_graphs({{banner + "  6\n" + entries, "1~2 1~3 2~3 3~4 4~5 6"}});
  expect_graphs({{banner + "5 5 10\n" + entries, "1~2 1~3 2~3 3~4 4~5"}}, "both directions");
  expect_refusals({{banner + "9 9 10\n" + entries, "truncated"}});
}

}  // namespace
}  // namespace seesaw::testing
