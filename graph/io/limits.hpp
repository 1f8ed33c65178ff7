#pragma once

#include <cstddef>
#include <cstdint>

/// What a file may hold. docs/formats.md lists these for users.
namespace seesaw::limits {

inline constexpr std::uint64_t vertices = 2'000'000'000;
inline constexpr std::uint64_t edges = 20'000'000'000;
/// Vertices that a header may declare beyond those that its edges could touch. They cost memory
/// although the file spends no bytes on them.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::uint64_t unlisted_vertices = 2'000;  // Or the fuzzer spends its time on them.
#else
inline constexpr std::uint64_t unlisted_vertices = 20'000'000;
#endif
inline constexpr std::size_t line_bytes = std::size_t{128} << 20;
inline constexpr std::size_t name_bytes = 65'536;
inline constexpr std::size_t columns = 1'000'000;
/// Lines over which one quoted field may run.
inline constexpr std::size_t quoted_lines = 1'000;
/// Vertices in a DL file with embedded labels that it never names. Each is given a name.
inline constexpr std::uint64_t unnamed_vertices = unlisted_vertices / 20;
/// Matrices in a DL file.
inline constexpr std::uint64_t relations = 10'000;
/// The XML in a workbook, and a sheet as text. Both are held in memory.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::uint64_t workbook_bytes = std::uint64_t{1} << 20;
#else
inline constexpr std::uint64_t workbook_bytes = std::uint64_t{1} << 30;
#endif
/// Depth of XML elements, and of lists in GML and JSON.
inline constexpr std::size_t nesting = 256;
/// Layers of compression and archives.
inline constexpr int wrappers = 8;

}  // namespace seesaw::limits
