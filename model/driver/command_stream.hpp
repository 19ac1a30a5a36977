#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "texsim/config/board_config.hpp"
#include "texsim/packet/command_buffer.hpp"

namespace texsim::driver {

// Writes packets into command buffers and submits them as they fill.
class CommandStream {
 public:
  CommandStream(const config::BoardConfig& board, packet::BoardLink& link);

  // Labels the packets that follow. Costs nothing until one is written.
  void set_call(uint64_t call) { call_ = static_cast<uint32_t>(call); }
  uint32_t call() const { return call_; }

  // Everything is drawn this many times as large as it is asked for. Set it before any packet.
  void set_scale(float scale) { scale_ = scale; }
  float scale() const { return scale_; }

  // Sends the registers that differ from what the board holds.
  void set_registers(const packet::Registers& registers);
  const packet::Registers& registers() const { return registers_; }

  // Consecutive primitives of one kind and format share a packet.
  void point(packet::VertexFormat format, const packet::Vertex& a);
  void line(packet::VertexFormat format, const packet::Vertex& a, const packet::Vertex& b);
  void triangle(packet::VertexFormat format, const packet::Vertex& a, const packet::Vertex& b,
                const packet::Vertex& c);

  // Names the frames in whose windows the board will draw nothing. Set it before any packet.
  void set_skipped_frames(std::function<bool(uint64_t frame)> skips);
  bool skips_next_frame() const { return skips_ && skips_(frame_ + 1); }
  bool skips_draws_in(const packet::TargetRegisters& target) const {
    return skipping_ && !packet::off_screen(target.surface);
  }
  // Of a draw that it skips the board needs only the registers, so one primitive stands for all.
  bool needs_primitives() const {
    return !skips_draws_in(registers_.target) || vertex_words_.empty();
  }

  // Gives the bytes a host address that holds for the next command only. The board may use them
  // at any time until finish() returns, so until then the host must leave them alone.
  uint32_t map(packet::HostBytes bytes);

  template <class Command>
  void send(packet::Opcode opcode, const Command& command, std::span<const uint32_t> tail = {}) {
    begin_packet();
    packet::append_packet(buffer_.words, opcode, command, tail);
    end_packet(opcode);
  }
  template <class Command>
  void send(const Command& command, std::span<const uint32_t> tail = {}) {
    send(Command::kOpcode, command, tail);
  }

  void flush();
  // Flushes, then waits for the board.
  void finish();

 private:
  uint32_t* add_primitive(packet::Primitive primitive, packet::VertexFormat format);
  void close_draw();
  void mark(uint32_t call);
  void begin_packet();
  void end_packet(packet::Opcode opcode);
  void submit_if_full();

  packet::BoardLink& link_;
  uint32_t tmu_count_;
  packet::CommandBuffer buffer_;
  uint32_t mapped_bytes_ = 0;
  float scale_ = 1;
  packet::Registers registers_;  // as they were asked for
  packet::Registers held_;       // by the board, at its scale
  uint32_t call_ = 0;
  uint32_t marked_call_ = 0;

  std::function<bool(uint64_t frame)> skips_;
  uint64_t frame_ = 0;
  bool skipping_ = false;

  packet::Draw draw_;
  uint32_t draw_call_ = 0;
  packet::VertexCodec codec_;
  std::vector<uint32_t> vertex_words_;  // of the draw that is still open
};

}  // namespace texsim::driver
