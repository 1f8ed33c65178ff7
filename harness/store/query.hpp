#pragma once

#include <cstdio>
#include <filesystem>
#include <string>

namespace seesaw {

enum class QueryFormat { table, csv, json };

/// Runs one statement that only reads. Throws InputError on any other.
void print_query(const std::filesystem::path& file, const std::string& sql, QueryFormat format,
                 std::FILE* out);

}  // namespace seesaw
