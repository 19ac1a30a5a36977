// These loops have no branches, so that the compiler makes vector code of them. Highway includes
// this file again for each instruction set.
#include "texsim/board/kernels/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "texsim/board/timing/cache/group_reads.cpp"

#include "texsim/board/timing/cache/group_reads.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {
namespace {

// Rows begin with this much padding, so that a fragment can look back at those before it, and
// their loops run on to a multiple of it.
constexpr size_t kMargin = 16;
constexpr uint32_t kNothing = ~0U;
// A tally holds a count of texels for each of eight banks, in four bits each.
constexpr uint32_t kTallyBits = 4;
constexpr uint32_t kEvenBanks = 0x0F0F0F0F;

constexpr uint32_t ones_if(bool condition) { return 0U - condition; }

class GroupReads {
 public:
  GroupReads(const SetIndex& index, const SampleWork& samples, uint32_t first,
             std::span<const uint16_t> group_of)
      : index_(index), samples_(samples), first_(first), count_(group_of.size()) {
    for (Row* row : {&group_, &tally_, &address_[0], &address_[1], &address_[2], &address_[3]}) {
      std::fill_n(row->begin(), kMargin, kNothing);
      std::fill_n(row->begin() + kMargin + count_, kMargin, kNothing);
    }
    for (size_t i = 0; i < count_; ++i) group_[kMargin + i] = group_of[i];
    for (size_t i = kMargin; i < end(); ++i) cycles_[i] = 0;
  }

  void time(uint32_t together, uint16_t* cycles) {
    uint8_t footprints = 0;
    for (size_t i = 0; i < count_; ++i) {
      footprints = std::max(footprints, samples_.footprint_counts[first_ + i]);
    }
    for (uint32_t footprint = 0; footprint < footprints; ++footprint) {
      load(footprint);
      index_.banks_words() ? find_word_banks() : find_banks();
      for (size_t back = 1; back < together; ++back) drop_texels_read_by(back);
      add_busiest_bank(together);
    }
    const uint32_t turns = index_.banks_words() ? words_from_a_bank() : 1;
    for (size_t i = 0; i < count_; ++i) cycles[i] = turns * cycles_[kMargin + i];
  }

 private:
  using Row = std::array<uint32_t, kMargin + kMostGroupReads + kMargin>;

  size_t end() const { return kMargin + (count_ + kMargin - 1) / kMargin * kMargin; }

  void load(uint32_t footprint) {
    const uint8_t* HWY_RESTRICT counts = samples_.footprint_counts + first_;
    const uint32_t unit_log2 = index_.banks_words() ? SetIndex::kWordLog2 : 0;
    for (size_t i = 0; i < count_; ++i) tally_[kMargin + i] = ones_if(footprint >= counts[i]);
    for (size_t corner = 0; corner < kCorners; ++corner) {
      const uint32_t* HWY_RESTRICT from = samples_.corner(footprint, corner) + first_;
      for (size_t i = 0; i < count_; ++i) {
        address_[corner][kMargin + i] = (from[i] >> unit_log2) | tally_[kMargin + i];
      }
    }
  }

  uint32_t element_words() const {
    return std::max(samples_.element_bytes >> SetIndex::kWordLog2, 1U);
  }

  // The bits of a bank's number that differ among the words of one element.
  uint32_t banks_of_an_element() const {
    uint32_t bits = 0;
    for (uint32_t word = 1; word < element_words(); ++word) bits |= index_.word_bank(word);
    return bits;
  }

  uint32_t words_from_a_bank() const {
    return element_words() >> std::popcount(banks_of_an_element());
  }

  // Two wide elements use the same banks or none in common, so the lowest stands for them all.
  void find_word_banks() {
    const uint32_t lowest = ~banks_of_an_element();
    for (size_t corner = 0; corner < kCorners; ++corner) {
      for (size_t i = kMargin; i < end(); ++i) {
        texel_[corner][i] = 1U << (kTallyBits * (index_.word_bank(address_[corner][i]) & lowest));
      }
    }
  }

  // Returns whether a fragment reads a level whose tiles are too small for the quick rule.
  bool find_levels() {
    uint32_t lowest = kNothing;
    uint32_t past_highest = 0;  // kNothing wraps round to 0
    for (size_t i = kMargin; i < end(); ++i) {
      lowest = std::min(lowest, address_[0][i]);
      past_highest = std::max(past_highest, address_[0][i] + 1);
      level_address_[i] = 0;
      tile_log2_[i] = SetIndex::kLeastQuickTileLog2;
    }
    bool small_tiles = false;
    for (const StoredLevel level : samples_.stored) {
      if (level.address >= past_highest || level.address + level.bytes <= lowest) continue;
      small_tiles |= level.tile_log2 < SetIndex::kLeastQuickTileLog2;
      for (size_t i = kMargin; i < end(); ++i) {
        const uint32_t held = ones_if(level.holds(address_[0][i]));
        level_address_[i] ^= (level_address_[i] ^ level.address) & held;
        tile_log2_[i] ^= (tile_log2_[i] ^ level.tile_log2) & held;
      }
    }
    return small_tiles;
  }

