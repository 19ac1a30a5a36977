#include "texsim/cosim/host_reads.hpp"

#include <algorithm>
#include <array>

#include "texsim/ports/upload_encoding.hpp"

namespace texsim::cosim {
namespace {

// In the lanes that carry no byte. It is not zero, so that using one shows.
constexpr uint8_t kFiller = 0xA5;

uint32_t cycles_per_pixel(const UploadJob& job, const config::BoardConfig& board) {
  if (job.raw()) return 1;
  const bool from_host = job.upload.source == packet::UploadSource::kHostPixels;
  return std::max(from_host ? board.dma.cycles_per_pixel : board.backend.cycles_per_pixel,
                  board.converter.cycles_per_texel);
}

}  // namespace

void HostReads::ask(uint32_t address, uint32_t bytes, uint64_t end) {
  const uint64_t cycles = (bytes + kBytesPerCycle - 1) / kBytesPerCycle;
  bursts_.push_back({address, bytes, end - std::min(end, cycles)});
}

uint32_t HostReads::deliver(Rtl& rtl, const UploadJob& job, uint32_t most) {
  rtl.pins.bus_data_bytes_i.set_flags(0);
  if (bursts_.empty()) return 0;
  rtl.made_progress();
  Burst& burst = bursts_.front();
  if (rtl.now() < burst.first_cycle) return 0;

  std::array<uint8_t, kBytesPerCycle> data;
  data.fill(kFiller);
  const uint32_t count = std::min(burst.bytes, most);
  const size_t offset = burst.address - job.host_address();
  if (offset + count <= job.host.size()) std::copy_n(job.host.data() + offset, count, data.begin());
  rtl.pins.bus_data_i.set(data);
  rtl.pins.bus_data_bytes_i.set_flags(count);
  burst.address += count;
  burst.bytes -= count;
  if (burst.bytes == 0) bursts_.pop_front();
  return count;
}

void HostReads::drop(Rtl& rtl) {
  bursts_.clear();
  rtl.pins.bus_data_bytes_i.set_flags(0);
}

void set_upload_pins(Pins& pins, const UploadJob& job, const config::BoardConfig& board) {
  pins.source_i.set(ports::encode_source(job.upload, cycles_per_pixel(job, board)));
  pins.target_i.set(ports::encode_target(job.upload));
  pins.storage_i.set(ports::encode_storage(describe(job.upload.storage)));
  pins.transfer_i.set(ports::encode_transfer(job.transfer.state));
}

}  // namespace texsim::cosim
