#include "texsim/board/modules/back_end.hpp"

#include <utility>
#include <vector>

#include "texsim/board/accumulation.hpp"

namespace texsim::board {
namespace {

constexpr int32_t kMaxReadSide = 1 << 16;

// Stencil and depth-stencil images pass no test.
void store_depth_stencil(const FragmentBatch& batch, Surface& surface) {
  const datapath::DepthStencil& state = batch.draw.registers->fragment.depth_stencil;
  const bool with_depth = batch.draw.word == FragmentWord::kDepthStencil && state.depth_write != 0;
  const uint32_t mask = (state.stencil_write_mask & datapath::kStencilMask) |
                        (with_depth ? ~datapath::kStencilMask : 0);
  const uint32_t* word = batch.word.data();
  for (const Span& span : batch.spans) {
    for (uint32_t& stored :
         std::span(surface.depth_stencil).subspan(surface.index(span.x, span.y), span.fragments)) {
      stored = (stored & ~mask) | (*word++ & mask);
    }
  }
}

}  // namespace

BackEnd::BackEnd(const sc_core::sc_module_name& name, const Kernels& kernels,
                 std::function<void(const Picture&)> on_picture, WorkLog& log)
    : sc_module(name), kernels_(kernels), on_picture_(std::move(on_picture)), log_(log) {}

void BackEnd::write(FragmentBatch& batch) {
  if (!batch.draw.last_pass) return;
  Surface& surface = framebuffer_.surface(batch.draw.registers->target.surface);
  if (!batch.draw.makes_fragments()) return store_depth_stencil(batch, surface);
  kernels_.shade(batch);
  samples_passed_ += kernels_.write(batch, surface);
}

void BackEnd::run(const Packet& packet) {
  const packet::Registers& registers = packet.registers;
  Surface& target = framebuffer_.surface(registers.target.surface);
  const uint64_t scissored = target.clip(registers.target.scissor).pixels();
  switch (packet.opcode) {
    case packet::Opcode::kClear:
      clear(target, registers, packet.command<packet::Clear>());
      return log_.add(ClearWork{scissored});
    case packet::Opcode::kAccumulate:
      accumulate(target, registers, packet.command<packet::Accumulate>());
      return log_.add(ReadWork{scissored, 0});
    case packet::Opcode::kReadSampleCount:
      host.write(packet.command<packet::ReadSampleCount>().host_address,
                 std::as_bytes(std::span(&samples_passed_, 1)));
      return log_.add(ReadWork{0, sizeof(samples_passed_)});
    case packet::Opcode::kReadPixels: return read_pixels(packet.command<packet::ReadPixels>());
    case packet::Opcode::kEndFrame: return end_frame(packet.command<packet::EndFrame>());
    default: return framebuffer_.configure(packet.command<packet::ConfigureSurface>());
  }
}

void BackEnd::read_pixels(const packet::ReadPixels& command) {
  const auto [x, y, width, height] = command.area;
  require(std::min(width, height) >= 0 && std::max(width, height) <= kMaxReadSide,
          "a read-back's size is negative or over 65536");
  std::vector<uint32_t> row(width);
  const std::span bytes = std::as_bytes(std::span(row));
  for (int64_t i = 0; i < height; ++i) {
    framebuffer_.surface(command.surface).read_row(command.buffer, x, y + i, row);
    host.write(command.host_address + i * bytes.size(), bytes);
  }
  log_.add(ReadWork{row.size() * height, bytes.size() * height});
}

void BackEnd::end_frame(const packet::EndFrame& command) {
  Surface& surface = framebuffer_.surface(command.surface);
  if (command.swap != 0) surface.front = surface.back;
  const uint64_t frame = log_.frame();
  if (on_picture_) {
    on_picture_({frame, command.surface, surface.width, surface.height,
                 std::span(surface.front).first(size_t{surface.width} * surface.height)});
  }
  log_.add(FrameWork{frame, surface.width, surface.height});
}

}  // namespace texsim::board
