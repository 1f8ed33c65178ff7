#pragma once

#include <string>
#include <vector>

#include "seesaw/read.hpp"

namespace seesaw {

/// "edges" keeps the labels; "edges-nm" starts with an `n m` line and numbers vertices from 0.
std::vector<std::string> writable_format_names();

/// Throws InputError unless write_graph() can tell a format that it writes.
void check_writable(const std::string& path, const std::string& format);

/// A label as a CSV field. Quotes where a reader could go wrong, and keeps a spreadsheet from
/// running it as a formula.
std::string table_field(const std::string& label);

/// Writes to `path`, or to standard output for "-". An empty `format` is taken from the extension,
/// as the compression always is. For "bin-pair", `path` is a folder or either file of the pair.
/// The file appears under its name only when it is complete.
///
/// Returns, as sentences, what the format could not hold, such as labels or isolated vertices.
std::vector<std::string> write_graph(const Graph& graph, const Labels& labels,
                                     const std::string& path, const std::string& format = "");

}  // namespace seesaw
