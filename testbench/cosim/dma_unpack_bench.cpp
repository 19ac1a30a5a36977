#include <Vdma_unpack.h>
#include <Vdma_unpack_small.h>
#include <gtest/gtest.h>

#include <bit>
#include <cstring>

#include "upload_stimulus.hpp"

namespace texsim::bench {
namespace {

using packet::Upload;
using packet::UploadSource;

std::vector<Word128> expected_pixels(const Upload& upload) {
  const uint32_t element_bytes = describe(upload.storage).bytes;
  const uint32_t width = describe(upload.storage).elements(upload.image.width);
  std::vector<Word128> pixels;
  for (const Bytes& row : source_rows(upload)) {
    pixels.resize(pixels.size() + width);
    const auto added = std::span(pixels).last(width);
    if (upload.source != UploadSource::kHostElements) {
      unpack_raw_row(upload.source_image(), row.data(), added);
      continue;
    }
    for (uint32_t x = 0; x < width; ++x)
      std::memcpy(&added[x], &row[x * element_bytes], element_bytes);
  }
  return pixels;
}

// One row of RGBA bytes that starts on a burst boundary.
Upload plain_row(uint32_t width) {
  Upload upload{.host_address = 0x1000, .storage = datapath::find_storage_format("rgba8")->id};
  upload.image.width = width;
  return upload;
}

template <typename Model, uint32_t kBurstBytes>
class Unpacker {
 public:
  Unpacker() { reset(); }

  void reset() {
    dut_->start_i = dut_->data_bytes_i = 0;
    dut_.reset();
  }

  // Runs one upload and checks it, unless it is cut short after `limit` cycles. Times count from
  // the cycle of start_i.
  void run(const Upload& upload, uint32_t cycles_per_pixel, bool flat_out, uint32_t limit = 0) {
    const std::vector<Word128> wanted = expected_pixels(upload);
    const uint32_t element_bytes = describe(upload.storage).bytes;
    const uint32_t ready_pace = flat_out ? 100 : random.pace();
    HostBus bus;
    bus.pace = flat_out ? 100 : random.pace();
    put(dut_->source_i, ports::encode_source(upload, cycles_per_pixel));
    dut_->element_log2_i = std::countr_zero(element_bytes);
    request_times.clear();
    pixel_times.clear();

    for (uint32_t cycle = 0; pixel_times.size() < wanted.size(); ++cycle) {
      if (limit != 0 && cycle == limit) return;
      ASSERT_LT(cycle, 200 * (wanted.size() + 1)) << "stuck";
      dut_->start_i = cycle == 0;
      dut_->pixel_ready_i = random.percent(ready_pace);
      bus.drive(*dut_, random);
      dut_.settle();
      bus.observe(*dut_);
      request_times.resize(bus.requests.size(), cycle);
      if (dut_->pixel_valid_o != 0 && dut_->pixel_ready_i != 0) {
        Word128 pixel{};
        std::memcpy(&pixel, dut_->pixel_o.data(),
                    upload.source == UploadSource::kHostElements ? element_bytes : 16);
        ASSERT_EQ(pixel, wanted[pixel_times.size()])
            << describe(upload.image.format).name << " " << describe(upload.image.type).name;
        ASSERT_EQ(dut_->pixel_ends_o, ends_of(upload, pixel_times.size()));
        pixel_times.push_back(cycle);
      }
      dut_.tick();
    }
    ASSERT_EQ(bus.requests, expected_bursts(upload, kBurstBytes));
  }

  void run_random_uploads(int count) {
    for (int i = 0; i < count && !testing::Test::HasFailure(); ++i) {
      if (i % 10 == 9) {
        run(random_upload(random), 3, false, random.between(1, 40));
        reset();
      }
      run(random_upload(random), random.percent(80) ? 1 : random.between(2, 4), false);
    }
  }

  Random random;
  std::vector<uint32_t> request_times;
  std::vector<uint32_t> pixel_times;

 private:
  Bench<Model> dut_;
};

using Large = Unpacker<Vdma_unpack, 64>;
using Small = Unpacker<Vdma_unpack_small, 8>;

TEST(DmaUnpackRtl, UnpacksEveryFormatAndType) {
  Large unpacker;
  for (const datapath::HostImage& image : rtl_images()) {
    for (const uint32_t swap : {0, 1}) {
      Upload upload = plain_row(11);
      upload.image = {image.format, image.type, {.skip_pixels = 3, .swap_bytes = swap}, 11, 2};
      ASSERT_NO_FATAL_FAILURE(unpacker.run(upload, 1, true));
    }
  }
}

TEST(DmaUnpackRtl, ReadsExactlyTheRowsUnderRandomStateBackPressureAndReset) {
  Large().run_random_uploads(200);
}

TEST(DmaUnpackRtl, OneSlotSmallerThanAPixelStillMakesProgress) { Small().run_random_uploads(80); }

// A burst asked for in cycle 2 arrives in cycles 3 to 6, and its 16 pixels leave the FIFO from 7
// on.
TEST(DmaUnpackRtl, WaitsForAWholeBurstThenGivesAPixelACycle) {
  Large unpacker;
  unpacker.run(plain_row(80), 1, true);
  EXPECT_EQ(unpacker.request_times, (std::vector<uint32_t>{2, 3, 4, 7 + 16, 7 + 32}));
  EXPECT_EQ(unpacker.pixel_times.front(), 8U);
  EXPECT_EQ(unpacker.pixel_times.back(), 8U + 79);
}

TEST(DmaUnpackRtl, ASlowPixelHoldsItsSlotToItsEnd) {
  Large unpacker;
  unpacker.run(plain_row(64), 3, true);
  EXPECT_EQ(unpacker.request_times.back(), 7U + 3 * 16);
  EXPECT_EQ(unpacker.pixel_times.back(), 8U + 3 * 63);
}

TEST(DmaUnpackRtl, FramebufferPixelsNeedNoWholeBurst) {
  Large unpacker;
  Upload upload = plain_row(16);
  upload.source = UploadSource::kColourBuffer;
  unpacker.run(upload, 1, true);
  EXPECT_EQ(unpacker.pixel_times.front(), 5U);
}

}  // namespace
}  // namespace texsim::bench
