#pragma once

#include <string_view>

// Defined in the source file that the build writes from cmake/build_facts.cpp.in.
namespace seesaw {

/// The content of data/catalogue.tsv.
std::string_view catalogue_text();

/// The content of data/known-sizes.tsv.
std::string_view known_sizes_text();

/// The checkout that this program was built from.
std::string_view source_folder();

/// The way from an installed program's folder to its configs, such as "../share/seesaw".
std::string_view share_folder_from_program();

}  // namespace seesaw
