// Thresholds, directions and names in every format that has them, and the checks of the result.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "tests/graph/examples.hpp"

namespace seesaw::testing {
namespace {

using std::to_string;

/// The sketch of the graph and any warnings, or the refusal.
std::string outcome(const ReadOptions& options, std::string_view text) {
  try {
    const LoadedGraph loaded = read_with(options, text);
    std::string said = sketch(loaded);
    for (const std::string& warning : loaded.warnings) said += " | " + warning;
    return said;
  } catch (const InputError& error) {
    return error.what();
  }
}

void expect_all(const ReadOptions& options, const char* expected,
                std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) EXPECT_EQ(outcome(options, text), expected) << text;
}

void expect_said(const ReadOptions& options, const char* words,
                 std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) {
    const std::string said = outcome(options, text);
    EXPECT_NE(said.find(words), said.npos) << text << "gave: " << said;
  }
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a file may take several lines.
TEST(Weights, EveryFormatThatHasThem) {
  expect_all(
      {.min_weight = 2}, "1~2 2~3",
      {"1 2 2\n2 3 2.5\n3 1 0.5\n3 4 1\n",
       "from;to;year;weight\n1;2;1990;2\n2;3;1991;2,5\n3;1;1992;0,5\n",
       "source,target,score,note\n1,2,2,\n2,3,inf,x\n3,1,-7,y\n",
       "1 2 {'k': 'a, b', 'weight': 2}\n2 3 {'weight': np.float64(3.0), 'k': 1}\n3 1 {'weight': "
       "1}\n",
       "% sym weighted\n% 3 3 3\n1 2 2\n2 3 4\n3 1 1\n",
       "3 3\n1 2 2\n2 3 4\n3 1 1\n",
       ",1,2,3\n1,0,2,1\n2,2,0,3\n3,1,3,0\n",
       "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 2\n3 2 3e0\n3 1 0\n",
       "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n1\n0\n3\n0\n",
       "p sp 3 3\na 1 2 2\na 2 3 3\na 3 1 1\n",
       "3 3 1\n2 2 3 1\n1 2 3 3\n1 1 2 3\n",
       "*Vertices 3\n*Edges\n1 2 2\n2 3 3 c Red\n3 1 c Red\n1 3\n",
       "*Vertices 3\n*Matrix\n0 2 1\n0 0 3\n0 0 0\n",
       "dl n=3 format=edgelist1 data:\n1 2 2\n2 3 3\n3 1\n",
       "dl n=3 data:\n0 2 1\n0 0 3\n0 0 0\n",
       "graph [ node [ id 1 weight 9 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value "
       "2 ]"
       "edge [ value 3 source 2 target 3 ] edge [ source 3 target 1 value 1 ] ]",
       "<graphml><key id='w' for='edge' attr.name='weight'><default>2</default></key><graph>"
       "<node id='1'/><node id='2'/><node id='3'/><edge source='1' target='2'/>"
       "<edge source='2' target='3'><data key='w'>\n 3\n</data></edge>"
       "<edge source='3' target='1'><data key='w'>1</data></edge></graph></graphml>",
       "<gexf><graph><node id='1'/><node id='2'/><node id='3'/><edge source='3' target='1'/>"
       "<edge source='1' target='2' weight='2'/><edge source='2' target='3' "
       "weight='3'/></graph></gexf>",
       R"({"links": [[1, 2, 2], [2, 3, {"weight": 3}], {"source": 3, "target": 1, "weight": 1}]})",
       R"([{"data": {"id": 1, "weight": 0}}, {"data": {"id": 2}}, {"data": {"id": 3}},
          {"data": {"source": 1, "target": 2, "score": 2}}, {"data": {"source": 3, "target": 1, "score": 1}},
          {"data": {"source": 2, "target": 3, "score": 2}}])"});
  expect_said({.min_weight = 2}, "no weights",
              {"1 2\n2 3\n", "p edge 2 1\ne 1 2\n", "Bw\n", "1: 2 3\n2: 3\n",
               "*Vertices 2\n*Edges\n1 2\n", "a b {}\nb c {}\n", "%%MatrixMarket\n2 2 1\n2 1\n"});
}

TEST(Weights, TheColumnIsPlainOrTheUserIsAsked) {
  constexpr std::string_view table = "from,to,weight,score,p\na,b,1,9,0.5\nb,c,9,1,0.1\n";
  expect_said({.min_weight = 2}, "choose with --weight among \"",
              {table, "1 2 5 7\n2 3 9 8\n", "from,to,year\na,b,1990\n",
               "from,to,p_value\na,b,0.1\n", "from,to,score,score\na,b,1,2\n",
               R"({"links": [{"source": 1, "target": 2, "weight": 1, "score": 2}]})"});
  expect_all({.weight = "Score", .min_weight = 2}, "a~b", {table});
  expect_all({.weight = "3", .min_weight = 2}, "b~c", {table});
  expect_all({.weight = "1", .min_weight = 2}, "1~2", {"5 1 2\n1 2 3\n"});
  expect_all({.weight = "n", .min_weight = 2}, "1~2",
             {"<gexf><graph><attributes class='edge'><attribute id='0' "
              "title='n'/></attributes><node id='1'/><node id='2'/>"
              "<edge source='1' target='2' weight='1'><attvalues><attvalue for='0' "
              "value='2'/></attvalues></edge></graph></gexf>"});
  expect_said({.weight = "size"}, "no numbers called \"size\"",
              {table, "0 1 2 0\n1 0 1 0\n2 1 0 1\n0 0 1 0\n"});
  expect_said({.weight = "to"}, "names an end", {table});
}

TEST(Weights, NoneIsMisreadInSilence) {
  const ReadOptions options{.min_weight = 2};
  expect_said(options, "a~b | Left out 2 edges without a weight",
              {"from,to,weight\na,b,2\nb,c,NA\nc,d,\n"});
  expect_said(options, "line 4: expected a number as the weight",
              {"from,to,weight\n1,2,2\n2,3,2\n3,4,5%\n"});
  expect_said(options, "line 3: this row has more fields",
              {"from,to,weight\n1,2,2\n2,3,0,5\n3,4,1\n"});
  expect_said(options, "line 2: the weight \"1,500\" may have",
              {"from;to;weight\na;b;1,500\nb;c;7\n"});
  expect_all(options, "b~c", {"from;to;weight\na;b;1,500\nb;c;7,5\n"});
  expect_said(options, "not as a mark of thousands", {"from;to;weight\na;b;1.500\nb;c;7\n"});
  expect_said(options, "but found \"1 500\"", {"from;to;weight\na;b;1 500\nb;c;7\n"});
  expect_all(options, "1~2", {R"({"links": [[1, 2, Infinity]]})"});
  expect_said(options, "No edge is left", {"a b 1\nb c 1\n"});
  expect_said(options, "truncated", {"%%MatrixMarket\n3 3 3\n2 1 1\n3 2 2\n"});
  expect_all({.min_weight = 2, .absolute = true}, "a~b b~c", {"a b -2\nb c 3\nc a -1\n"});
}

TEST(Weights, AnEdgeOfExactlyTheThresholdIsKept) {
  std::mt19937_64 random(3);
  for (int round = 0; round < 300; ++round) {
    std::string weight = to_string(random()).substr(0, 2 + round % 17);
    weight.insert(1 + random() % (weight.size() - 1), ".");
    const double least = std::stod(weight);
    const std::string text = "from,to,year,weight\n1,2,1990," + weight + '\n';
    EXPECT_EQ(outcome({.min_weight = least}, text), "1~2") << weight;
    expect_said({.min_weight = std::nextafter(least, HUGE_VAL)}, "No edge is left", {text});
  }
}

TEST(Directions, EveryFormatThatHasThem) {
  expect_all(
      {.mutual = true}, "1~2 3",
      {"1 2\n2 3\n2 1\n2 3\n", "1: 2\n2: 1 3\n", ",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,0,0\n",
       "Source,Target,Type\n1,2,Undirected\n2,3,Directed\n",
       "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n",
       "*Vertices 3\n*Edges\n1 2\n*Arcs\n2 3\n", "dl n=3 format=nodelist1 data:\n1 2\n2 1 3\n",
       "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ]"
       "edge [ source 2 target 1 ] edge [ source 2 target 3 ] directed 1 ]",
       "<graphml><graph edgedefault='directed'><node id='1'/><node id='2'/><node id='3'/>"
       "<edge source='1' target='2' directed='false'/><edge source='2' "
       "target='3'/></graph></graphml>",
       R"({"links": [[1, 2], [2, 1], [2, 3]], "directed": true})"});
  expect_said(
      {.mutual = true}, "no directions",
      {"p edge 2 1\ne 1 2\n", "% sym\n1 2\n", "Bw\n", "*Vertices 2\n*Edges\n1 2\n",
       "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
       R"({"links": [[1, 2]], "directed": false})", "<gexf><graph><node id='1'/></graph></gexf>"});
}

// NOLINTEND(bugprone-suspicious-missing-comma)

/// For each pair, the highest threshold at which it is an edge.
std::map<Edge, int> strengths(const std::map<Edge, int>& arcs, bool mutual) {
  std::map<Edge, int> pairs;
  for (const auto& [arc, weight] : arcs) {
    const auto back = arcs.find({arc.second, arc.first});
    if (arc.first == arc.second || (mutual && back == arcs.end())) continue;
    const int other = back == arcs.end() ? weight : back->second;
    pairs[std::minmax(arc.first, arc.second)] =
        mutual ? std::min(weight, other) : std::max(weight, other);
  }
  return pairs;
}

TEST(Weights, RepeatsAndOppositesAgreeWithBruteForce) {
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    const bool mutual = round % 2 == 0;
    const std::string stem = round % 3 == 0 ? "v" : "";
    const unsigned n = 3 + random() % 40;
    std::map<Edge, int> arcs;
    std::string text = "source,target,weight\n";
    for (int row = 0; row < 400; ++row) {
      const Edge arc{random() % n, random() % n};
      const int weight = 1 + static_cast<int>(random() % 99);
      arcs[arc] = std::max(arcs[arc], weight);
      for (const Vertex end : {arc.first, arc.second}) text += stem + to_string(end) + ',';
      text += to_string(weight) + '\n';
    }
    const auto levels = read_with({.mutual = mutual, .survey_weights = true}, text).weight_levels;
    ASSERT_EQ(levels.size(), 8U);
    for (const WeightLevel& level : levels) {
      std::set<std::string> expected;
      for (const auto& [pair, weight] : strengths(arcs, mutual)) {
        const auto [u, v] =
            std::minmax({stem + to_string(pair.first), stem + to_string(pair.second)});
        if (weight >= level.weight) expected.insert(std::string(u).append("~").append(v));
      }
      const LoadedGraph loaded = read_with({.min_weight = level.weight, .mutual = mutual}, text);
      std::set<std::string> found = spelled(loaded.graph, loaded.labels);
      std::erase_if(found, [](const std::string& part) { return part.find('~') == part.npos; });
      EXPECT_EQ(found, expected) << round;
      EXPECT_EQ(level.edges, expected.size()) << round;
    }
  }
}

