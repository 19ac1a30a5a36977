#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>
#include <variant>
#include <vector>

#include "texsim/datapath/texture.hpp"

// What the board did, in order and without time. The records depend on no timing key, so one
// functional pass can feed any number of timing models.
namespace texsim::board {

using datapath::kCorners;

inline constexpr uint32_t kMaxTmus = 4;
// No span crosses a multiple of this in x, so no batch cuts a group of fragments or a memory span.
inline constexpr uint32_t kStripPixels = 64;

struct SurfaceShape {
  uint32_t id = 0;
  uint32_t width = 0;
  uint32_t height = 0;

  friend bool operator==(const SurfaceShape&, const SurfaceShape&) = default;
};

// Pixels x in [left, right) and y in [bottom, top) that a command reads or writes.
struct PixelArea {
  SurfaceShape surface;
  uint32_t left = 0;
  uint32_t bottom = 0;
  uint32_t right = 0;
  uint32_t top = 0;
  uint8_t colour_buffers = 0;  // how many
  bool depth = false;
  bool writes = false;
};

// How far a fragment came through its tests.
enum class Outcome : uint8_t { kFailedAlpha, kFailedDepthOrStencil, kPassed };

// What a draw's state asks of the framebuffer. Depth stands for stencil too.
struct BufferUse {
  uint8_t colour_buffers = 1;  // how many it writes
  bool reads_depth = false;
  bool writes_depth = false;
  bool writes_stencil_on_failure = false;
  bool tests_early = false;  // so a fragment that fails has no footprints
};

// A packet crosses the bus and passes the command processor. Vertices come with their primitive.
struct CommandWork {
  uint32_t words = 0;
  uint32_t call = 0;
  uint32_t palette_entries = 0;  // among the words
};

// A horizontal run of fragments.
struct Span {
  uint16_t x = 0;
  uint16_t y = 0;
  uint16_t fragments = 0;
  bool continued = false;  // goes on from the span before, which may be in the previous batch
};

struct PrimitiveWork {
  uint16_t words = 0;  // of its vertices; 0 if it began in the previous FragmentWork or is an image
  uint16_t spans = 0;
  uint16_t fragments = 0;
};

// Where one level of a texture lies, and what of its layout a cache's index and banks need.
struct StoredLevel {
  uint32_t address = 0;
  uint32_t bytes = 0;
  uint32_t tiles_per_row = 1;
  uint8_t tile_log2 = 0;
  bool odd = false;           // levels alternate, and the one of a single texel is even
  bool has_odd_side = false;  // of more than one element

  bool holds(uint32_t place) const { return place - address < bytes; }
};

// One TMU's samples, one for each fragment of a FragmentWork.
struct SampleWork {
  uint32_t texture_id = 0;
  uint32_t element_bytes = 0;
  bool compressed = false;
  const uint8_t* footprint_counts = nullptr;
  const uint8_t* levels = nullptr;      // the finer level read
  const uint32_t* addresses = nullptr;  // [footprint][corner][fragment]
  uint32_t stride = 0;
  std::span<const StoredLevel> stored = {};  // every level that the addresses can lie in

  // Null if there is none.
  const StoredLevel* level_holding(uint32_t address) const {
    for (const StoredLevel& level : stored) {
      if (level.holds(address)) return &level;
    }
    return nullptr;
  }

  const uint32_t* corner(uint32_t footprint, uint32_t corner) const {
    return addresses + (footprint * kCorners + corner) * stride;
  }
  datapath::Footprint footprint(uint32_t fragment, uint32_t index) const {
    return {corner(index, 0)[fragment], corner(index, 1)[fragment], corner(index, 2)[fragment],
            corner(index, 3)[fragment]};
  }
};

// A batch of one draw's fragments. Primitives and spans cover the fragments in order.
struct FragmentWork {
  uint32_t call = 0;
  uint32_t fragments = 0;
  bool blends = false;  // reads the colour buffer
  std::span<const PrimitiveWork> primitives;
  std::span<const Span> spans;
  uint32_t tmus = 0;  // TMUs 0 to tmus - 1 sample
  std::array<SampleWork, kMaxTmus> samples;
  SurfaceShape surface = {};
  BufferUse use = {};
  const Outcome* outcomes = nullptr;  // null if the board has no use for them
};

// One row of an upload: host bytes in, storage elements out.
struct UploadWork {
  enum class Source : uint8_t { kPixels, kStoredBytes, kFramebuffer };
  Source source = Source::kPixels;
  bool first = false;  // of its upload
  bool last = false;
  uint32_t host_address = 0;
  uint32_t host_bytes = 0;
  uint32_t first_bit = 0;    // skipped in the first byte
  uint32_t source_bits = 0;  // for each element
  uint32_t element_bytes = 0;
  std::span<const uint32_t> addresses;
  PixelArea copied = {};  // what a row from the framebuffer reads
};

struct ClearWork {
  uint64_t pixels = 0;
  PixelArea area = {};
};

// A read-back or an accumulation: it waits for the pipeline, visits pixels, then uses the bus.
struct ReadWork {
  uint64_t pixels = 0;
  uint64_t host_bytes = 0;
  PixelArea area = {};
};

// The image of a DrawPixels packet crosses the bus.
struct ImageWork {
  uint64_t host_bytes = 0;
};

struct ResidencyWork {
  uint32_t evictions = 0;
  uint32_t reload_bytes = 0;
};

struct FrameWork {
  uint64_t frame = 0;
  uint32_t width = 0;
  uint32_t height = 0;
  uint32_t surface = 0;
};

using Work = std::variant<CommandWork, FragmentWork, UploadWork, ClearWork, ReadWork, ImageWork,
                          ResidencyWork, FrameWork>;

// Consecutive records and the arrays that they point into. A FrameWork is always the last record.
struct WorkChunk {
  static constexpr size_t kArenaBytes = 512 << 10;

  std::vector<Work> records;
  std::unique_ptr<std::byte[]> storage = std::make_unique_for_overwrite<std::byte[]>(kArenaBytes);
  std::pmr::monotonic_buffer_resource arena{storage.get(), kArenaBytes};
};

using SharedChunk = std::shared_ptr<const WorkChunk>;

// Called on the board's thread. A sink may keep the chunk, or hand it to other threads.
class WorkSink {
 public:
  virtual ~WorkSink() = default;
  virtual void consume(const SharedChunk& chunk) = 0;
  // Work of a frame before the measured ones. It may fill caches, and must not be counted.
  virtual void warm(const SharedChunk& /*chunk*/, uint64_t /*frame*/) {}
};

}  // namespace texsim::board
