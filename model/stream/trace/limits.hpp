#pragma once

#include <cstddef>

// No count or size in a trace is trusted. docs/capturing.md lists these limits.
namespace texsim::stream::trace {

inline constexpr std::size_t kMaxSnappyChunk = std::size_t{16} << 20;
inline constexpr std::size_t kMaxName = 1024;
inline constexpr std::size_t kMaxProperties = 256;
inline constexpr std::size_t kMaxPropertyBytes = std::size_t{1} << 20;
inline constexpr std::size_t kMaxSignatures = std::size_t{1} << 16;  // in each table
inline constexpr std::size_t kMaxStackFrames = std::size_t{1} << 20;
inline constexpr std::size_t kMaxArguments = 64;
inline constexpr std::size_t kMaxNesting = 32;
inline constexpr std::size_t kMaxPendingCalls = 1024;
// These two hold for all the calls in progress together.
inline constexpr std::size_t kMaxValues = std::size_t{1} << 20;
inline constexpr std::size_t kMaxBlobBytes = std::size_t{256} << 20;

inline constexpr std::size_t kMaxRegions = 4096;

}  // namespace texsim::stream::trace