TEST(Weights, ALargeFileIsSurveyedBySample) {
  std::mt19937 random(2);
  std::string text = "source,target,weight\n";
  for (int row = 0; row < 300'000; ++row)
    text += to_string(random() % 50'000) + ',' + to_string(random() % 50'000) + ',' +
            to_string(row) + '\n';
  const auto levels = read_with({.survey_weights = true}, text).weight_levels;
  ASSERT_EQ(levels.size(), 8U);
  EXPECT_EQ(std::pair(levels[0].weight, levels[7].weight), std::pair(0.0, 299'999.0));
  EXPECT_TRUE(levels[4].estimated);
  EXPECT_NEAR(levels[4].edges, 300'000 - levels[4].weight, 1'000);
}

TEST(Names, StandForIdsOnRequest) {
  constexpr std::string_view gexf =
      "<gexf><graph><node id='1' label='Ann'/><node id='2' label='Bo'/><edge source='1' "
      "target='2'/></graph></gexf>";
  constexpr std::string_view cyjs = R"({"elements": {"nodes": [{"data": {"id": "1", "name": "Ann"}},
      {"data": {"id": "2", "name": "Bo"}}], "edges": [{"data": {"source": "1", "target": "2"}}]}})";
  expect_all({}, "1~2", {gexf, cyjs});
  expect_all({.names = true}, "Ann~Bo", {gexf, cyjs});
  expect_all({.names = true}, "3 x (1)~x (2)", {"*Vertices 3\n1 x\n2 x\n*Edges\n1 2\n"});
  expect_said({.names = true}, "Windows-1252", {"*Vertices 1\n1 Zo\xEB\n*Edges\n"});
  expect_said({.names = true}, "no names beside", {"a b\n"});
  expect_said({.sheet = "Edges"}, "--sheet is for workbooks", {"a b\n"});
}

