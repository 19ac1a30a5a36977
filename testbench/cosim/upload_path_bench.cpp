#include <Vupload_path.h>
#include <gtest/gtest.h>

#include "upload_stimulus.hpp"

namespace texsim::bench {
namespace {

using packet::Upload;

class UploadPathRtl : public testing::Test {
 protected:
  UploadPathRtl() { reset(); }

  void reset() {
    dut_->command_valid_i = dut_->map_valid_i = dut_->data_bytes_i = 0;
    dut_.reset();
    transfer_ = {};
  }

  void load_map() {
    const datapath::MapId id{random_.between(0, 7)};
    transfer_.map(id) = random_map(random_, id);
    for (const uint64_t entry : ports::encode_map(id, transfer_.map(id))) {
      dut_->map_valid_i = 1;
      dut_->map_i = entry;
      dut_.tick();
    }
    dut_->map_valid_i = 0;
    EXPECT_EQ(dut_->command_ready_o, 0) << "the last entry is still on its way";
    dut_.tick();
  }

  void offer_command(const Upload& upload, const datapath::TransferState& state) {
    dut_->command_valid_i = 1;
    put(dut_->source_i, ports::encode_source(upload, 1));
    put(dut_->target_i, ports::encode_target(upload));
    put(dut_->transfer_i, ports::encode_transfer(state));
    dut_->storage_i = ports::encode_storage(describe(upload.storage));
  }

  // Checks one upload, unless it is cut short after `limit` cycles.
  void run(const Upload& upload, bool flat_out, uint32_t limit = 0) {
    const auto addresses = element_addresses(upload, {datapath::LayoutOrder::kBlocked, 2});
    const std::vector<Write> wanted =
        expected_writes(addresses, expected_elements(upload, transfer_), 32);
    HostBus bus;
    bus.pace = flat_out ? 100 : random_.pace();
    const uint32_t ready_pace = flat_out ? 100 : random_.pace();
    ASSERT_EQ(dut_->command_ready_o, 1);
    offer_command(upload, transfer_.state);
    dut_.tick();
    // Another command waits behind this one, and must not disturb it.
    offer_command(random_upload(random_), random_transfer_state(random_));

    size_t pixels = 0;
    std::vector<uint32_t> snooped;
    for (size_t written = 0, cycle = 1; written < wanted.size() && cycle != limit; ++cycle) {
      ASSERT_LT(cycle, 200 * (addresses.size() + 1)) << "stuck";
      dut_->write_ready_i = random_.percent(ready_pace);
      bus.drive(*dut_, random_);
      dut_.settle();
      bus.observe(*dut_);
      ASSERT_EQ(dut_->command_ready_o, 0);
      pixels += dut_->pixel_taken_o;
      if (dut_->element_taken_o != 0) snooped.push_back(dut_->element_address_o);
      if (dut_->write_valid_o != 0 && dut_->write_ready_i != 0) {
        ASSERT_EQ(offered_write(*dut_), wanted[written++]);
      }
      dut_.tick();
    }
    dut_->command_valid_i = 0;
    if (limit != 0) return;
    EXPECT_EQ(bus.requests, expected_bursts(upload, 256));
    EXPECT_EQ(pixels, addresses.size());
    EXPECT_EQ(snooped, addresses);
  }

  Bench<Vupload_path> dut_;
  Random random_;
  datapath::Transfer transfer_;
};

TEST_F(UploadPathRtl, WritesWhatTheModelWritesUnderBackPressureAndReset) {
  for (int i = 0; i < 150 && !HasFailure(); ++i) {
    if (i % 25 == 24) {
      run(random_upload(random_), false, random_.between(1, 60));
      reset();
    }
    if (i % 4 == 0) load_map();
    transfer_.state = random_transfer_state(random_);
    run(random_upload(random_), false);
  }
}

// The request in cycle 4, 16 cycles of data, 128 pixels, and 15 cycles from the last to its write.
TEST_F(UploadPathRtl, TakesAPixelACyclePlusItsStatedLatency) {
  Upload upload{.level_width = 64, .level_height = 2};
  upload.image.width = 64;
  upload.image.height = 2;
  upload.storage = datapath::find_storage_format("rgb565")->id;
  const uint64_t start = dut_.cycle();
  run(upload, true);
  EXPECT_EQ(dut_.cycle() - 1 - start, 4U + 16 + 128 + 15);
}

}  // namespace
}  // namespace texsim::bench
