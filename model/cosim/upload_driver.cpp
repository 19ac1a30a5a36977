#include "texsim/cosim/upload_driver.hpp"

#include <algorithm>
#include <utility>

#include "texsim/cosim/upload_scoreboard.hpp"
#include "texsim/ports/upload_encoding.hpp"

namespace texsim::cosim {
namespace {

// Of the RTL's bus data port.
constexpr uint32_t kBytesPerCycle = 16;

}  // namespace

void UploadDriver::run(const UploadJob& job, bool timed) {
  Rtl& rtl = harness_.rtl;
  rtl.untimed([&] { load_maps(job); });
  rtl.pins.source_i.set(ports::encode_source(job.upload, cycles_per_pixel(job)));
  rtl.pins.target_i.set(ports::encode_target(job.upload));
  rtl.pins.storage_i.set(ports::encode_storage(describe(job.upload.storage)));
  rtl.pins.transfer_i.set(ports::encode_transfer(job.transfer.state));
  if (timed) return carry(job, job.upload.source < packet::UploadSource::kColourBuffer);
  rtl.untimed([&] { carry(job, false); });
}

// A map's words have been paid for on the bus. They are loaded when an upload first needs them.
void UploadDriver::load_maps(const UploadJob& job) {
  const bool indexed = job.upload.source_image().format == datapath::PixelFormat::kColourIndex;
  if (job.raw() || (!indexed && job.transfer.state.map_colour == 0)) return;
  Pins& pins = harness_.rtl.pins;
  for (uint32_t id = 0; id < datapath::kMapCount; ++id) {
    if (loaded_maps_[id] == job.transfer.maps[id]) continue;
    loaded_maps_[id] = job.transfer.maps[id];
    for (const uint64_t entry : ports::encode_map(datapath::MapId{id}, job.transfer.maps[id])) {
      pins.map_i.set(entry);
      hand_over(pins.map_valid_i, pins.map_ready_o);
    }
  }
}

void UploadDriver::hand_over(Pin& valid, const Pin& ready) {
  valid.set_flags(1);
  for (bool taken = false; !taken; harness_.rtl.rise()) {
    harness_.rtl.settle();
    taken = ready.high();
  }
  valid.set_flags(0);
  harness_.rtl.made_progress();
}

uint32_t UploadDriver::cycles_per_pixel(const UploadJob& job) const {
  const config::BoardConfig& board = harness_.board;
  if (job.raw()) return 1;
  const bool from_host = job.upload.source == packet::UploadSource::kHostPixels;
  return std::max(from_host ? board.dma.cycles_per_pixel : board.backend.cycles_per_pixel,
                  board.converter.cycles_per_texel);
}

void UploadDriver::carry(const UploadJob& job, bool crosses_bus) {
  Rtl& rtl = harness_.rtl;
  Pins& pins = rtl.pins;
  UploadScoreboard scoreboard(harness_, job);
  const auto between_uploads = std::exchange(
      rtl.on_write, [&](const ports::DramCommand& command) { scoreboard.check_write(command); });
  pins.bus_ready_i.set_flags(1);
  hand_over(pins.upload_valid_i, pins.upload_ready_o);

  while (pins.uploading_o.high()) {
    deliver(job);
    rtl.settle();
    scoreboard.observe();
    if (pins.bus_valid_o.high()) {
      Burst burst = {pins.bus_address_o.get<uint32_t>(), pins.bus_bytes_o.get<uint16_t>()};
      scoreboard.check_burst(burst.address, burst.bytes);
      // The data is timed so that its last bytes come in the last cycle of the burst.
      const uint64_t end = crosses_bus ? harness_.bus.burst(burst.bytes, rtl.now()) : 0;
      const uint64_t cycles = (burst.bytes + kBytesPerCycle - 1) / kBytesPerCycle;
      burst.first_cycle = end - std::min(end, cycles);
      bursts_.push_back(burst);
    }
    rtl.rise();
  }
  bursts_.clear();
  pins.bus_data_bytes_i.set_flags(0);
  rtl.on_write = between_uploads;
  scoreboard.finish();
}

void UploadDriver::deliver(const UploadJob& job) {
  Rtl& rtl = harness_.rtl;
  rtl.pins.bus_data_bytes_i.set_flags(0);
  if (bursts_.empty()) return;
  rtl.made_progress();
  Burst& burst = bursts_.front();
  if (rtl.now() < burst.first_cycle) return;

  std::array<uint8_t, kBytesPerCycle> data = {};
  const uint32_t count = std::min(burst.bytes, kBytesPerCycle);
  const size_t offset = burst.address - job.host_address();
  if (offset + count <= job.host.size()) std::copy_n(&job.host[offset], count, data.begin());
  rtl.pins.bus_data_i.set(data);
  rtl.pins.bus_data_bytes_i.set_flags(count);
  burst.address += count;
  burst.bytes -= count;
  if (burst.bytes == 0) bursts_.pop_front();
}

}  // namespace texsim::cosim