TEST(TwoModes, PeopleByEvents) {
  expect_all({.format = "bipartite"}, "Ann~E1 Ann~E2 Bo~E2 Bo~E3",
             {",E1,E2,E3\nAnn,1,1,0\nBo,0,1,1\n", "Club\nwho;E1;E2;E3\nAnn;x;X;\nBo;;x;x\n",
              ",Spring,,Autumn\nwho,E1,E2,E3\nAnn,4,2,0\nBo,0,1,7\n",
              "\"E1\" \"E2\" \"E3\"\n\"Ann\" 1 1 0\n\"Bo\" 0 1 1\n"});
  expect_all({.format = "bipartite"}, "L1~R1 L1~R2 L2~R2 L2~R3",
             {"1 1 0\n0 1 1\n", ",1,2,3\n1,1,1,0\n2,0,1,1\n", "1 1 5\n1 2 3\n2 2 1\n2 3 1\n",
              "user,item,rating\n1,1,2\n1,2,0\n2,2,1\n2,3,1\n"});
  expect_all({.format = "bipartite"}, "LAnn~R7 LBo~R9", {"who,event,n\nAnn,7,1\nBo,9,2\n"});
  expect_all({.format = "bipartite", .min_weight = 2}, "Ann~E1 Bo E2",
             {",E1,E2\nAnn,2,1\nBo,1,1\n"});
  expect_said({.format = "bipartite"}, "line 3: expected a number",
              {",E1,E2\nAnn,1,0\nBo,0,?\nCy,1,1\n"});
  expect_graphs({{"dl nr=2 nc=2 data:\n1 0\n1 1\n", "1~3 2~3 2~4"},
                 {"dl nr=2 nc=2 labels embedded data:\nb a\na 1 0\nb 0 1\n", "a~b"}});
}

