#pragma once

#include <string>

namespace seesaw {

/// What the placeholders of an external solver's command stand for.
struct Placeholders {
  std::string graph{};
  std::string k{};
  std::string cutoff{};
  std::string cutoff_whole{};
  std::string memory_mb{};
  std::string threads{};
  std::string name{};
  std::string seed{};
  std::string config_dir{};
  std::string seesaw{};
};

/// Replaces each {word} in one pass, so that values stay text. {{word}} gives {word}; other braces,
/// and a shell's ${word}, are left alone. Throws InputError on an unknown word.
std::string fill_placeholders(const std::string& argument, const Placeholders& values);

}  // namespace seesaw
