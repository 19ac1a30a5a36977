#pragma once

#include <cstddef>
#include <cstdint>

// The implementation's limits. docs/opengl.md says what happens past each.
namespace texsim::gl {

inline constexpr unsigned kMaxLights = 8;
inline constexpr unsigned kMaxClipPlanes = 8;
inline constexpr unsigned kMaxMatrixDepth = 32;
inline constexpr unsigned kMaxAttributeDepth = 16;
inline constexpr unsigned kMaxNameDepth = 64;
inline constexpr unsigned kMaxShaderSwitches = 32;
inline constexpr int kMaxEvaluatorOrder = 30;
inline constexpr int kMaxViewportSize = 8192;
inline constexpr int64_t kMaxMeshPoints = 1 << 20;
inline constexpr int kMaxDrawVertices = 1 << 24;
inline constexpr int kMaxReservedNames = 1 << 20;

inline constexpr unsigned kMaxListNesting = 64;
// Nesting alone does not bound the work: a list that calls itself twice makes 2^64 calls.
inline constexpr uint64_t kMaxCallsPerList = 1 << 24;

// For each share group.
inline constexpr size_t kMaxListBytes = size_t{512} << 20;
inline constexpr size_t kMaxBufferBytes = size_t{512} << 20;

}  // namespace texsim::gl
