#include "texsim/board/timing/stages/upload.hpp"

#include <algorithm>
#include <bit>

#include "texsim/board/timing/extra_stages.hpp"

namespace texsim::board::stage {

Upload::Upload(const config::BoardConfig& board, BusTiming& bus, TexturePort& textures,
               Arbiter& memory, Timeline& timeline)
    : board_(board),
      write_unit_(board.memory.width * board.memory.burst),
      part_log2_(std::countr_zero(part_bytes(write_unit_))),
      bus_(bus),
      textures_(textures),
      memory_(memory),
      timeline_(timeline),
      burst_slot_free_(board.dma.fifo_bursts) {}

void Upload::run(const UploadWork& row) {
  if (row.first) {
    timeline_.spend(kStartCycles + extra_stages(board_).upload_start, Cause::kUploadConvert);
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
    store(Address(address), Bytes(row.element_bytes));
  }

  if (row.last) {
    write_gathered();
    for (const Answer& write : writes_)
      timeline_.wait_until(memory_.wait(write), Cause::kUploadMemory);
    timeline_.spend(kPipelineDepth + extra_stages(board_).of_pixel(), Cause::kUploadConvert);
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

// The unpacker has used up one burst and needs the next, which was asked for when a slot was free.
void Upload::read_burst(uint32_t bytes) {
  burst_slot_free_[burst_slot_] = timeline_.now();
  bus_.ask_ahead(burst_slot_free_.size(), timeline_.now());
  burst_slot_ = (burst_slot_ + 1) % burst_slot_free_.size();
  timeline_.wait_until(bus_.burst(bytes, burst_slot_free_[burst_slot_]), Cause::kUploadBus);
}

// Successive elements that fall in one memory burst become one write.
void Upload::store(Address address, Bytes bytes) {
  if (address.start_of(write_unit_) != gathered_burst_) write_gathered();
  gathered_burst_ = address.start_of(write_unit_);
  gathered_.count += bytes.count;
  const uint64_t parts = (uint64_t{2} << ((bytes.count - 1) >> part_log2_)) - 1;
  gathered_parts_ |= parts << (address.offset_in(write_unit_).count >> part_log2_);
}

void Upload::write_gathered() {
  if (gathered_.count == 0) return;
  Answer& write = writes_[write_slot_++ % kWriteQueueDepth];
  timeline_.wait_until(memory_.wait(write), Cause::kUploadMemory);
  Request request{Client::kUpload, Direction::kWrite, gathered_burst_, gathered_, timeline_.now()};
  request.parts = gathered_parts_;
  textures_.submit(request, write);
  gathered_ = Bytes(0);
  gathered_parts_ = 0;
}

}  // namespace texsim::board::stage
