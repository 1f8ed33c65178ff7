// Against a loopback server that is laid out as the public ones are.

#include <algorithm>

#include "harness/data/catalogue.hpp"
#include "tests/cli/workspace.hpp"
#include "tests/data/server.hpp"

namespace seesaw::testing {
namespace {

const std::string site = "site/download/data/";
const std::string dimacs_archive = "site/pub/challenge/graph/benchmarks/clique/";
const std::string kpex = "site/ShuohaoGao/kPEX/85dc4469f1f07d8072041eeb89c37a1df0ea3339/data/";
const std::string paper_tar = "site/~caisw/Resource/realworld%20graphs.tar.gz";

/// Lines of `count` distinct edges, which stand in for a graph of that many.
std::string edge_lines(std::uint64_t count, const std::string& start = "", int first_row = 2) {
  std::string lines;
  for (int high = first_row; count > 0; ++high) {
    for (int low = 1; low < high && count > 0; ++low, --count) {
      lines += start + std::to_string(high) + ' ' + std::to_string(low) + '\n';
    }
  }
  return lines;
}

std::string dimacs_text(const std::string& name) {
  const CatalogueEntry& entry = *find_entry(name);
  return "p edge " + std::to_string(entry.vertex_count) + ' ' + std::to_string(entry.edge_count) +
         '\n' + edge_lines(entry.edge_count, "e ");
}

class Sources : public Workspace {
 protected:
  std::string fetch(const std::string& names) const {
    return "seesaw data fetch " + names + " --data graphs --mirror " + server.url();
  }

  /// As Network Repository packs a graph, with one '%' too few.
  void publish(const std::string& path, const std::string& size_line, std::uint64_t edges,
               int first_row = 2) const {
    const std::string name = std::filesystem::path(path).filename();
    write("packing/readme.html", "<html></html>\n");
    write("packing/" + name + ".mtx", "%MatrixMarket matrix coordinate pattern symmetric \n" +
                                          size_line + '\n' + edge_lines(edges, "", first_row));
    write(site + path + ".zip", "");
    expect("cd packing; cmake -E tar cf ../" + site + path + ".zip --format=zip readme.html " +
               name + ".mtx",
           0, "");
  }

  /// Three graphs, named and nested in different ways, and a wrong fourth.
  void pack_collection(const std::string& file) const {
    write("real world/social/soc-karate.mtx", dimacs_text("soc-karate"));
    write("real world/social/._soc-karate.mtx", "Mac OS X");
    write("real world/scc_rt_http", dimacs_text("scc_rt_http"));
    write("real world/scc_rt_gop.clq", dimacs_text("scc_rt_gop"));
    write("real world/soc-dolphins.mtx", dimacs_text("soc-karate"));
    write(file, "");
    expect("tar czf './" + file + "' './real world'", 0, "");
  }

  long tar_requests() { return std::ranges::count(server.requested_paths(), paper_tar.substr(4)); }

