#include <Vtexel_decode.h>
#include <gtest/gtest.h>

#include <bit>

#include "texsim/datapath/upload/texel.hpp"
#include "upload_stimulus.hpp"

namespace texsim::bench {
namespace {

testing::AssertionResult decodes(Bench<Vtexel_decode>& dut, const datapath::StorageFormat& format,
                                 const Word128& element, uint32_t texel) {
  dut->storage_i = ports::encode_storage(format);
  put(dut->element_i, element);
  dut->texel_i = texel;
  dut->advance_i = 1;
  dut.settle();
  dut.tick();
  const auto bytes = std::bit_cast<std::array<uint8_t, 16>>(element);
  const auto wanted =
      std::bit_cast<uint32_t>(decode_texel(format, bytes.data(), texel % 4, texel / 4));
  if (dut->rgba_o == wanted) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << format.name << " " << testing::PrintToString(element) << " texel " << texel << ": "
         << dut->rgba_o << ", not " << wanted;
}

TEST(TexelDecodeRtl, MatchesTheModelOnEveryFormat) {
  Bench<Vtexel_decode> dut;
  Random random;
  int formats = 0;
  for (const datapath::StorageFormat& format : datapath::storage_formats()) {
    if (!ports::rtl_decodes(format)) continue;
    ++formats;
    for (int i = 0; i < (format.compressed() ? 4000 : 300); ++i) {
      Word128 element = random.words<4>();
      if (i % 8 == 0) element[0] = element[2] = random.between(0, 255) * 0x01010101;  // equal ends
      ASSERT_TRUE(decodes(dut, format, element, random.between(0, 15)));
    }
  }
  EXPECT_EQ(formats, 37 + 4);
}

TEST(TexelDecodeRtl, RoundsEveryWideValue) {
  Bench<Vtexel_decode> dut;
  for (const auto* name : {"rgb10", "l12", "l16"}) {
    const datapath::StorageFormat& format = *datapath::find_storage_format(name);
    for (uint32_t value = 0; value >> format.fields[0].width == 0; ++value) {
      ASSERT_TRUE(decodes(dut, format, {value}, 0));
    }
  }
}

}  // namespace
}  // namespace texsim::bench
