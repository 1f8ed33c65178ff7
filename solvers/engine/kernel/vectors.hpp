#pragma once

namespace seesaw::engine::SEESAW_ISA {

static_assert(std::endian::native == std::endian::little);

/// One register, as words or as bytes.
using Chunk = Word __attribute__((vector_size(SEESAW_VECTOR_BYTES), may_alias));
using Bytes = std::uint8_t __attribute__((vector_size(SEESAW_VECTOR_BYTES)));
constexpr int words_in_chunk = SEESAW_VECTOR_BYTES / 8;

/// The registers that hold a byte, or *lane*, for each of 64 vertices.
constexpr int pieces = 64 / SEESAW_VECTOR_BYTES;
struct Pieces {
  Bytes piece[pieces];
};

constexpr Word each_byte = 0x0101010101010101;

/// For each lane, its bit within a byte of a set.
inline Bytes bits_of_lanes() { return Bytes(Chunk{} + 0x8040201008040201); }

}  // namespace seesaw::engine::SEESAW_ISA
