#include "texsim/board/modules/back_end.hpp"

#include <bit>
#include <cstring>
#include <utility>
#include <vector>

#include "texsim/board/accumulation.hpp"
#include "texsim/board/blit.hpp"
#include "texsim/datapath/dither.hpp"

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
      uint32_t value = *word++;
      if (surface.narrow_depth) {
        value = datapath::narrow_depth(value >> datapath::kStencilBits) << datapath::kStencilBits;
      }
      stored = (stored & ~mask) | (value & mask);
    }
  }
}

BufferUse buffer_use(const DrawState& draw, bool early_depth) {
  using datapath::Compare;
  using datapath::StencilOp;
  if (!draw.makes_fragments()) return {.colour_buffers = 0, .writes_depth = true};
  const packet::FragmentRegisters& state = draw.registers->fragment;
  const datapath::DepthStencil& tests = state.depth_stencil;
  const bool writes_colour = std::bit_cast<uint32_t>(state.colour_mask) != 0;
  const uint32_t buffers =
      draw.registers->target.buffers & (packet::kFrontBuffer | packet::kBackBuffer);
  // Of several passes, one writes depth and stencil.
  const bool writes_stencil =
      tests.uses_stencil() && tests.stencil_write_mask != 0 && draw.last_pass;
  const bool reads_depth = tests.depth_compare != Compare::kAlways || tests.uses_stencil();
  return {static_cast<uint8_t>(writes_colour ? std::popcount(buffers) : 0), reads_depth,
          (tests.depth_write != 0 && draw.last_pass) ||
              (writes_stencil && tests.on_pass != StencilOp::kKeep),
          writes_stencil && (tests.on_stencil_fail != StencilOp::kKeep ||
                             tests.on_depth_fail != StencilOp::kKeep),
          // The alpha test comes first, and needs the texels.
          early_depth && reads_depth && state.alpha_compare == Compare::kAlways};
}

}  // namespace

BackEnd::BackEnd(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                 const Kernels& kernels, std::function<void(const Picture&)> on_picture,
                 FastForward& fast_forward, WorkLog& log)
    : sc_module(name),
      early_depth_(board.raster.early_depth),
      logs_tests_(early_depth_ || board.framebuffer.memory != config::FramebufferMemory::kIdeal),
      kernels_(kernels),
      on_picture_(std::move(on_picture)),
      fast_forward_(fast_forward),
      log_(log),
      framebuffer_(board.framebuffer) {}

void BackEnd::write(FragmentBatch& batch) {
  const uint32_t id = batch.draw.registers->target.surface;
  Surface& surface = framebuffer_.surface(id);
  const bool logs = logs_tests_ && log_.recording();
  batch.work.surface = {id, surface.width, surface.height};
  batch.work.use = buffer_use(batch.draw, early_depth_ && logs);
  if (!batch.draw.makes_fragments()) return store_depth_stencil(batch, surface);
  // The kernels fill batch.outcome only if the work has somewhere for it to go.
  Outcome* const outcomes = logs ? log_.allocate<Outcome>(batch.count).data() : nullptr;
  batch.work.outcomes = outcomes;
  if (batch.draw.last_pass) {
    draw(batch, surface);
  } else if (logs) {
    test_without_writing(batch, surface);
  }
  if (!logs) return;
  std::memcpy(outcomes, batch.outcome.data(), batch.count);
  if (batch.work.use.tests_early) drop_failed_samples(batch);
}

void BackEnd::draw(FragmentBatch& batch, Surface& surface) {
  const bool watched = fast_forward_.watches(batch.work.surface.id);
  const Outcome* const logged = batch.work.outcomes;
  if (watched) batch.work.outcomes = reinterpret_cast<const Outcome*>(batch.outcome.data());
  kernels_.shade(batch);
  samples_passed_ += kernels_.write(batch, surface);
  batch.work.outcomes = logged;
  if (watched) fast_forward_.drew(batch);
}

// Only a draw's last pass makes the picture, but an earlier one's traffic follows its tests too.
void BackEnd::test_without_writing(FragmentBatch& batch, Surface& surface) {
  packet::Registers harmless = *batch.draw.registers;
  harmless.target.buffers = 0;
  harmless.fragment.alpha_compare = datapath::Compare::kAlways;
  harmless.fragment.depth_stencil.depth_write = 0;
  harmless.fragment.depth_stencil.stencil_write_mask = 0;
  const packet::Registers* const real = std::exchange(batch.draw.registers, &harmless);
  kernels_.write(batch, surface);
  batch.draw.registers = real;
}

void BackEnd::drop_failed_samples(FragmentBatch& batch) {
  for (SampleWork& samples : std::span(batch.work.samples).first(batch.work.tmus)) {
    const std::span counts = log_.allocate<uint8_t>(batch.count);
    for (uint32_t i = 0; i < batch.count; ++i) {
      counts[i] = batch.work.outcomes[i] == Outcome::kPassed ? samples.footprint_counts[i] : 0;
    }
    samples.footprint_counts = counts.data();
  }
}

void BackEnd::run(const Packet& packet) {
  const packet::Registers& registers = packet.registers;
  Surface& target = framebuffer_.surface(registers.target.surface);
  const Box scissored = target.clip(registers.target.scissor);
  switch (packet.opcode) {
    case packet::Opcode::kClear:
      return log_.add(
          ClearWork{scissored.pixels(), clear(target, registers, packet.command<packet::Clear>())});
    case packet::Opcode::kAccumulate: {
      const auto command = packet.command<packet::Accumulate>();
      accumulate(target, registers, command);
      PixelArea area = target.area(registers.target.surface, scissored);
      area.writes = command.op == packet::AccumulateOp::kReturn;
      const bool reads = command.op == packet::AccumulateOp::kLoad ||
                         command.op == packet::AccumulateOp::kAccumulate;
      area.colour_buffers = reads || area.writes ? 1 : 0;
      return log_.add(ReadWork{scissored.pixels(), 0, area});
    }
    case packet::Opcode::kReadSampleCount:
      host.write(packet.command<packet::ReadSampleCount>().host_address,
                 std::as_bytes(std::span(&samples_passed_, 1)));
      return log_.add(ReadWork{0, sizeof(samples_passed_)});
    case packet::Opcode::kReadPixels: return read_pixels(packet.command<packet::ReadPixels>());
    case packet::Opcode::kWritePixels:
      return write_pixels(framebuffer_, packet.command<packet::WritePixels>(), host, log_);
    case packet::Opcode::kBlit: return blit(framebuffer_, packet.command<packet::Blit>(), log_);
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
  log_.add(ReadWork{row.size() * height, bytes.size() * height,
                    framebuffer_.surface(command.surface)
                        .area_read(command.surface, command.buffer, command.area)});
}

void BackEnd::end_frame(const packet::EndFrame& command) {
  Surface& surface = framebuffer_.surface(command.surface);
  if (command.swap != 0) surface.front = surface.back;
  const uint64_t frame = log_.frame();
  if (on_picture_ && fast_forward_.shows_picture()) {
    on_picture_({frame, command.surface, surface.width, surface.height,
                 std::span(surface.front).first(size_t{surface.width} * surface.height),
                 fast_forward_.check_picture(command.surface)});
  }
  log_.add(FrameWork{frame, surface.width, surface.height, command.surface});
}

}  // namespace texsim::board
