#pragma once

#include <filesystem>
#include <string>

namespace seesaw {

/// The running program.
std::filesystem::path program_path();

/// Holds configs/, data/catalogue.tsv and plots/: PREFIX/share/seesaw, or else the checkout.
std::filesystem::path resource_folder();

/// Where data/ is by default: the checkout if the program runs from one that the user
/// can write to, else $XDG_DATA_HOME/seesaw or ~/.local/share/seesaw. It may not exist yet.
std::filesystem::path user_folder();

/// A CONFIG argument: the file if it exists, else the shipped config that it names, as "quick",
/// "quick.json" or "configs/quick.json". Throws InputError if it is neither.
std::filesystem::path find_config(const std::string& argument);

}  // namespace seesaw
