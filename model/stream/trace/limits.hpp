#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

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
inline constexpr std::size_t kMaxValues = std::size_t{1} << 23;
inline constexpr std::size_t kMaxBlobBytes = std::size_t{512} << 20;
inline constexpr std::string_view kTooLarge = "a call with more than 512 MiB or 8,388,608 values";
// No GL call has more, so these are signs of damage.
inline constexpr std::uint64_t kMaxRealLength = 0x7FFFFFFF;
inline constexpr std::uint64_t kMaxRealBytes = std::uint64_t{1} << 36;

inline constexpr std::size_t kMaxRegions = 4096;
inline constexpr std::size_t kMaxVisuals = std::size_t{1} << 16;

}  // namespace texsim::stream::trace
