// Small files with the graph that each must give, or the words with which it must be refused.

#include <gtest/gtest.h>

#include "tests/graph/examples.hpp"

namespace seesaw::testing {
namespace {

using namespace std::string_view_literals;

TEST(Examples, WhatProgramsWriteByDefault) {
  expect_graphs({
      {",source,target\n0,5,6\n1,6,7\n", "5~6 6~7"},
      {",0,1\n0,0,1\n1,1,2\n2,2,7\n", "0~1 1~2 2~7"},
      {"0,1\nann,bo\nbo,cy\ncy,ann\n", "ann~bo ann~cy bo~cy"},
      {"a,b\n5,6.0\n6,7.0\n", "5~6 6~7"},
      {"\"\",\"V1\",\"V2\"\n\"1\",1e+05,2\n\"2\",2,100001\n\"3\",7,100000\n",
       "100000~2 100000~7 100001~2"},
      {"\"from\" \"to\"\n\"1\" \"a \\\"b\\\" c\" \"d\"\n\"3\" \"d\" \"e\"\n", "a \"b\" c~d d~e"},
      {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", "1~2 2~3"},
      {"1.000000000000000000e+00 2.000000000000000000e+00\n2.000000000000000000e+00 "
       "1.000000000000000000e+01\n",
       "10~2 1~2"},
      {"0 1 {}\n1 2 {'weight': 3, 'k': 'a, b'}\n", "0~1 1~2"},
      {"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)~(0, 1) (0, 1)~(1, 1)"},
      {"(1, 2)\n(2, 3)\n", "1~2 2~3"},
      {"#x.py\n# GMT Sat\n# \n0 1\n1\n2\n", "0~1 2"},
      {"1: 2 3\n2: 3\n", "1~2 1~3 2~3"},
      {"Id,Target,Source,Type\n0,a,b,Directed\n1,b,c,Directed\n", "a~b b~c"},
      {";a;b;c\na;0;1;0\nb;0;0;2\nc;0;0;0\n", "a~b b~c"},
      {",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0~1 1~2"},
      {",c,a,b\na,1,0,0\nb,0,0,0\nc,0,1,0\n", "a~c b"},
      {"edge_id,edge_source,edge_target\n7,a,b\n9,b,c\n", "a~b b~c"},
      {"a pp b\nb pp c\n", "a~b b~c"},
      {"1 -> 2\n2 -> 3\n3 -> 4\n", "1~2 2~3 3~4"},
      {"sep=;\nClub;;\n;;\nVon;Nach;Wert\n-;-;kg\na;b;1,5\n;;\nb;c;2\nTotal;;3,5\n", "a~b b~c"},
      {"Pair,,Stats\nwho,whom,n\na,b,1\nb,c,2\nc,d,1\nd,a,1\n", "a~b a~d b~c c~d"},
      {"w,who,whom\n1,a,b\n5,b,c\n", "a~b b~c"},
      {"from,to,note\n1,2,\"x\n3,4\"\n2,5,y\nfrom,to,note\n5,6,z\n", "1~2 2~5 5~6"},
      {"#a,#b\n#b,c\n# a comment\n", "#a~#b #b~c"},
      {"007 7\n7 8\n", "007~7 7~8"},
      {"1.1 1.10\n1.10 1.0\n", "1.0~1.10 1.1~1.10"},
      {"1 2 # first\n2,3\n3\t4;\n", "1~2 2~3 3~4"},
      {"3 1\n1 2\n2 3\n", "1~2 1~3 2~3"},
      {"1 2 3\n2 3 4\n3 4 5\n", "1~2 2~3 3~4"},
      {"18446744073709551615 1\n1 2\n2 18446744073709551615\n",
       "18446744073709551615~2 1~18446744073709551615 1~2"},
  });
}

TEST(Examples, FormatsWithHeaders) {
  expect_graphs({
      {"5 5 2\n2 1\n3 2\n", "1~2 2~3 4 5"},
      {"4\n0 1\n1 2\n", "0~1 1~2 3"},
      {"4 2\n0 1\n1 2\n", "0~1 1~2 3", "edges-nm"},
      {"4 2\n0 1\n1 2\n", "0~1 1~2 2~4", "edges"},
      {"9 1 2\n8 2 3\n", "1~2 2~3", "edges-indexed"},
      {"0,1\n5,6\n", "5~6", "edges-header"},
      {"1 2\n2 x\n", "1~2 2~x", "edges"},
      {"p edge 3 1\ne 1 2\ne 2 1\n", "1~2 3"},
      {"p tw 3 2\n1 2\n2 3\n", "1~2 2~3"},
      {"%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2.5\n0\n", "1~2 2~3"},
      {"%%MatrixMarket matrix coordinate real general\n% 9 9 2\n2 1 5\n3 2 1\n", "1~2 2~3"},
      {"%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n", "L1~R2 R1", "bipartite"},
      {"% x\n4 2 11\n7 2 5\n7 1 5 3 1\n7 2 1\n7\n", "1~2 2~3 4"},
      {"4 2\n2\n1 3\n2", "1~2 2~3 4"},
      {"*Vertices 3\n1 \"a b\"\n2 c\n3 d\n*Edgeslist\n1 2 3\n", "a b~c a b~d"},
      {"*vertices 2\n1 x\n2 x\n*matrix\n0 1\n0 0\n", "1~2"},
      {"graph [ edge [ source 7 target 3 ] node [ id 3 g [ id 1 ] ] node [ id 7 ] ]", "3~7"},
      {"<gexf><graph><nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' "
       "target='b'/></edges></graph></gexf>",
       "a~b"},
      {"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node "
       "id='\xC8'/></graph></graphml>",
       "И"},
      {"<graphml><key id='k' for='node' attr.name='name'/><graph><node id='n0'><data "
       "key='k'>x</data></node></graph></graphml>",
       "x"},
      {"\4\0\0\0\3\0\0\0\4\0\0\0\1\0\0\0\2\0\0\0\1\0\0\0\1\0\0\0\2\0\0\0\0\0\0\0\1\0\0\0"sv,
       "0~1 1~2"},
  });
}

TEST(Examples, DoubtsAreNamed) {
  expect_graphs({{"4 2\n0 1\n1 2\n", "0~1 1~2 3"},
                 {"% bip unweighted\n1 1\n2 1\n", "L1~R1 L2~R1"},
                 {"who,whom\nann,bo\nbo,cy\n", "ann~bo bo~cy"},
                 {"0,1\n5,6\n6,7\n", "0~1 5~6 6~7"},
                 {"0 1 0\n1 0 1\n0 1 0\n", "0~1 1~2"},
                 {"0,0,1\n1,0,2\n2,1,2\n", "0~1 0~2 1~2"}},
                "--format edges");
  expect_graphs({{"Zo\xEB,\x8Cuf\n", "Zoë~Œuf"}}, "Windows-1252");
  expect_graphs({{"Ann,Bo\nann,Bo\n", "Ann~Bo Bo~ann"}, {"é,x\ne\xCC\x81,x\n", "e\xCC\x81~x x~é"}},
                "differ only");
  expect_graphs({{"1.23457E+17,1\n", "1~123457000000000000"}}, "lost digits");
  expect_graphs({{"# Nodes: 9 Edges: 9\n1 2\n", "1~2"}}, "may be truncated");
  expect_graphs({{"\4\0\0\0\2\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0\1\0\0\0"sv, "0~1"}},
                "only one of their ends");
}

TEST(Examples, CountsAndOrder) {
  const LoadedGraph loaded = read_bytes("30 4\n4 30\n4 4\n4 30\n100 4\n4 5000000000\n", "edges");
  EXPECT_EQ(loaded.loops_dropped, 1U);
  EXPECT_EQ(loaded.repeats_merged, 2U);
  EXPECT_EQ(
      loaded.labels[0] + ' ' + loaded.labels[1] + ' ' + loaded.labels[2] + ' ' + loaded.labels[3],
      "4 30 100 5000000000");
}

TEST(Refusals, Truncation) {
  expect_refusals({
      {"", "empty"},
      {"# nothing\n", "no edges"},
      {"source,target\n", "line 1: the file has a header but no edges"},
      {"1 2\n2 3\n3", "line 3: expected the two ends"},
      {"1,2,9\n2,3,9\n3,1,9\n1,4,9\n4,2,9\n4,3", "line 6: the file is truncated"},
      {"# Nodes: 9 Edges: 9\n1 2\n2 3", "line 3: the file is truncated"},
      {"5 10\n0 1\n1 2\n", "line 1: this line promises 5 vertices and 10 edges"},
      {"5 5 3\n2 1\n3 2\n", "truncated"},
      {"a,b\nb,\"c\nc,d\n", "line 2: the file is truncated, or a quote"},
      {"p edge 5 4\ne 1 2\ne 2 3\n", "line 3: the file is truncated"},
      {"p edge 3 2\ne 1 2\ne 2", "line 3: expected a vertex number"},
      {"11\np edge 3 2\n\0\x80"sv, "truncated in row 3"},
      {"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n", "truncated"},
      {"%MatrixMarket\n% 3 3 2\n2 1\n", "truncated"},
      {"5 5\n2 3\n1 3 4\n1 2\n", "truncated"},
      {"3 2\n2\n1 3\n", "truncated", "", "a.graph"},
      {"*Vertices 3\n1 a\n", "truncated"},
      {"graph [\n node [ id 1 ]\n", "line 2: the file is truncated"},
      {"<graphml>\n<graph><node id='a'/>", "line 2: the file is truncated"},
      {"0 1 0 1\n1 0 1 0\n0 1 0 1\n", "truncated or not square"},
      {"\4\0\0\0\2\0\0\0\2\0\0\0\1\0\0\0\1\0\0\0\1\0\0\0"sv, "byte 24: the file is truncated"},
      {"\xFF\xFE"
       "1\0 \0002\0\n"sv,
       "not valid UTF-16LE"},
  });
}

TEST(Refusals, BadIds) {
  expect_refusals({
      {"p edge 3 1\ne 1 4\n", "line 2: vertex 4 is out of range"},
      {"p edge 3 1\ne 0 1\n", "line 2: vertex 0 is out of range"},
      {"p edge 3 1\ne -1 1\n", "line 2: expected a vertex number"},
      {"p edge 3 1\ne 18446744073709551617 2\n", "line 2: expected a vertex number"},
      {"%%MatrixMarket\n3 3 1\n4 1\n", "line 3: vertex 4 is out of range"},
      {"3 2\n2\n1 9\n2\n", "line 3: vertex 9 is out of range", "metis"},
      {"3 2\n2\n1 3\n1\n", "at one only", "metis"},
      {"3 3 2\n1 2\n1 9\n", "on line 3 is out of range"},
      {"*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3 is out of range"},
      {"graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: an edge refers to \"2\""},
      {"<graphml><graph><node id='a'/>\n<node id='a'/></graph></graphml>", "line 2: two nodes"},
      {"\4\0\0\0\2\0\0\0\2\0\0\0\1\0\0\0\1\0\0\0\1\0\0\0\2\0\0\0"sv, "byte 24: neighbour 2"},
      {"1 2\n2 3\n3 x\n", "line 3: expected a vertex number"},
      {"1,2\n#N/A,3\n3,4\n", "line 2: expected a vertex number"},
      {"ann\nbo\ncy\n", "line 1: expected the two ends"},
      {"from,to\na,b\nDoe, J,b\n", "line 3: this row has 3 fields"},
      {"Jean Valjean Cosette {}\nCosette Marius {}\n", "line 1: this row has 4 fields"},
  });
}

TEST(Refusals, AbsurdSizes) {
  expect_refusals({
      {"p edge 99999999999 1\ne 1 2\n", "line 1: the header promises 99999999999 vertices"},
      {"p edge 1999999999 1\ne 1 2\n", "limit on vertices without edges"},
      {"p edge 5 99999999999999\ne 1 2\n", "the limit is"},
      {"%%MatrixMarket\n1000000000 1000000000 1\n2 1\n", "line 2: the header promises"},
      {"*Vertices 1000000000\n*Edges\n", "limit"},
      {"1000000000 0\n", "limit", "metis"},
      {"1000000000 1\n0 1\n", "limit"},
      {"\4\0\0\0\0\0\0\x70\0\0\0\xF0"sv, "truncated"},
  });
}

TEST(Refusals, OtherThings) {
  expect_refusals({
      {"<!DOCTYPE html>\n<html><body>404</body></html>\n", "web page", "", "a.mtx"},
      {"404: Not Found", "error message"},
      {"<?xml version=\"1.0\"?>\n<Error><Code>NoSuchKey</Code></Error>", "root \"Error\""},
      {"{\"message\": \"Not Found\"}", "JSON"},
      {"version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 3\n", "Git LFS"},
      {"hello world\nthis is text\n", "prose"},
      {"%PDF-1.7\n1 0 obj\n", "PDF"},
      {"\1\2\3\4\5", "binary data"},
      {"digraph G {\n a -> b\n}\n", "not supported"},
      {"p cnf 2 1\n1 -2 0\n", "not a graph"},
      {"Id,Label\n1,a\n2,b\n", "do not look like"},
      {"This is no graph at all.\nIt is only some text\nthat a user saved by mistake one day.\n",
       "line"},
      {"%%MatrixMarket\n2 3 1\n1 3\n", "--format bipartite"},
      {"0,4,5\n1,5,6\n2,6,9\n3,9,4\n4,7,5\n5,7,6\n6,8,7\n7,8,4\n", "--format edges-indexed"},
      {"<!DOCTYPE g [<!ENTITY a 'b'>]><graphml/>", "entity"},
  });
}

}  // namespace
}  // namespace seesaw::testing
