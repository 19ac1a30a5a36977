#pragma once

#include <cstdint>

// GLX's enumerants, so that reading and writing a trace needs none of X's headers.
namespace texsim::stream::trace::glx_names {

inline constexpr std::int64_t kDoubleBuffer = 5;
inline constexpr std::int64_t kAlphaSize = 11;
inline constexpr std::int64_t kVisualId = 0x800B;
inline constexpr std::int64_t kRgbaType = 0x8014;
inline constexpr std::int64_t kWidth = 0x801D;
inline constexpr std::int64_t kHeight = 0x801E;
inline constexpr std::int64_t kPbufferHeight = 0x8040;
inline constexpr std::int64_t kPbufferWidth = 0x8041;

}  // namespace texsim::stream::trace::glx_names
