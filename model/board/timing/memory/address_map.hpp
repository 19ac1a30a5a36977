#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "texsim/board/timing/units.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Which channel, bank and page of a DRAM an address lies in.
class AddressMap {
 public:
  struct Place {
    uint32_t channel;
    uint32_t bank;
    uint32_t page;
    uint32_t offset;  // in the page
    uint32_t room;    // the bytes from here that stay in this channel and page
  };

  explicit AddressMap(const config::BoardConfig::Memory& memory)
      : mapping_(memory.mapping),
        channel_bits_(memory.per_tmu ? 0 : std::countr_zero(memory.channels)),
        bank_bits_(std::countr_zero(memory.banks)),
        page_bits_(std::countr_zero(memory.page)),
        stripe_bits_(channel_bits_ == 0 ? page_bits_ : std::min(page_bits_, kStripeBits)),
        pages_in_a_bank_(std::max(memory.size >> (channel_bits_ + bank_bits_ + page_bits_), 1U)) {}

  Place place(Address address) const {
    const uint32_t stripe = address.value >> stripe_bits_;
    const uint32_t in_stripe = low(address.value, stripe_bits_);
    const uint32_t in_channel = ((stripe >> channel_bits_) << stripe_bits_) + in_stripe;
    const uint32_t page = in_channel >> page_bits_;
    return {low(stripe, channel_bits_), bank_of(page), page, low(in_channel, page_bits_),
            (1U << stripe_bits_) - in_stripe};
  }

  // From an address to the same place in the next bank.
  uint32_t bank_stride() const {
    const bool contiguous = mapping_ == config::BankMapping::kContiguous;
    return (contiguous ? pages_in_a_bank_ : 1) << (channel_bits_ + page_bits_);
  }

 private:
  // Channels take turns every 256 bytes.
  static constexpr uint32_t kStripeBits = 8;

  static uint32_t low(uint32_t value, uint32_t bits) { return value & ((1U << bits) - 1); }

  uint32_t bank_of(uint32_t page) const {
    if (mapping_ == config::BankMapping::kContiguous) page /= pages_in_a_bank_;
    if (mapping_ == config::BankMapping::kXor && bank_bits_ != 0) {
      for (uint32_t above = page >> bank_bits_; above != 0; above >>= bank_bits_) page ^= above;
    }
    return low(page, bank_bits_);
  }

  config::BankMapping mapping_;
  uint32_t channel_bits_;
  uint32_t bank_bits_;
  uint32_t page_bits_;
  uint32_t stripe_bits_;
  uint32_t pages_in_a_bank_;
};

}  // namespace texsim::board
