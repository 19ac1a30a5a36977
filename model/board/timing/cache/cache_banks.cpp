#include "texsim/board/timing/cache/cache_banks.hpp"

#include <algorithm>
#include <bit>

#include "texsim/board/timing/cache/group_reads.hpp"
#include "texsim/board/timing/units.hpp"

namespace texsim::board {
namespace {

constexpr uint32_t kMostBanks = 8;
constexpr uint32_t kMostPipelines = 8;
constexpr uint32_t kBankWordBytes = 1U << SetIndex::kWordLog2;
constexpr uint32_t kMostElementWords = 4;

uint32_t fill_cycles_of(const config::BoardConfig& board, uint32_t banks) {
  if (board.memory.interleaved) return 0;
  return banks == 0 ? 1 : divide_up(board.cache.line, banks * kBankWordBytes);
}

}  // namespace

CacheBanks::CacheBanks(const config::BoardConfig& board)
    : index_(board),
      banks_(board.cache.size == 0 ? 0 : board.cache.banks),
      fill_cycles_(fill_cycles_of(board, banks_)),
      holds_texels_(board.cache.holds == config::CacheContents::kTexels) {}

// A footprint's corners differ in parity, unless it wraps round a side of odd length.
bool CacheBanks::may_conflict(const SampleWork& samples, uint32_t together) const {
  if (ideal()) return false;
  return banks_ < kCorners || together > 1 || index_.banks_words() ||
         std::any_of(samples.stored.begin(), samples.stored.end(),
                     [](const StoredLevel& level) { return level.has_odd_side; });
}

uint32_t CacheBanks::read_cycles(const SampleWork& samples, uint32_t first, uint32_t count) const {
  const uint8_t* counts = samples.footprint_counts + first;
  const uint32_t footprints = *std::max_element(counts, counts + count);
  // The log names a decoded block and not its texels, so each footprint is taken to need four.
  if (holds_texels_ && samples.compressed) return footprints * divide_up(kCorners * count, banks_);
  uint32_t cycles = 0;
  for (uint32_t index = 0; index < footprints; ++index) {
    cycles += footprint_cycles(samples, index, first, count);
  }
  return cycles;
}

void CacheBanks::read_cycles(const SampleWork& samples, std::span<const uint16_t> group_of,
                             uint32_t together, std::span<uint16_t> cycles) const {
  const auto start_of_group = [&](uint32_t fragment) {
    while (together > 1 && fragment > 0 && group_of[fragment - 1] == group_of[fragment]) --fragment;
    return fragment;
  };
  if (holds_texels_ && samples.compressed) {
    for (uint32_t fragment = 0; fragment < group_of.size(); ++fragment) {
      const uint32_t first = start_of_group(fragment);
      cycles[fragment] = read_cycles(samples, first, fragment + 1 - first);
    }
    return;
  }
  for (uint32_t first = 0, end = 0; first < group_of.size(); first = end) {
    end = first + kMostGroupReads;
    end = end < group_of.size() ? start_of_group(end) : group_of.size();
    time_group_reads(index_, samples, first, group_of.subspan(first, end - first), together,
                     &cycles[first]);
  }
}

// The bank that must give the most distinct texels, or words, sets the time.
uint32_t CacheBanks::footprint_cycles(const SampleWork& samples, uint32_t index, uint32_t first,
                                      uint32_t count) const {
  const uint32_t element_log2 = std::countr_zero(samples.element_bytes);
  std::array<uint32_t, kCorners * kMostPipelines * kMostElementWords> units;
  std::array<uint8_t, kMostBanks> units_from = {};
  auto units_end = units.begin();
  const auto read = [&](uint32_t unit, uint32_t bank) {
    if (std::find(units.begin(), units_end, unit) != units_end) return;
    *units_end++ = unit;
    ++units_from[bank];
  };
  for (uint32_t fragment = first; fragment < first + count; ++fragment) {
    if (index >= samples.footprint_counts[fragment]) continue;
    const datapath::Footprint footprint = samples.footprint(fragment, index);
    const StoredLevel& level = *samples.level_holding(footprint[0]);
    for (const uint32_t address : footprint) {
      if (!index_.banks_words()) {
        read(address, index_.bank(level, (address - level.address) >> element_log2));
        continue;
      }
      const uint32_t last = (address + samples.element_bytes - 1) / kBankWordBytes;
      for (uint32_t word = address / kBankWordBytes; word <= last; ++word) {
        read(word, index_.word_bank(word));
      }
    }
  }
  return *std::max_element(units_from.begin(), units_from.end());
}

}  // namespace texsim::board
