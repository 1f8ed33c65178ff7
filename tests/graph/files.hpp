#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

#include "seesaw/read.hpp"

namespace seesaw::testing {

/// Reads bytes as if they were the file `name`.
LoadedGraph read_bytes(std::string_view bytes, const std::string& format = "",
                       const std::string& name = "input", const std::string& columns = "");

LoadedGraph read_with(const ReadOptions& options, std::string_view bytes,
                      const std::string& name = "input");

/// The message with which they are refused, or "accepted".
std::string refusal(std::string_view bytes, const std::string& format = "",
                    const std::string& name = "input", const std::string& columns = "");

/// Each edge as "a~b" with its labels in order, and each isolated vertex as its label.
std::set<std::string> spelled(const Graph& graph, const Labels& labels);
/// The same, joined by spaces.
std::string sketch(const LoadedGraph& loaded);

std::string content_of(const std::filesystem::path& path);
void put(const std::filesystem::path& path, std::string_view content);

/// Removed with its content at the end of the test.
struct ScratchFolder {
  ScratchFolder();
  ~ScratchFolder() { std::filesystem::remove_all(path); }
  std::string operator/(const std::string& name) const { return path / name; }

  std::filesystem::path path;
};

}  // namespace seesaw::testing
