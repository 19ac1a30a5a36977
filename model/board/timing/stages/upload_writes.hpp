#pragma once

#include <array>
#include <cstdint>
#include <deque>

#include "texsim/board/timing/memory/texture_port.hpp"

namespace texsim::board::stage {

// An upload from its unpacked pixels on. Successive elements that fall in one memory burst become
// one write. While a write has nowhere to wait, the whole converter stands still.
//
//   unpacker ─▶ converter ─▶ combiner ─▶ its register ─▶ the controller's queue ─▶ memory
class UploadWrites {
 public:
  // In the combiner's register and the controller's queue.
  static constexpr uint32_t kWaitingWrites = 5;

  UploadWrites(const config::BoardConfig& board, Cycle converter_cycles, TexturePort& textures,
               Arbiter& memory);

  // A pixel is offered from cycle `offered`. Returns the cycle in which the converter takes it.
  Cycle convert(Address address, Bytes bytes, Cycle offered);
  // After the last pixel. Returns when every write has ended.
  Cycle finish();

 private:
  struct Stall {
    Cycle begin;
    Cycle end;
  };

  void write_gathered(Cycle cycles_after_taken);

  Bytes burst_;
  uint32_t part_log2_;
  Cycle converter_cycles_;
  TexturePort& textures_;
  Arbiter& memory_;

  Request gathered_;
  Cycle taken_ = 0;           // the latest pixel entered the converter
  std::deque<Stall> stalls_;  // that the pixels ahead of it have yet to cause
  std::array<Answer, kWaitingWrites> waiting_;
  size_t issued_ = 0;
};

}  // namespace texsim::board::stage
