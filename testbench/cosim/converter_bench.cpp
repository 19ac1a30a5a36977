#include <Vconverter.h>
#include <gtest/gtest.h>

#include <bit>
#include <cmath>

#include "upload_stimulus.hpp"

namespace texsim::bench {
namespace {

using datapath::HostImage;
using datapath::PixelFormat;
using datapath::PixelType;
using datapath::StorageFormat;

struct Item {
  Word128 bits;
  uint8_t ends;
  bool operator==(const Item&) const = default;
};

class ConverterRtl : public testing::Test {
 protected:
  ConverterRtl() { reset(); }

  void reset() {
    dut_->pixel_valid_i = dut_->map_valid_i = 0;
    dut_.reset();
    transfer_ = {};
  }

  void load_map(uint32_t id) { load_map(id, random_map(random_, datapath::MapId{id})); }

  void load_map(uint32_t id, const datapath::PixelMap& map) {
    transfer_.maps[id] = map;
    for (const uint64_t entry : ports::encode_map(datapath::MapId{id}, transfer_.maps[id])) {
      dut_->map_valid_i = 1;
      dut_->map_i = entry;
      dut_.tick();
    }
    dut_->map_valid_i = 0;
    dut_->map_i = random_.word();
  }

  std::vector<Word128> random_pixels(HostImage image, uint32_t count) {
    std::vector<uint32_t> words(4 * count);
    for (uint32_t& word : words) {
      word = image.type == PixelType::kFloat ? std::bit_cast<uint32_t>(random_float(random_))
             : random_.percent(85)           ? random_.word()
                                             : random_.one_of(std::array{0U, ~0U, 0x80808080U});
    }
    std::vector<Word128> pixels(count);
    unpack_raw_row(image, reinterpret_cast<const uint8_t*>(words.data()), pixels);
    return pixels;
  }

  // Streams the pixels through and checks each element, stopping early after `limit` cycles.
  // Returns the cycles taken.
  uint64_t convert(const HostImage& image, const StorageFormat& storage, bool raw,
                   const std::vector<Word128>& pixels, bool flat_out = false, uint64_t limit = 0) {
    const uint64_t bits = ports::encode_storage(storage);
    dut_->raw_i = raw;
    dut_->format_i = static_cast<uint32_t>(image.format);
    dut_->type_i = static_cast<uint32_t>(image.type);
    dut_->storage_shifts_i = bits >> 20 & 0xFFFFFF;
    dut_->storage_widths_i = bits & 0xFFFFF;
    put(dut_->transfer_i, ports::encode_transfer(transfer_.state));

    Sender<Item> sender;
    sender.pace = flat_out ? 100 : random_.pace();
    const uint32_t ready_pace = flat_out ? 100 : random_.pace();
    std::vector<Item> wanted;
    for (const Word128& pixel : pixels) {
      std::array<uint8_t, 16> element{};
      convert_pixels(image, transfer_, storage, {&pixel, 1}, element.data());
      sender.items.push_back({pixel, static_cast<uint8_t>(random_.between(0, 7))});
      wanted.push_back({raw ? pixel : std::bit_cast<Word128>(element), sender.items.back().ends});
    }

    std::vector<Item> got;
    uint64_t cycles = 0;
    for (; got.size() < wanted.size() && cycles < (limit != 0 ? limit : 40 * (pixels.size() + 5));
         ++cycles) {
      dut_->pixel_valid_i = sender.offers(random_);
      put(dut_->pixel_i, dut_->pixel_valid_i != 0 ? sender.items.front().bits : Word128{});
      dut_->pixel_ends_i = dut_->pixel_valid_i != 0 ? sender.items.front().ends : 0;
      dut_->element_ready_i = random_.percent(ready_pace);
      dut_.settle();
      sender.answer(dut_->pixel_ready_o != 0);
      if (dut_->element_valid_o != 0 && dut_->element_ready_i != 0) {
        got.push_back({get(dut_->element_o), dut_->element_ends_o});
      }
      dut_.tick();
    }
    dut_->pixel_valid_i = 0;
    if (limit != 0) wanted.resize(got.size());
    EXPECT_EQ(got, wanted) << describe(image.format).name << " " << describe(image.type).name
                           << " into " << storage.name;
    return cycles;
  }

  static const StorageFormat& widest() { return *datapath::find_storage_format("rgba16"); }

