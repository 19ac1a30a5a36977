#include "texsim/board/timing/memory/framebuffer_map.hpp"

#include "texsim/config/board_shape.hpp"
#include "texsim/packet/registers.hpp"

namespace texsim::board {

FramebufferMap::FramebufferMap(const config::BoardConfig& board)
    : board_(board), map_(board.memory), used_(board.memory.banks) {}

const FramebufferMap::Buffers& FramebufferMap::buffers(const SurfaceShape& surface) {
  const auto [entry, is_new] = surfaces_.try_emplace({surface.id, surface.width, surface.height});
  if (!is_new) return entry->second;
  const auto bank = [](config::BufferBank choice, uint32_t other) {
    return choice == config::BufferBank::kSame ? 0 : other;
  };
  const bool off_screen = packet::off_screen(surface.id);
  const uint32_t colour_bytes = off_screen ? sizeof(uint32_t) : config::colour_bytes(board_);
  const uint32_t depth_bytes = off_screen ? sizeof(uint32_t) : config::depth_bytes(board_);
  Buffers& buffers = entry->second;
  buffers.depth_bytes = depth_bytes;
  if (board_.framebuffer.layout == config::FramebufferLayout::kInterleaved) {
    buffers.colour = buffers.depth = place(surface, colour_bytes + depth_bytes, 0);
  } else {
    buffers.colour = place(surface, colour_bytes, 0);
    buffers.depth =
        place(surface, depth_bytes, bank(board_.framebuffer.depth_bank, board_.memory.banks / 2));
  }
  if (off_screen) return buffers;
  buffers.shown = place(surface, colour_bytes, bank(board_.display.bank, 1) % board_.memory.banks);
  return buffers;
}

// The buffer begins `bank` banks away from a colour buffer. Only banks and pages matter to timing,
// so surfaces that come and go may wrap round the memory.
PixelBuffer FramebufferMap::place(const SurfaceShape& surface, uint32_t pixel_bytes,
                                  uint32_t bank) {
  const config::BoardConfig::Memory& memory = board_.memory;
  PixelBuffer buffer{Address(), pixel_bytes, 0, surface.width * pixel_bytes};
  if (board_.framebuffer.layout != config::FramebufferLayout::kLinear) {
    const uint32_t strip_bytes = kStripPixels * pixel_bytes;
    buffer.rows_log2 =
        std::bit_width(std::max(memory.page * memory.channels / strip_bytes, 1U)) - 1;
    buffer.band_bytes = (divide_up(surface.width, kStripPixels) * strip_bytes) << buffer.rows_log2;
  }
  const uint64_t bytes = divide_up(surface.height, 1U << buffer.rows_log2) * buffer.band_bytes;

  const bool contiguous = memory.mapping == config::BankMapping::kContiguous;
  const uint64_t stride = map_.bank_stride();
  const uint64_t unit = contiguous ? memory.page * memory.channels : stride * memory.banks;
  uint64_t& used = used_[contiguous ? bank : 0];
  used += divide_up(bytes + (contiguous ? 0 : bank * stride), unit) * unit;
  const uint64_t top = divide_up(memory.size, unit) * unit;
  const uint64_t below_top = contiguous ? used + bank * stride : used - bank * stride;
  buffer.base = Address((top - below_top % top) % top);
  return buffer;
}

}  // namespace texsim::board
