#pragma once

#include "texsim/board/work.hpp"

// A zero-fill is logged as a row of one long element, which comes from nowhere. It invalidates
// lines as any row does, but is no upload and takes no time.
namespace texsim::board {

// `address` must last as long as the record.
inline UploadWork zero_fill(std::span<const uint32_t, 1> address, uint32_t bytes) {
  return {.source = UploadWork::Source::kStoredBytes, .element_bytes = bytes, .addresses = address};
}

inline bool is_zero_fill(const UploadWork& row) {
  return row.source == UploadWork::Source::kStoredBytes && row.host_bytes == 0;
}

}  // namespace texsim::board