  // Each corner's texel becomes a tally of one.
  void find_banks() {
    const bool small_tiles = find_levels();
    const uint32_t element_log2 = std::countr_zero(samples_.element_bytes);
    const auto element = [&](size_t corner, size_t i) {
      return (address_[corner][i] - level_address_[i]) >> element_log2;
    };
    for (size_t corner = 0; corner < kCorners; ++corner) {
      for (size_t i = kMargin; i < end(); ++i) {
        texel_[corner][i] =
            1U << (kTallyBits * index_.quick_bank(tile_log2_[i], element(corner, i)));
      }
    }
    for (size_t i = kMargin; small_tiles && i < end(); ++i) {
      if (tile_log2_[i] >= SetIndex::kLeastQuickTileLog2) continue;
      const StoredLevel& level = *samples_.level_holding(address_[0][i]);
      for (size_t corner = 0; corner < kCorners; ++corner) {
        texel_[corner][i] = 1U << (kTallyBits * index_.bank(level, element(corner, i)));
      }
    }
  }

  // A texel that the fragment `back` places earlier in the group reads is not read again.
  void drop_texels_read_by(size_t back) {
    for (size_t i = kMargin; i < end(); ++i) {
      const uint32_t together = ones_if(group_[i] == group_[i - back]);
      for (size_t corner = 0; corner < kCorners; ++corner) {
        uint32_t shared = 0;
        for (const Row& earlier : address_)
          shared |= ones_if(address_[corner][i] == earlier[i - back]);
        texel_[corner][i] &= ~(shared & together);
      }
    }
  }

  void add_busiest_bank(uint32_t together) {
    for (size_t i = kMargin; i < end(); ++i) {
      const uint32_t a = address_[0][i];
      const uint32_t b = address_[1][i];
      const uint32_t c = address_[2][i];
      const uint32_t d = address_[3][i];
      tally_[i] = (texel_[0][i] & ones_if(a != kNothing)) + (texel_[1][i] & ones_if(b != a)) +
                  (texel_[2][i] & ones_if(c != a) & ones_if(c != b)) +
                  (texel_[3][i] & ones_if(d != a) & ones_if(d != b) & ones_if(d != c));
      even_banks_[i] = odd_banks_[i] = 0;
    }
    // A group's counts can pass four bits, so they get a byte each.
    for (size_t back = 0; back < together; ++back) {
      for (size_t i = kMargin; i < end(); ++i) {
        const uint32_t tally = tally_[i - back] & ones_if(group_[i] == group_[i - back]);
        even_banks_[i] += tally & kEvenBanks;
        odd_banks_[i] += (tally >> kTallyBits) & kEvenBanks;
      }
    }
    for (size_t i = kMargin; i < end(); ++i) {
      uint32_t most = 0;
      for (uint32_t shift = 0; shift < 32; shift += 8) {
        most = std::max(most, (even_banks_[i] >> shift) & 0xFF);
        most = std::max(most, (odd_banks_[i] >> shift) & 0xFF);
      }
      cycles_[i] += most;
    }
  }

  const SetIndex index_;
  const SampleWork& samples_;
  const size_t first_;
  const size_t count_;

  alignas(64) Row group_;
  std::array<Row, kCorners> address_;  // of texels or words; kNothing if there is no footprint
  Row level_address_;
  Row tile_log2_;
  std::array<Row, kCorners> texel_;
  Row tally_;
  Row even_banks_;
  Row odd_banks_;
  Row cycles_;
};

void time_reads(const SetIndex& index, const SampleWork& samples, uint32_t first,
                std::span<const uint16_t> group_of, uint32_t together, uint16_t* cycles) {
  GroupReads(index, samples, first, group_of).time(together, cycles);
}

}  // namespace
}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texsim::board {

HWY_EXPORT(time_reads);

void time_group_reads(const SetIndex& index, const SampleWork& samples, uint32_t first,
                      std::span<const uint16_t> group_of, uint32_t together, uint16_t* cycles) {
  HWY_DYNAMIC_DISPATCH(time_reads)(index, samples, first, group_of, together, cycles);
}

}  // namespace texsim::board
#endif
