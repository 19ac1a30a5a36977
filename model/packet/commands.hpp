#pragma once

#include <array>
#include <cstdint>

#include "texsim/packet/registers.hpp"
#include "texsim/packet/vertex.hpp"

namespace texsim::packet {

// A packet is a header word, then a command struct, then for some commands further words.
enum class Opcode : uint32_t {
  kSetRegisters = 1,
  kDraw,
  kResetStipple,
  kClear,
  kAccumulate,
  kDrawPixels,
  kReadPixels,
  kReadSampleCount,
  kConfigureSurface,
  kEndFrame,
  kUpload,
  kSetTransfer,
  kLoadPixelMap,
  kLoadMemory,
  kSaveMemory,
  kZeroMemory,
  kMark,
  kLoadPalette,
  kBlit,
  kWritePixels
};

inline constexpr uint32_t kMaxPayloadWords = 0xFFFFFF;

constexpr uint32_t header(Opcode opcode, uint32_t payload_words) {
  return static_cast<uint32_t>(opcode) << 24 | payload_words;
}
constexpr Opcode opcode_of(uint32_t header) { return static_cast<Opcode>(header >> 24); }
constexpr uint32_t payload_words_of(uint32_t header) { return header & kMaxPayloadWords; }

// Followed by the values of consecutive registers.
struct SetRegisters {
  static constexpr Opcode kOpcode = Opcode::kSetRegisters;
  uint32_t first = 0;
};

// The value is the number of vertices.
enum class Primitive : uint32_t { kPoint = 1, kLine = 2, kTriangle = 3 };

// Followed by the encoded vertices of whole primitives.
//
// With more enabled stages than TMUs the same primitives are sent once for each pass. Pass n
// samples the n-th group of enabled stages, and the last pass writes the exact result.
struct Draw {
  static constexpr Opcode kOpcode = Opcode::kDraw;
  Primitive primitive = Primitive::kTriangle;
  VertexFormat format;
  uint32_t pass = 0;
};

// Restarts the line stipple pattern, which otherwise runs on from line to line.
struct ResetStipple {
  static constexpr Opcode kOpcode = Opcode::kResetStipple;
  uint32_t reserved = 0;
};

// Fills the scissor box of the target. Colour and stencil obey their write masks; the driver
// leaves kDepth out when depth writes are masked.
struct Clear {
  static constexpr Opcode kOpcode = Opcode::kClear;
  static constexpr uint32_t kColour = 1;
  static constexpr uint32_t kDepth = 2;
  static constexpr uint32_t kStencil = 4;
  static constexpr uint32_t kAccumulation = 8;
  uint32_t buffers = 0;
  datapath::Rgba8 colour;
  uint32_t depth = 0;  // 24 bits
  uint32_t stencil = 0;
  std::array<float, 4> accumulation = {};
};

enum class AccumulateOp : uint32_t { kAccumulate, kLoad, kReturn, kMultiply, kAdd };

// Works on the scissor box of the target's accumulation buffer: 16 signed bits a channel.
struct Accumulate {
  static constexpr Opcode kOpcode = Opcode::kAccumulate;
  AccumulateOp op = AccumulateOp::kLoad;
  float value = 1;
  uint32_t read_buffer = kBackBuffer;
};

enum class PixelKind : uint32_t {
  kColour,        // RGBA8
  kDepth,         // a depth buffer word, of which the depth makes a fragment
  kStencil,       // a depth buffer word, of which the stencil is written under its mask
  kDepthStencil,  // a depth buffer word, written whole under the two write masks
  kBitmap         // one bit a pixel, lowest bit first, rows padded to words
};

// Draws a tightly packed image from host memory, bottom row first, with its lower left corner at
// the vertex. The vertex supplies whatever the image does not.
struct DrawPixels {
  static constexpr Opcode kOpcode = Opcode::kDrawPixels;
  PixelKind kind = PixelKind::kColour;
  uint32_t host_address = 0;
  uint32_t width = 0;
  uint32_t height = 0;
  float zoom_x = 1;
  float zoom_y = 1;
  VertexFormat format;
  Vertex at;
};

// As ReadPixels::buffer, beside kFrontBuffer and kBackBuffer.
inline constexpr uint32_t kDepthStencilBuffer = 4;

// Writes a word a pixel to host memory, bottom row first. Pixels outside the surface are 0.
struct ReadPixels {
  static constexpr Opcode kOpcode = Opcode::kReadPixels;
  uint32_t surface = 0;
  uint32_t buffer = kBackBuffer;
  Rectangle area;
  uint32_t host_address = 0;
};

// Writes to host memory the 64-bit count of fragments that have passed the depth test.
struct ReadSampleCount {
  static constexpr Opcode kOpcode = Opcode::kReadSampleCount;
  uint32_t host_address = 0;
};

// Creates or resizes a surface, keeping the pixels that still fit. A size of 0 frees it.
struct ConfigureSurface {
  static constexpr Opcode kOpcode = Opcode::kConfigureSurface;
  uint32_t surface = 0;
  uint32_t width = 0;
  uint32_t height = 0;
};

// Ends a frame, whose picture is the surface's front buffer.
struct EndFrame {
  static constexpr Opcode kOpcode = Opcode::kEndFrame;
  uint32_t surface = 0;
  uint32_t swap = 1;  // first copy the back buffer to the front
};

// Copies stored bytes from host memory into texture memory, past the converter.
struct LoadMemory {
  static constexpr Opcode kOpcode = Opcode::kLoadMemory;
  uint32_t address = 0;
  uint32_t bytes = 0;
  uint32_t host_address = 0;
  uint32_t reload = 1;  // counts towards residency.reload_bytes
};

// Copies stored bytes to host memory. It is free, as it stands for the copy of every texture
// that a period driver kept in host memory.
struct SaveMemory {
  static constexpr Opcode kOpcode = Opcode::kSaveMemory;
  uint32_t address = 0;
  uint32_t bytes = 0;
  uint32_t host_address = 0;
  uint32_t evictions = 0;  // added to residency.evictions: 1 on an evicted texture's first level
};

// Makes an image without contents read as zeros. It is free, as real boards leave what was there.
struct ZeroMemory {
  static constexpr Opcode kOpcode = Opcode::kZeroMemory;
  uint32_t address = 0;
  uint32_t bytes = 0;
};

// Labels the packets that follow with the number of the GL call that made them. It is free.
struct Mark {
  static constexpr Opcode kOpcode = Opcode::kMark;
  uint32_t call = 0;
};

// Followed by the colours of consecutive entries of a stage's palette. It waits for the pipeline,
// whose fragments still need the old ones.
struct LoadPalette {
  static constexpr Opcode kOpcode = Opcode::kLoadPalette;
  uint32_t stage = 0;
  uint32_t first = 0;
};

// Two opposite corners of a rectangle, in either order on each axis.
struct Corners {
  int32_t x0 = 0;
  int32_t y0 = 0;
  int32_t x1 = 0;
  int32_t y1 = 0;
};

// Copies a rectangle from a surface to a surface, stretched so that the corners meet. It obeys no
// register. A pixel whose source lies outside its surface is left alone.
struct Blit {
  static constexpr Opcode kOpcode = Opcode::kBlit;
  uint32_t source_surface = 0;
  uint32_t source_buffer = kBackBuffer;  // as in ReadPixels
  Corners from = {};
  uint32_t surface = 0;
  uint32_t buffers = kBackBuffer;  // a set of colour buffers, or kDepthStencilBuffer
  Corners to = {};
  Rectangle scissor = {0, 0, kMaxSurfaceSize, kMaxSurfaceSize};
  uint32_t mask = ~0U;  // the bits of a colour or depth word that may change
  uint32_t linear = 0;  // filter colours; otherwise take the nearest
};

// The reverse of ReadPixels, for an area inside the surface. It obeys no register.
struct WritePixels {
  static constexpr Opcode kOpcode = Opcode::kWritePixels;
  uint32_t surface = 0;
  uint32_t buffer = kBackBuffer;
  Rectangle area = {};
  uint32_t host_address = 0;
};

}  // namespace texsim::packet
