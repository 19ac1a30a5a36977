#pragma once

#include <cstddef>
#include <cstdint>

// Limits on what an input may ask of the window system.
namespace texsim::stream {

inline constexpr int kMaxWindowSide = 4096;
inline constexpr std::size_t kMaxContexts = 256;
inline constexpr std::size_t kMaxWindows = 1024;
inline constexpr std::int64_t kMaxPixelsInAllWindows = std::int64_t{64} << 20;

}  // namespace texsim::stream