TEST(Results, NonsenseIsNamed) {
  expect_said({}, "complete, or nearly",
              {",a,b,c\na,1,0.9,-0.1\nb,0.9,1,0.2\nc,-0.1,0.2,1\n",
               "1 0.9 0.1\n0.9 1 0.2\n0.1 0.2 1\n", "from,to,tie\na,b,True\nb,c,False\na,c,True\n",
               "1 2 .1\n1 3 .2\n1 4 .3\n1 5 .4\n2 3 .5\n2 4 .6\n2 5 .7\n3 4 .8\n3 5 .9\n4 5 .9\n"});
  expect_said({}, "row of \"All\" is the sum",
              {",a,b,c,All\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nAll,1,2,1,4\n"});
  expect_said({}, "only vertices are 0 and 1", {",E1,E2,E3,E4\nAnn,1,1,0,0\nBob,0,1,1,1\n"});
  expect_said({}, "names in column \"who\" were ignored",
              {"who,whom,from,to\na,b,1990,1995\nb,c,1991,1996\nc,a,1995,1999\n",
               "who,whom,from,to\na,b,0.5,1.5\nb,c,1.5,2.5\nc,a,0.5,3.5\n"});
  expect_graphs({{"a,b\n,1\n1,2\n2,3\n7,\n", "1~2 2~3 7"}, {"from,to\na,b\nc\n", "a~b c"}},
                "only one end");
  expect_graphs({{"GENE_A\tGENE_B\na\tb\nb\tc\n\nGENE\tTYPE\na\tx\n", "a~b b~c"}},
                "Line 5 starts another table");
  expect_graphs({{"#node1\tnode2\tfusion\tscore\na\tb\t0\t0.9\nb\tc\t0.3\t0.8\nc\ta\t0\t0.7\n",
                  "a~b a~c b~c"}});
}

TEST(Results, WhatWasTakenIsSummedUp) {
  constexpr std::string_view table = "id,from,to,score\n1,a,b,5\n2,b,a,7\n3,b,c,9\n";
  EXPECT_EQ(read_bytes(table).summary,
            R"(ends in columns "from" and "to"; weights in "score" ignored; directions ignored)");
  EXPECT_EQ(read_with({.columns = "2,3", .min_weight = 5, .mutual = true}, table).summary,
            R"(weights in "score" of at least 5; mutual pairs only)");
  EXPECT_EQ(read_bytes("1 2\n2 1\n2 3\n3 2\n").summary, "");
}

TEST(Examples, SifAndJsonKeepTheirEnds) {
  expect_graphs(
      {{"a\tb\t0.9\nb\tc\t0.8\n", "a~b b~c", "", "x.sif"},
       {"a b 1\nb c 1\n", "a~b b~c", "", "x.sif"},
       {"1 2 5\n2 3 7\n3 1 9\n", "1~2 1~3 2~3", "", "x.sif"},
       {"1 binds 5\n2 binds 5\n3 binds 5\n", "1~5 2~5 3~5", "", "x.sif"},
       {"a pp 7\nb pp 8\n", "7~a 8~b", "", "x.sif"},
       {"1,2-ol cr 2,3-one\n2,3-one cr x\n", "1,2-ol~2,3-one 2,3-one~x", "", "x.sif"},
       {"a, pp, b\nb, pp, c\n", "a~b b~c", "", "x.sif"},
       {R"([{"data": {"source": "x"}, "from": "a", "to": "b"}, {"source": "b", "target": "c", "data": {"source": "x"}}])",
        "a~b b~c"}});
}

}  // namespace
}  // namespace seesaw::testing