  Bench<Vconverter> dut_;
  Random random_;
  datapath::Transfer transfer_;
};

TEST_F(ConverterRtl, MatchesTheModelOnEveryFormatTypeAndStorage) {
  // 12 colour formats and an index in 7 scalar types, a bitmap, 4 packed RGB and 3 x 8 packed RGBA.
  ASSERT_EQ(rtl_images().size(), 13U * 7 + 1 + 4 + 3 * 8);
  for (uint32_t id = 0; id < 8; ++id) load_map(id);
  for (const HostImage& image : rtl_images()) {
    for (const StorageFormat* storage : rtl_storage()) {
      transfer_.state = random_transfer_state(random_);
      convert(image, *storage, false, random_pixels(image, 3));
      if (HasFailure()) return;
    }
  }
}

TEST_F(ConverterRtl, MatchesTheModelAtFullWidthUnderEveryTransfer) {
  for (int i = 0; i < 600 && !HasFailure(); ++i) {
    if (i % 20 == 0) load_map(random_.between(0, 7));
    HostImage image = random_.one_of(rtl_images());
    if (i % 3 == 0)
      image = {i % 2 == 0 ? PixelFormat::kRgba : PixelFormat::kColourIndex, PixelType::kFloat};
    transfer_.state = random_transfer_state(random_);
    convert(image, widest(), i % 20 == 1, random_pixels(image, 16));
  }
}

// A power-of-two scale and a bias that cancels the rest bring the last fraction bits into view.
TEST_F(ConverterRtl, KeepsAllThirtyTwoFractionBits) {
  for (const HostImage& image : rtl_images()) {
    if (image.format != PixelFormat::kRgba && image.format != PixelFormat::kRgb) continue;
    for (const Word128& pixel : random_pixels(image, 12)) {
      datapath::TransferState& state = transfer_.state;
      state.scale.fill(0x1p15F);
      std::array<uint8_t, 16> values{};
      convert_pixels(image, {}, *datapath::find_storage_format("rgba32f"), {&pixel, 1},
                     values.data());
      state.bias = std::bit_cast<std::array<float, 4>>(values);
      for (float& bias : state.bias) bias = 0.5F - std::round(bias * 0x1p15F);
      convert(image, widest(), false, {pixel}, true);
    }
  }
}

TEST_F(ConverterRtl, ScalesTheExtremesOfTheFloatRange) {
  transfer_.state.scale = {0x1p126F, 0x1p-127F, 0x1p-129F, 1};
  transfer_.state.bias = {0, 0, 0, -65535.5F};
  const std::array<float, 4> pixel{0x1p-128F, 0x1p126F, INFINITY, 1e9F};
  convert({PixelFormat::kRgba, PixelType::kFloat}, widest(), false,
          {std::bit_cast<Word128>(pixel)});
}

TEST_F(ConverterRtl, RoundsUpAtExactlyAHalfAndNotBefore) {
  const HostImage image{PixelFormat::kRgba, PixelType::kFloat};
  const auto half = std::bit_cast<Word128>(std::array{0.5F, 0.5F, 0.5F, 0.5F});
  load_map(7, {.size = 2, .entries = {0, 1}});
  for (const uint32_t map_colour : {0, 1}) {
    for (const float bias : {-0x1p-32F, 0.0F}) {
      transfer_.state = {.bias = {0, 0, 0, bias}, .map_colour = map_colour};
      convert(image, *datapath::find_storage_format("rgb5a1"), false, {half});
    }
  }
}

TEST_F(ConverterRtl, PassesAPixelACycleWithLatencySeven) {
  EXPECT_EQ(convert({}, widest(), false, random_pixels({}, 50), true), 57U);
}

TEST_F(ConverterRtl, ResetInMidFlightEmptiesThePipelineAndTheMaps) {
  for (int i = 0; i < 24 && !HasFailure(); ++i) {
    load_map(i % 8);
    const HostImage image{i % 8 < 4 ? PixelFormat::kColourIndex : PixelFormat::kRgba};
    convert(image, widest(), false, random_pixels(image, 30), false, random_.between(1, 20));
    reset();
    EXPECT_EQ(dut_->element_valid_o, 0);
    transfer_.state.map_colour = 1;
    load_map((i + 4) % 8);
    convert(image, widest(), false, random_pixels(image, 10));
  }
}

}  // namespace
}  // namespace texsim::bench
