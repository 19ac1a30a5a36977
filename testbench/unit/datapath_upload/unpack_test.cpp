#include "texsim/datapath/upload/unpack.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "oracle.hpp"
#include "texsim/datapath/upload/convert.hpp"

namespace texsim::datapath {
namespace {

using F = PixelFormat;
using T = PixelType;

// Memory that ends at an unreadable page, so that reading one byte too many is a crash.
class GuardedMemory {
 public:
  GuardedMemory()
      : start_(static_cast<uint8_t*>(mmap(nullptr, kSize + page(), PROT_READ | PROT_WRITE,
                                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    EXPECT_EQ(mprotect(start_ + kSize, page(), PROT_NONE), 0);
  }
  GuardedMemory(const GuardedMemory&) = delete;
  ~GuardedMemory() { munmap(start_, kSize + page()); }

  const uint8_t* hold(const oracle::Bytes& bytes) {
    return std::copy_backward(bytes.begin(), bytes.end(), start_ + kSize);
  }

 private:
  static constexpr size_t kSize = 1 << 20;
  static size_t page() { return sysconf(_SC_PAGESIZE); }
  uint8_t* start_;
};

uint32_t pick(uint32_t low, uint32_t high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

HostImage pick_image() {
  static const std::vector<HostImage> kImages = oracle::legal_images();
  const bool bitmap = pick(0, 9) == 0;
  HostImage image =
      bitmap ? HostImage{F::kColourIndex, T::kBitmap} : kImages[pick(0, kImages.size() - 1)];
  image.width = pick(1, 19);
  image.height = pick(1, 4);
  image.depth = pick(1, 3);
  image.store = {.alignment = 1U << pick(0, 3),
                 .row_length = pick(0, 1) * pick(1, 30),
                 .image_height = pick(0, 1) * pick(1, 6),
                 .skip_pixels = pick(0, 17),
                 .skip_rows = pick(0, 3),
                 .skip_images = pick(0, 2),
                 .swap_bytes = pick(0, 1),
                 .lsb_first = pick(0, 1)};
  return image;
}

template <typename Property>
void check_property(uint64_t seed, Property property) {
  const rc::detail::TestParams parameters{.seed = seed, .maxSuccess = 1500};
  rc::detail::TestListenerAdapter quiet;
  const auto result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters, quiet);
  if (result.template is<rc::detail::SuccessResult>()) return;
  rc::detail::printResultMessage(result, std::cerr);
  ADD_FAILURE() << "the property does not hold";
}

TEST(UnpackProperty, EveryPixelComesFromItsPlaceAndTheExtentIsExact) {
  GuardedMemory guarded;
  check_property(1, [&] {
    const HostImage image = pick_image();
    std::mt19937 random(pick(0, 1000));
    const oracle::Bytes memory = oracle::random_pixels(image, random);
    const uint8_t* const base = guarded.hold(memory);
    uint64_t needed = 0;
    std::vector<Pixel> pixels(image.width);
    for (uint32_t row = 0; row < image.height * image.depth; ++row) {
      const uint32_t y = row % image.height;
      const uint32_t z = row / image.height;
      unpack_row(image, base + image.row_offset(y, z), pixels);
      for (uint32_t x = 0; x < image.width; ++x) {
        RC_ASSERT(pixels[x] == oracle::read_pixel(image, memory, x, y, z, &needed));
      }
    }
    RC_ASSERT(needed == image.extent());
  });
}

TEST(UnpackProperty, TheConverterNeedsOnlyARowsOwnBytes) {
  GuardedMemory guarded;
  const Transfer transfer;
  check_property(2, [&] {
    HostImage image = pick_image();
    RC_PRE(image.format != F::kStencil);
    const PixelKind kind = describe(image.format).kind;
    const char* const colours[] = {"rgba8", "rgb8", "l8", "rgb565", "rgba16f"};
    const StorageFormat& storage = *find_storage_format(
        kind == PixelKind::kInteger                             ? "rg8i"
        : can_convert(image.format, *find_storage_format("l8")) ? colours[pick(0, 4)]
                                                                : "depth16");
    image.height = pick(0, 1) != 0 ? 1 : 2048;  // with and without tables
    std::mt19937 random(pick(0, 1000));
    oracle::Bytes row(image.row_bytes());
    std::generate(row.begin(), row.end(), std::ref(random));
    const uint8_t* const start = guarded.hold(row);

    oracle::Bytes quick(image.width * storage.bytes);
    oracle::Bytes plain(quick.size());
    std::vector<RawPixel> raw(image.width);
    RowConverter(image, transfer, storage).convert(start, quick.data());
    unpack_raw_row(image, start, raw);
    convert_pixels(image, transfer, storage, raw, plain.data());
    RC_ASSERT(quick == plain);
  });
}

TEST(HostImage, RowLengthEightWithOnePixelSkippedStartsAtBytes3And27) {
  const HostImage image{F::kRgb, T::kUnsignedByte, {.row_length = 8, .skip_pixels = 1}, 2, 2};
  EXPECT_EQ(image.row_offset(0), 3U);
  EXPECT_EQ(image.row_offset(1), 27U);
  EXPECT_EQ(image.extent(), 33U);
}

TEST(HostImage, TheLastRowOfTwoByTwoLuminanceHasNoPadding) {
  const HostImage image{F::kLuminance, T::kUnsignedByte, {}, 2, 2};
  EXPECT_EQ(image.row_offset(1), 4U);
  EXPECT_EQ(image.extent(), 6U);
}

TEST(HostImage, AnEmptyImageNeedsNoBytes) {
  const PixelStore skips{.skip_pixels = 3, .skip_rows = 2};
  EXPECT_EQ((HostImage{F::kColourIndex, T::kBitmap, skips, 0, 4}.extent()), 0U);
  EXPECT_EQ((HostImage{F::kColourIndex, T::kBitmap, skips, 0, 4}.row_bytes()), 0U);
  EXPECT_EQ((HostImage{F::kRgb, T::kFloat, skips, 4, 0}.extent()), 0U);
  EXPECT_EQ((HostImage{F::kRgb, T::kFloat, skips, 4, 4, 0}.extent()), 0U);
}

TEST(HostImage, HugeSkipsSaturateInsteadOfWrapping) {
  const PixelStore huge{.row_length = 1U << 30, .image_height = 1U << 30, .skip_images = 1U << 30};
  EXPECT_EQ((HostImage{F::kRgba, T::kFloat, huge, 1, 1, 1}.extent()), UINT64_MAX);
}

}  // namespace
}  // namespace texsim::datapath
