#include "texsim/cosim/upload_driver.hpp"

#include <utility>

#include "texsim/cosim/upload_scoreboard.hpp"
#include "texsim/ports/upload_encoding.hpp"

namespace texsim::cosim {

void UploadDriver::run(const UploadJob& job, bool timed) {
  Rtl& rtl = harness_.rtl;
  rtl.untimed([&] { load_maps(job); });
  set_upload_pins(rtl.pins, job, harness_.board);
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

void UploadDriver::carry(const UploadJob& job, bool crosses_bus) {
  Rtl& rtl = harness_.rtl;
  Pins& pins = rtl.pins;
  UploadScoreboard scoreboard(harness_, job);
  const auto between_uploads = std::exchange(
      rtl.on_write, [&](const ports::DramCommand& command) { scoreboard.check_write(command); });
  pins.bus_ready_i.set_flags(1);
  hand_over(pins.upload_valid_i, pins.upload_ready_o);

  while (pins.uploading_o.high()) {
    reads_.deliver(rtl, job);
    rtl.settle();
    scoreboard.observe();
    if (pins.bus_valid_o.high()) {
      const auto address = pins.bus_address_o.get<uint32_t>();
      const auto bytes = pins.bus_bytes_o.get<uint16_t>();
      scoreboard.check_burst(address, bytes);
      reads_.ask(address, bytes, crosses_bus ? harness_.bus.burst(bytes, rtl.now()) : 0);
    }
    rtl.rise();
  }
  reads_.drop(rtl);
  rtl.on_write = between_uploads;
  scoreboard.finish();
}

}  // namespace texsim::cosim
