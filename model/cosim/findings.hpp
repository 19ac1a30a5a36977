#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace texsim::cosim {

// The blocks that are compared, each path in the order of its data.
enum class Block {
  kDmaUnpack,
  kConverter,
  kTexelWriter,
  kMemoryController,
  kAddress,
  kCache,
  kFilter,
  kTop
};

inline constexpr std::array<std::string_view, 8> kBlockNames = {
    "dma_unpack", "converter", "texel_writer", "memory_controller",
    "address",    "cache",     "filter",       "texture_unit"};

inline std::string_view name_of(Block block) { return kBlockNames[static_cast<size_t>(block)]; }

class BlockSet {
 public:
  // Names of blocks, or "upload", "tmu" or "all", between commas. Throws io::InputError.
  static BlockSet parse(std::string_view text);

  bool has(Block block) const { return blocks_[static_cast<size_t>(block)]; }
  std::vector<std::string_view> names() const;

 private:
  std::bitset<static_cast<size_t>(Block::kTop)> blocks_;
};

struct Mismatch {
  Block block = Block::kTop;
  std::string what;
  std::string inputs;
  std::string model;
  std::string rtl;
  uint64_t frame = 0;
  uint32_t call = 0;
  uint64_t cycle = 0;  // since reset, as in the waves
};

// The RTL hung, failed an assertion or broke a protocol, so it cannot go on.
class RtlStopped : public std::runtime_error {
 public:
  RtlStopped(Block block, const std::string& cause) : std::runtime_error(cause), block(block) {}
  Block block;
};

// By how much the model's cycles exceed the RTL's, in percent of those.
double cycle_error_percent(uint64_t model_cycles, uint64_t rtl_cycles);

// What a co-simulation found.
struct Findings {
  struct Compared {
    uint64_t samples = 0;
    uint64_t footprints = 0;
    uint64_t lookups = 0;
    uint64_t misses = 0;
    uint64_t uploads = 0;
    uint64_t elements = 0;
    uint64_t converted_elements = 0;  // the others pass the converter unchanged
    uint64_t bytes_written = 0;
  } compared;

  // Work that the model did alone, by kind.
  std::map<std::string, uint64_t> bypassed;

  std::array<uint64_t, kBlockNames.size()> mismatches_by_block = {};
  std::optional<Mismatch> first_mismatch;
  std::string stopped;  // why the RTL did not reach the end

  uint64_t rtl_cycles = 0;
  uint64_t untimed_cycles = 0;         // clocked for work that the model gives no time
  std::vector<uint64_t> frame_cycles;  // of each finished frame

  uint64_t mismatches() const;

  // `describe` returns a Mismatch. Only the first needs its text.
  template <class Describe>
  void add_mismatch(Block block, Describe&& describe) {
    ++mismatches_by_block[static_cast<size_t>(block)];
    if (first_mismatch) return;
    first_mismatch = describe();
    first_mismatch->block = block;
  }
};

}  // namespace texsim::cosim
