// A pass of the fuzzer that needs no Clang, and tries the same inputs on every run.

#include <gtest/gtest.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <random>

#include "graph/io/formats/formats.hpp"
#include "tests/fuzz/check_reading.hpp"

namespace seesaw::testing {
namespace {

/// Picks by remainders, since the standard's distributions differ between libraries.
template <typename Choices>
const auto& pick(const Choices& choices, std::mt19937& random) {
  return *std::next(std::begin(choices), random() % std::size(choices));
}

std::map<std::string, std::string> read_seeds() {
  std::map<std::string, std::string> seeds;
  for (const auto& entry : std::filesystem::directory_iterator(SEESAW_SEEDS)) {
    std::ifstream file(entry.path(), std::ios::binary);
    seeds[entry.path().filename()].assign(std::istreambuf_iterator<char>(file), {});
  }
  return seeds;
}

/// Replaces a few bytes, or none, by a token, a byte or a part of `donor`; or cuts the end off.
void mutate(std::string& bytes, const std::string& donor, std::mt19937& random) {
  static constexpr std::array tokens = {
      "",  "0",  "1",  "-1", "1e999", "nan", "4294967296", "18446744073709551616",
      " ", "\t", "\n", "\r", ",",     "\"",  "\\",         "\xc3"};
  const std::size_t at = random() % (bytes.size() + 1);
  const std::size_t removed = random() % 4;
  const std::size_t from = random() % (donor.size() + 1);
  const std::size_t kind = random() % 10;
  if (kind < 5) {
    bytes.replace(at, removed, pick(tokens, random));
  } else if (kind < 7) {
    bytes.replace(at, 1, 1, static_cast<char>(random()));
  } else if (kind < 9) {
    bytes.replace(at, removed, donor, from, random() % 32);
  } else {
    bytes.resize(at);
  }
}

TEST(Fuzzing, MutatedSeedsGiveASoundGraphOrARefusal) {
  constexpr int rounds_per_seed = 600;
  constexpr std::array column_choices = {"", "", "", "", "", "", "1,2", "3,1"};
  const auto seeds = read_seeds();
  ASSERT_FALSE(seeds.empty());
  std::ofstream last("last-input", std::ios::binary);
  std::size_t graphs = 0;
  for (const auto& [name, seed] : seeds) {
    std::mt19937 random(1);
    for (int round = 0; round < rounds_per_seed; ++round) {
      std::string bytes = seed;
      for (int step = 0; step <= round % 3; ++step) {
        mutate(bytes, step == 0 ? seed : pick(seeds, random).second, random);
      }
      std::string_view format = round % 4 == 3 ? pick(all_formats(), random)->name : "";
      if (name.starts_with("xlsx")) format = "xlsx";
      const std::string_view columns = pick(column_choices, random);
      // A fault ends the process, and leaves this file in the test's folder.
      last.seekp(0) << "--format=" << format << " --columns=" << columns << '\n'
                    << bytes << std::flush;
      std::filesystem::resize_file("last-input", last.tellp());
      graphs += check_reading(bytes, format, columns);
    }
  }
  std::filesystem::remove("last-input");
  // Mutations that every reader refused, or that none did, would show little.
  EXPECT_GT(graphs, seeds.size() * rounds_per_seed / 10);
  EXPECT_LT(graphs, seeds.size() * rounds_per_seed * 9 / 10);
}

}  // namespace
}  // namespace seesaw::testing
