#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "texsim/board/work.hpp"

namespace texsim::board {

// Of the board's clock.
using Cycle = uint64_t;

// What the board was doing, or waiting for. docs/counters.md defines each.
enum class Cause : uint32_t {
  kFill,
  kFilter,
  kBackEnd,
  kCacheMiss,
  kRaster,
  kSetup,
  kCommand,
  kBus,
  kHost,
  kDrain,
  kClear,
  kReadBack,
  kUploadBus,
  kUploadConvert,
  kUploadMemory
};

inline constexpr std::array<std::string_view, 15> kCauseNames = {
    "fill",  "filter",    "back_end",   "cache_miss",     "raster",
    "setup", "command",   "bus",        "host",           "drain",
    "clear", "read_back", "upload_bus", "upload_convert", "upload_memory"};

// Bucket n counts latencies from 2^n to 2^(n+1) - 1 cycles; the last has no upper end.
inline constexpr uint32_t kLatencyBuckets = 16;

// Running totals: the difference of two readings describes the work between them.
struct Counters {
  uint64_t frames = 0;
  uint64_t primitives = 0;
  uint64_t fragments = 0;
  Cycle cycles = 0;
  std::array<Cycle, kCauseNames.size()> cycles_by_cause = {};

  struct Tmu {
    uint64_t samples = 0;
    uint64_t footprints = 0;
    uint64_t lookups = 0;
    uint64_t misses = 0;
    uint64_t invalidations = 0;  // of lines that the cache held
  };
  std::array<Tmu, kMaxTmus> tmu = {};

  struct Memory {
    uint64_t bytes_read = 0;
    uint64_t bytes_written = 0;
    uint64_t page_hits = 0;
    uint64_t page_misses = 0;
    Cycle busy_cycles = 0;  // summed over channels
  } memory;

  struct Bus {
    uint64_t bytes = 0;
    uint64_t command_bytes = 0;
    uint64_t texel_bytes = 0;  // read for the TMUs, when textures stay in host memory
  } bus;

  struct Uploads {
    uint64_t count = 0;
    uint64_t elements = 0;
  } uploads;

  struct Residency {
    uint64_t evictions = 0;
    uint64_t reload_bytes = 0;
  } residency;

  // The time that entries spent in each queue. Divided by `cycles`, it is the mean occupancy.
  struct Queues {
    Cycle command_words = 0;
    Cycle prefetch_fragments = 0;
    Cycle misses = 0;  // summed over TMUs
  } queued;

  std::array<uint64_t, kLatencyBuckets> miss_latency = {};

  Cycle& operator[](Cause cause) { return cycles_by_cause[static_cast<size_t>(cause)]; }
  Cycle operator[](Cause cause) const { return cycles_by_cause[static_cast<size_t>(cause)]; }
};

Counters operator+(const Counters& a, const Counters& b);
Counters operator-(const Counters& a, const Counters& b);
bool operator==(const Counters& a, const Counters& b);

// Adds what needs no timing: frames, primitives, fragments, samples, uploads and residency.
void count_untimed(const Work& work, Counters& counters);

}  // namespace texsim::board