  Server server = Server::of_folder(folder / "site");
};

TEST_F(Sources, FindsEachGraphWhereItsSiteKeepsIt) {
  publish("tscc/scc_rt_http", "5 5 6", 6);
  write(kpex + "p-hat300-2.mtx", edge_lines(21928));
  expect(fetch("scc_rt_http p_hat300-2"), 0, "2 fetched");
  expect("seesaw data check scc_rt_http p_hat300-2 --data graphs", 0, "2 ok");
}

TEST_F(Sources, NamesANetworksFileAfterTheNetwork) {
  const CatalogueEntry& entry = *find_entry("bio-WGCNA-brown");
  write("site" + entry.urls[0].substr(entry.urls[0].find("/Biosciman")),
        edge_lines(entry.edge_count));
  expect(fetch(entry.name), 0, "graphs/networks/bio-WGCNA-brown.txt");
  expect("seesaw data fetch bio-WGCNA-brown --data copy --mirror file://$PWD/graphs", 0,
         "1 fetched");
  expect("seesaw data check networks --data copy", 0, "1 ok, 0 wrong, 11 missing");
}

TEST_F(Sources, TakesTheSecondSourceWhenTheFirstIsMissingOrWrong) {
  publish("dimacs/brock200-2", "200 200 5", 5);
  write(dimacs_archive + "brock200_2.clq.b", dimacs_text("brock200_2"));
  write(dimacs_archive + "brock200_3.clq.b", dimacs_text("brock200_3"));
  expect(fetch("brock200_2 brock200_3"), 0, "brock200-2.zip is the wrong file");
  expect("seesaw data check brock200_2 brock200_3 --data graphs", 0, "2 ok");
}

TEST_F(Sources, AMirrorMadeForVersion1StillServes) {
  write(site + "scc/scc_rt_http.zip", dimacs_text("scc_rt_http"));
  write("site/dimacs/p-hat300-1.zip", dimacs_text("p_hat300-1"));
  expect(fetch("scc_rt_http p_hat300-1"), 0, "2 fetched");
}

TEST_F(Sources, ReadsTheSitesBadSizeLinesWithANote) {
  publish("dimacs/DSJC500-5", "500 500 125248", 62624, 353);  // A whole file reaches row 500.
  publish("dimacs/p-hat500-1", "  500", 31569);
  expect(fetch("DSJC500.5"), 0, "twice as many as the file lists");
  expect(fetch("p_hat500-1"), 0, "p_hat500-1 has the right number of edges. The size line");
  expect("seesaw data check DSJC500.5 p_hat500-1 --data graphs", 0, "2 ok");
}

TEST_F(Sources, RefusesAFileThatIsCutShort) {
  for (const char* size_line : {"500 500 125248", "500 500 62624", "  500"}) {
    publish("dimacs/DSJC500-5", size_line, 31312);
    expect(fetch("DSJC500.5"), 1, "is the wrong file");
  }
  publish("dimacs/DSJC500-5", "500 500 125248", 62624, 353);
  expect("truncate -s -30 " + site + "dimacs/DSJC500-5.zip; " + fetch("DSJC500.5"), 1, "truncated");
  EXPECT_EQ(run("find graphs -type f").out, "");
}

TEST_F(Sources, DownloadsThePapersTarFileOnceAndOnlyIfNeeded) {
  pack_collection(paper_tar);
  publish("soc/soc-wiki-Vote", "889 889 2914", 2914);
  expect(fetch("soc-wiki-Vote"), 0, "1 fetched");
  EXPECT_EQ(tar_requests(), 0);
  expect(fetch("soc-karate scc_rt_http"), 0, "2 fetched");
  expect(fetch("scc_rt_gop soc-dolphins"), 1, "it has 78 edges, but soc-dolphins has 159");
  EXPECT_EQ(tar_requests(), 1);
  expect("seesaw data check realworld --data graphs", 0, "4 ok, 0 wrong");
}

TEST_F(Sources, AFilledFolderServesAsAMirror) {
  pack_collection(paper_tar);
  write(kpex + "p-hat300-2.mtx", edge_lines(21928));
  expect(fetch("soc-karate p_hat300-2"), 0, "2 fetched");
  expect("seesaw data fetch soc-karate p_hat300-2 --mirror file://$PWD/graphs", 0, "2 fetched");
}

TEST_F(Sources, TakesNothingFromATarFileThatIsCutShort) {
  pack_collection(paper_tar);
  expect("truncate -s -6 './" + paper_tar + "'; " + fetch("soc-karate"), 1, "truncated");
  expect("seesaw info soc-karate --data './" + paper_tar + "'", 2, "truncated");
  EXPECT_EQ(run("find graphs home -type f").out, "");
}

TEST_F(Sources, DataMayBeTheTarFileOrItsFolder) {
  pack_collection("by hand.tar.gz");
  write("data/soc-karate.clq", "p edge 2 1\ne 1 2\n");
  expect("seesaw info soc-karate --json --data 'real world'", 0, R"("m": 78)");
  const std::string info = "seesaw info soc-karate --json --data 'by hand.tar.gz'";
  expect(info, 0, "unpacking");
  EXPECT_EQ(run(info).err, "");
  expect(info, 0, R"("m": 78)");

  write("mirror/soc/soc-wiki-Vote.zip", dimacs_text("soc-wiki-Vote"));
  write("c.json", R"({"instances": ["scc_rt_http", "soc-karate", "soc-wiki-Vote"], "k": 1,
                      "variants": ["auto"]})");
  expect("seesaw sweep c.json --fetch --data 'by hand.tar.gz'", 0, "3 optimal");
  expect("seesaw info soc-karate --data c.json", 2, "neither a folder");
}

TEST_F(Sources, ANewTarFileIsUnpackedAgainAndStaysInItsFolder) {
  write("mine.clq", "p edge 3 0\n");
  expect("tar cf all.tar mine.clq; seesaw info mine --json --data all.tar", 0, R"("n": 3)");
  write("mine.clq", "p edge 4 0\n");
  expect(
      "tar cf all.tar mine.clq; tar rPf all.tar --transform 's,mine,../outside,' mine.clq;"
      "seesaw info mine --json --data all.tar",
      0, R"("n": 4)");
  EXPECT_EQ(run("find . -name 'outside*'").out, "");
}

TEST_F(Sources, AllPublishedGraphsArrive) {
  const char* const shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name the published graphs";
  std::string names;
  int count = 0;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(std::string(shared) + "/graphs")) {
    const CatalogueEntry* const entry = find_entry(graph_name(file.path()));
    if (entry == nullptr) continue;
    // The sites' own rules, and not the catalogue's addresses, say where each file goes.
    std::string name = entry->name;
    std::string category = name.starts_with("scc_") ? "tscc" : name.substr(0, name.find('-'));
    if (entry->suite == "dimacs") {
      category = "dimacs";
      std::ranges::replace(name, '_', '-');
      std::ranges::replace(name, '.', '-');
    }
    const bool is_absent = name == "p-hat300-1" || name == "p-hat300-2";
    const auto link =
        // NOLINTNEXTLINE(performance-inefficient-string-concatenation)
        folder / (is_absent ? kpex + name + ".mtx" : site + category + '/' + name + ".zip");
    std::filesystem::create_directories(link.parent_path());
    std::filesystem::create_symlink(std::filesystem::absolute(file.path()), link);
    names += ' ' + entry->name;
    ++count;
  }
  ASSERT_GT(count, 0);
  expect(fetch(names) + " --force", 0, std::to_string(count) + " fetched");
}

}  // namespace
}  // namespace seesaw::testing
