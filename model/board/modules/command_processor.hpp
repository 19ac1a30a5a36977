#pragma once

#include <span>

#include "texsim/board/modules/fast_forward.hpp"
#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/work_log.hpp"

namespace texsim::board {

// Holds the registers and hands each other packet to the module that runs it.
class CommandProcessor : public sc_core::sc_module {
 public:
  Inlet<std::span<const uint32_t>> packets{"packets", [this](auto& words) { run(words); }};
  Outlet<Packet> to_rasteriser{"to_rasteriser"};
  Outlet<Packet> to_back_end{"to_back_end"};
  Outlet<Packet> to_dma{"to_dma"};
  Outlet<Packet> to_converter{"to_converter"};

  CommandProcessor(const sc_core::sc_module_name& name, FastForward& fast_forward, WorkLog& log)
      : sc_module(name), fast_forward_(fast_forward), log_(log) {}

 private:
  void run(std::span<const uint32_t> words);
  void settle_probe();
  void set_registers(const Packet& packet);
  void load_palette(const Packet& packet);
  void check_registers();

  FastForward& fast_forward_;
  WorkLog& log_;
  packet::Registers registers_;
  std::array<datapath::Palette, packet::kTextureStages> palettes_ = {};
  bool registers_checked_ = true;
  uint32_t call_ = 0;
};

}  // namespace texsim::board
