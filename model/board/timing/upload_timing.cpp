#include "texsim/board/timing/upload_timing.hpp"

#include <algorithm>

namespace texsim::board {

UploadTiming::UploadTiming(const config::BoardConfig& board, BusTiming& bus, MemoryPort& memory,
                           Counters& counters)
    : board_(board),
      write_unit_(board.memory.width * board.memory.burst),
      bus_(bus),
      memory_(memory),
      timeline_(counters),
      burst_slot_free_(board.dma.fifo_bursts) {}

void UploadTiming::run(const UploadWork& row) {
  if (row.first) {
    timeline_.spend(kStartCycles, Cause::kUploadConvert);
    std::fill(burst_slot_free_.begin(), burst_slot_free_.end(), timeline_.now());
  }

  const uint32_t cycles_per_element = interval(row.source);
  const uint32_t burst = board_.bus.burst;
  uint64_t bits_needed = row.first_bit;
  uint32_t bytes_read = 0;
  for (const uint32_t address : row.addresses) {
    bits_needed += row.source_bits;
    while (uint64_t{bytes_read} * 8 < bits_needed && bytes_read < row.host_bytes) {
      const uint32_t to_boundary = burst - ((row.host_address + bytes_read) & (burst - 1));
      const uint32_t bytes = std::min(to_boundary, row.host_bytes - bytes_read);
      read_burst(bytes);
      bytes_read += bytes;
    }
    timeline_.spend(cycles_per_element, Cause::kUploadConvert);
    store(address, row.element_bytes);
  }

  if (row.last) {
    write_gathered();
    timeline_.wait_until(*std::max_element(write_done_.begin(), write_done_.end()),
                         Cause::kUploadMemory);
    timeline_.spend(kPipelineDepth, Cause::kUploadConvert);
  }
}

uint32_t UploadTiming::interval(UploadWork::Source source) const {
  switch (source) {
    case UploadWork::Source::kPixels:
      return std::max(board_.dma.cycles_per_pixel, board_.converter.cycles_per_texel);
    case UploadWork::Source::kFramebuffer:
      return std::max(board_.backend.cycles_per_pixel, board_.converter.cycles_per_texel);
    case UploadWork::Source::kStoredBytes: break;
  }
  return 1;
}

// The unpacker has used up one burst and needs the next, which was asked for when a slot was free.
void UploadTiming::read_burst(uint32_t bytes) {
  burst_slot_free_[burst_slot_] = timeline_.now();
  burst_slot_ = (burst_slot_ + 1) % burst_slot_free_.size();
  timeline_.wait_until(bus_.burst(bytes, burst_slot_free_[burst_slot_]), Cause::kUploadBus);
}

// Successive elements that fall in one memory burst become one write.
void UploadTiming::store(uint32_t address, uint32_t bytes) {
  if ((address ^ gathered_address_) >= write_unit_) write_gathered();
  if (gathered_bytes_ == 0) gathered_address_ = address;
  gathered_bytes_ += bytes;
}

void UploadTiming::write_gathered() {
  if (gathered_bytes_ == 0) return;
  Cycle& done = write_done_[write_slot_++ % kWriteQueueDepth];
  timeline_.wait_until(done, Cause::kUploadMemory);
  done = memory_.write(gathered_address_ & ~(write_unit_ - 1), gathered_bytes_, timeline_.now());
  gathered_bytes_ = 0;
}

}  // namespace texsim::board
