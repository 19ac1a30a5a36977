#include "texsim/board/timing/stages/upload.hpp"

#include <algorithm>

#include "texsim/board/timing/extra_stages.hpp"

namespace texsim::board::stage {
namespace {

// The FIFO takes this many bytes in a cycle, however fast the bus is.
constexpr uint32_t kFifoBytesPerCycle = 16;
constexpr uint32_t kCopiedPixelBytes = 4;
// What the pipeline has beside the converter: the combiner, its register and the queue.
constexpr Cycle kWriterCycles = 3;

// Writes to host memory skip the controller's queue.
Cycle pipeline_cycles(const config::BoardConfig& board) {
  const bool pulls = board.memory.organisation == config::Organisation::kPull;
  return Upload::kPipelineDepth + extra_stages(board).of_pixel() - (pulls ? 1 : 0);
}

}  // namespace

Upload::Upload(const config::BoardConfig& board, BusTiming& bus, TexturePort& textures,
               Arbiter& memory, Timeline& timeline)
    : board_(board),
      bus_(bus),
      timeline_(timeline),
      writes_(board, pipeline_cycles(board) - kWriterCycles, textures, memory),
      burst_slot_free_(board.dma.fifo_bursts) {}

void Upload::run(const UploadWork& row) {
  if (row.first) {
    timeline_.spend(kStartCycles + extra_stages(board_).upload_start, Cause::kUploadConvert);
    std::fill(burst_slot_free_.begin(), burst_slot_free_.end(), timeline_.now());
    copy_address_ = row.host_address;
  }

  UploadWork read = row;
  if (row.source == UploadWork::Source::kFramebuffer) {
    read.host_address = copy_address_;
    read.host_bytes = row.addresses.size() * kCopiedPixelBytes;
    read.source_bits = 8 * kCopiedPixelBytes;
    copy_address_ += read.host_bytes;
  }
  unpack(read);

  if (row.last) {
    const Cycle written = writes_.finish();
    timeline_.spend(pipeline_cycles(board_), Cause::kUploadConvert);
    timeline_.wait_until(written, Cause::kUploadMemory);
  }
}

uint32_t Upload::interval(UploadWork::Source source) const {
  switch (source) {
    case UploadWork::Source::kPixels:
      return std::max(board_.dma.cycles_per_pixel, board_.converter.cycles_per_texel);
    case UploadWork::Source::kFramebuffer:
      return std::max(board_.backend.cycles_per_pixel, board_.converter.cycles_per_texel);
    case UploadWork::Source::kStoredBytes: break;
  }
  return 1;
}

[[gnu::flatten]] void Upload::unpack(const UploadWork& row) {
  const uint32_t cycles_per_element = interval(row.source);
  const uint32_t burst = board_.bus.burst;
  uint64_t bits_needed = row.first_bit;
  uint32_t bytes_read = 0;
  for (const uint32_t& address : row.addresses) {
    bits_needed += row.source_bits;
    const uint32_t read_before = bytes_read;
    while (uint64_t{bytes_read} * 8 < bits_needed && bytes_read < row.host_bytes) {
      // The unpacker opens one burst in a cycle.
      if (bytes_read != read_before) timeline_.spend(1, Cause::kUploadBus);
      const uint32_t to_boundary = burst - ((row.host_address + bytes_read) & (burst - 1));
      const uint32_t bytes = std::min(to_boundary, row.host_bytes - bytes_read);
      read_burst(bytes, row.source != UploadWork::Source::kFramebuffer);
      bytes_read += bytes;
    }
    timeline_.wait_until(pixel_taken_, Cause::kUploadMemory);
    pixel_taken_ = writes_.convert(Address(address), Bytes(row.element_bytes), timeline_.now() + 1);
    // A slow unpacker rests between pixels, so not after the last.
    const bool last = row.last && &address == &row.addresses.back();
    timeline_.spend(last ? 1 : cycles_per_element, Cause::kUploadConvert);
  }
}

// The unpacker has used up one burst and needs the next, which was asked for when a slot was free.
// The host's bytes are usable once the burst is whole, and the framebuffer's as they come.
void Upload::read_burst(uint32_t bytes, bool crosses_bus) {
  burst_slot_free_[burst_slot_] = timeline_.now();
  if (crosses_bus) bus_.ask_ahead(burst_slot_free_.size(), timeline_.now());
  burst_slot_ = (burst_slot_ + 1) % burst_slot_free_.size();
  const Cycle asked = burst_slot_free_[burst_slot_];
  const Cycle first_bytes = std::max(asked + 1, fifo_written_);
  fifo_written_ = first_bytes + divide_up(bytes, kFifoBytesPerCycle);
  if (!crosses_bus) return timeline_.wait_until(first_bytes + 1, Cause::kUploadConvert);
  fifo_written_ = std::max(fifo_written_, bus_.burst(bytes, asked));
  timeline_.wait_until(fifo_written_, Cause::kUploadBus);
}

}  // namespace texsim::board::stage
