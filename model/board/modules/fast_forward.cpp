#include "texsim/board/modules/fast_forward.hpp"

#include "texsim/packet/upload.hpp"

namespace texsim::board {
namespace {

using packet::Opcode;

constexpr packet::Rectangle kEverywhere = {0, 0, packet::kMaxSurfaceSize, packet::kMaxSurfaceSize};

}  // namespace

// There is no default, so that a new packet cannot read the framebuffer unnoticed.
bool FastForward::follow(const Packet& packet) {
  const packet::TargetRegisters& target = packet.registers.target;
  switch (packet.opcode) {
    case Opcode::kDraw:
    case Opcode::kDrawPixels: return !skips(packet);
    case Opcode::kClear:
      windows_[target.surface].clear(packet.registers, packet.command<packet::Clear>());
      break;
    case Opcode::kConfigureSurface: {
      const auto [surface, width, height] = packet.command<packet::ConfigureSurface>();
      windows_[surface].resize(width, height);
      if (width == 0 || height == 0) windows_.erase(surface);
      break;
    }
    case Opcode::kEndFrame:
      if (const auto end = packet.command<packet::EndFrame>(); end.swap != 0) {
        windows_[end.surface].swap();
      }
      break;
    case Opcode::kAccumulate:
      check_read(target.surface, packet.command<packet::Accumulate>().read_buffer, target.scissor);
      break;
    case Opcode::kReadPixels: {
      const auto read = packet.command<packet::ReadPixels>();
      check_read(read.surface, read.buffer, read.area);
      break;
    }
    case Opcode::kBlit: {
      const auto blit = packet.command<packet::Blit>();
      check_read(blit.source_surface, blit.source_buffer, kEverywhere);
      break;
    }
    case Opcode::kUpload: {
      const auto upload = packet.command<packet::Upload>();
      if (upload.source < packet::UploadSource::kColourBuffer) break;
      const bool depth = upload.source == packet::UploadSource::kDepthBuffer;
      check_read(upload.surface, depth ? packet::kDepthStencilBuffer : upload.buffer,
                 {upload.window_x, upload.window_y, static_cast<int32_t>(upload.image.width),
                  static_cast<int32_t>(upload.image.height)});
      break;
    }
    case Opcode::kReadSampleCount:
      if (has_skipped_) throw NeedsSkippedFrames();
      break;
    case Opcode::kSetRegisters:
    case Opcode::kResetStipple:
    case Opcode::kSetTransfer:
    case Opcode::kLoadPixelMap:
    case Opcode::kLoadMemory:
    case Opcode::kSaveMemory:
    case Opcode::kZeroMemory:
    case Opcode::kMark:
    case Opcode::kLoadPalette:
    case Opcode::kWritePixels: break;
  }
  return true;
}

bool FastForward::skips(const Packet& packet) {
  const uint32_t surface = packet.registers.target.surface;
  if (log_.role() != FrameRole::kSkipped || packet::off_screen(surface)) return false;
  windows_[surface].skip(packet.registers, packet.opcode == Opcode::kDrawPixels);
  has_skipped_ = true;
  return true;
}

bool FastForward::watches(uint32_t surface) const {
  const auto window = windows_.find(surface);
  return window != windows_.end() && !window->second.none();
}

void FastForward::drew(const FragmentBatch& batch) {
  if (!windows_[batch.draw.registers->target.surface].draw(batch)) throw NeedsSkippedFrames();
}

uint64_t FastForward::check_picture(uint32_t surface) const {
  if (!watches(surface)) return 0;
  const uint64_t stale = windows_.at(surface).count(packet::kFrontBuffer, kEverywhere);
  if (stale != 0 && exact_pictures_) throw NeedsSkippedFrames();
  return stale;
}

void FastForward::check_read(uint32_t surface, uint32_t buffer,
                             const packet::Rectangle& area) const {
  const StalePixels::Planes planes =
      buffer == packet::kDepthStencilBuffer ? StalePixels::kDepth | StalePixels::kStencil : buffer;
  if (watches(surface) && windows_.at(surface).count(planes, area) != 0) throw NeedsSkippedFrames();
}

}  // namespace texsim::board
