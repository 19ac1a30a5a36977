#include "texsim/cosim/host_reads.hpp"

#include <algorithm>
#include <array>

#include "texsim/board/timing/memory/host_port.hpp"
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

void HostReads::ask_for_line(Harness& harness, bool timed) {
  const auto address = harness.rtl.pins.bus_address_o.get<uint32_t>();
  const auto bytes = harness.rtl.pins.bus_bytes_o.get<uint16_t>();
  if (bytes != harness.board.cache.line) {
    throw RtlStopped(Block::kMemoryController, "a read of host memory that is not one line");
  }
  board::Answer arrived;
  board::Counters unused;
  const board::Request read = {board::Client::kTexture, board::Direction::kRead,
                               board::Address(address), board::Bytes(bytes), harness.rtl.now()};
  if (timed) board::HostPort(harness.board, harness.bus, unused).submit(read, arrived);
  ask(address, bytes, arrived.time());
}

uint32_t HostReads::deliver(Rtl& rtl, const UploadJob& job, uint32_t most) {
  return deliver(rtl, job.host, job.host_address(), most);
}

uint32_t HostReads::deliver_lines(Rtl& rtl, uint32_t most) {
  return deliver(rtl, rtl.channels()[0].bytes(), 0, most);
}

uint32_t HostReads::deliver(Rtl& rtl, std::span<const uint8_t> host, uint32_t host_address,
                            uint32_t most) {
  rtl.pins.bus_data_bytes_i.set_flags(0);
  if (bursts_.empty()) return 0;
  rtl.made_progress();
  Burst& burst = bursts_.front();
  if (rtl.now() < burst.first_cycle) return 0;

  std::array<uint8_t, kBytesPerCycle> data;
  data.fill(kFiller);
  const uint32_t count = std::min(burst.bytes, most);
  const size_t offset = burst.address - host_address;
  if (offset + count <= host.size()) std::copy_n(host.data() + offset, count, data.begin());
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
