#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "seesaw/graph.hpp"

// Each hash is the 128-bit XXH3 in hexadecimal, as `xxh128sum` prints it.
namespace seesaw {

std::string hash_text(std::string_view text);

/// Throws InputError if the file cannot be read.
std::string hash_file(const std::filesystem::path& file);

std::string hash_edges(const Graph& graph);

/// Different on every call, on every machine.
std::string unique_id();

}  // namespace seesaw
