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
  kUploadMemory,
  kBankConflict,
  kCacheFill,
  kEdge,
  kFramebuffer,
  kRetrace,
};

inline constexpr std::array<std::string_view, 20> kCauseNames = {
    "fill",          "filter",     "back_end",   "cache_miss",     "raster",
    "setup",         "command",    "bus",        "host",           "drain",
    "clear",         "read_back",  "upload_bus", "upload_convert", "upload_memory",
    "bank_conflict", "cache_fill", "edge",       "framebuffer",    "retrace"};

// Bucket n counts latencies from 2^n to 2^(n+1) - 1 cycles. No board's keys can reach the last.
inline constexpr uint32_t kLatencyBuckets = 40;

// Running totals: the difference of two readings describes the work between them.
struct Counters {
  struct Tmu {
    uint64_t samples = 0;
    uint64_t footprints = 0;
    uint64_t lookups = 0;
    uint64_t misses = 0;
    uint64_t invalidations = 0;  // of lines that the cache held
  };

// clang-format off
#define COUNTER(member, column, detail) uint64_t member = 0;
#define LIST(Type, member, length) std::array<Type, (length)> member = {};  // NOLINT(bugprone-macro-parentheses)
#define GROUP(Type, member) struct Type {  // NOLINT(bugprone-macro-parentheses)
#define END_GROUP(Type, member) }; Type member;  // NOLINT(bugprone-macro-parentheses)
#include "texsim/board/timing/counters.inc"
#undef COUNTER
#undef LIST
#undef GROUP
#undef END_GROUP
  // clang-format on

  Cycle& operator[](Cause cause) { return cycles_by_cause[static_cast<size_t>(cause)]; }
  Cycle operator[](Cause cause) const { return cycles_by_cause[static_cast<size_t>(cause)]; }
};

Counters operator+(const Counters& a, const Counters& b);
Counters operator-(const Counters& a, const Counters& b);
bool operator==(const Counters& a, const Counters& b);

// Every counter is a uint64_t, so they can be walked as an array.
using CounterWords = std::array<uint64_t, sizeof(Counters) / sizeof(uint64_t)>;

// Adds what needs no timing: frames, primitives, fragments, samples, uploads and residency.
void count_untimed(const Work& work, Counters& counters);

}  // namespace texsim::board
