#pragma once

#include <filesystem>
#include <functional>

// A collection is a tar or zip archive of many graphs, such as the paper's of real-world graphs.
namespace seesaw {

/// Writes the file that is being visited to the path given.
using SaveFile = std::function<void(const std::filesystem::path&)>;

/// Visits each file that is not hidden, with its path in the collection. Throws InputError if the
/// collection is no archive, or is damaged, which may show only at its end.
void for_each_file(const std::filesystem::path& collection,
                   const std::function<void(const std::filesystem::path&, const SaveFile&)>& visit);

/// A hidden folder under `home` with the collection's files. They are unpacked only once, since a
/// compressed tar file can be read only from its start.
std::filesystem::path unpacked_folder(const std::filesystem::path& collection,
                                      const std::filesystem::path& home);

}  // namespace seesaw
