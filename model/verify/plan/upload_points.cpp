#include "texsim/verify/plan/upload_points.hpp"

#include <bit>
#include <cmath>

#include "texsim/datapath/upload/unpack.hpp"
#include "texsim/verify/stimulus/carried.hpp"

namespace texsim::verify {
namespace {

using cosim::Block;
using datapath::PixelFormat;
using datapath::PixelType;

// Past the end of a counter that has too few bits.
constexpr uint32_t kLarge = 256;

uint32_t size_class(uint32_t value, uint32_t least) {
  return first_of({value == least, value <= kLarge});
}

bool carried(uint32_t format, uint32_t type) {
  return rtl_unpacks(PixelFormat{format}, PixelType{type});
}

bool carried_type(uint32_t type) {
  for (uint32_t format = 0; format < pixel_format_names().size(); ++format) {
    if (carried(format, type)) return true;
  }
  return false;
}

}  // namespace

UploadPoints::UploadPoints(Coverage& coverage, const config::BoardConfig& board)
    : burst_(board.bus.burst),
      pixels_(coverage.add(Block::kDmaUnpack, "host pixels",
                           {{"format", pixel_format_names()}, {"type", pixel_type_names()}},
                           [](Point::Place at) { return carried(at[0], at[1]); })),
      swaps_(coverage.add(Block::kDmaUnpack, "byte order",
                          {{"type", pixel_type_names()}, yes_or_no("swap_bytes")},
                          [](Point::Place at) { return carried_type(at[0]); })),
      alignments_(coverage.add(Block::kDmaUnpack, "row alignment",
                               {{"alignment", {"1", "2", "4", "8"}}, yes_or_no("padded")},
                               [](Point::Place at) { return at[0] != 0 || at[1] == 0; })),
      unpack_(coverage.add(
          Block::kDmaUnpack, "unpack state",
          {{"key", {"row_length", "image_height", "skip_pixels", "skip_rows", "skip_images"}},
           {"value", {"0", "up to 256", "more"}},
           yes_or_no("several slices")})),
      bitmaps_(coverage.add(
          Block::kDmaUnpack, "bitmaps",
          {yes_or_no("lsb_first"), numbered("first bit", 8), yes_or_no("rows end inside a byte")})),
      shapes_(coverage.add(Block::kDmaUnpack, "shapes",
                           {{"source", source_names()},
                            {"side", {"width", "height", "depth"}},
                            {"length", {"1", "up to 256", "more"}}},
                           // The framebuffer has no slices.
                           [](Point::Place at) { return at[0] != 2 || at[1] != 2 || at[2] == 0; })),
      bursts_(coverage.add(
          Block::kDmaUnpack, "bursts",
          {{"row", {"inside one", "ends on a boundary", "takes several", "has a pixel in two"}}})),
      transfers_(coverage.add(
          Block::kConverter, "conversions",
          {{"storage", storage_names()},
           {"transfer", {"colour index", "colour map", "none", "scale and bias"}}},
          [](Point::Place at) { return rtl_converts_to(datapath::StorageId{at[0]}); })),
      indices_(coverage.add(
          Block::kConverter, "colour indices",
          {{"type", pixel_type_names()}, {"shift", {"below -24", "negative", "0", "positive"}}},
          [](Point::Place at) { return carried(0, at[0]); })),
      floats_(coverage.add(
          Block::kConverter, "floats",
          {{"as", {"pixel", "scale", "bias"}},
           {"value", {"NaN", "infinite", "subnormal", "negative", "above 1", "0 to 1"}}})),
      boxes_(coverage.add(Block::kTexelWriter, "boxes",
                          {{"element bytes", {"1", "2", "4", "8", "16"}},
                           {"level width", {"a power of two", "that and a border", "another"}},
                           {"corner", {"in a later slice", "the origin", "elsewhere"}}})) {}

void UploadPoints::uploaded(const cosim::UploadJob& job) {
  const packet::Upload& upload = job.upload;
  const datapath::HostImage image = upload.source_image();
  shapes_.hit(upload.source, 0, size_class(upload.image.width, 1));
  shapes_.hit(upload.source, 1, size_class(upload.image.height, 1));
  shapes_.hit(upload.source, 2, size_class(upload.image.depth, 1));
  boxes_.hit(std::countr_zero(job.element_bytes()),
             first_of({std::has_single_bit(upload.level_width),
                       std::has_single_bit(upload.level_width - 2)}),
             first_of({upload.z != 0, upload.x == 0 && upload.y == 0}));

  const uint32_t to_boundary = burst_ - job.host_address() % burst_;
  const uint32_t pixel_bits = bits_per_pixel(image.format, image.type);
  bursts_.hit(first_of({image.row_bytes() < to_boundary, image.row_bytes() == to_boundary,
                        8 * to_boundary % pixel_bits == 0}));
  if (upload.source == packet::UploadSource::kHostPixels) cover_unpacking(job);
  if (!job.raw()) cover_conversion(job);
}

void UploadPoints::cover_unpacking(const cosim::UploadJob& job) {
  const datapath::HostImage& image = job.upload.image;
  const datapath::PixelStore& store = image.store;
  pixels_.hit(image.format, image.type);
  swaps_.hit(image.type, store.swap_bytes);
  uint32_t key = 0;
  for (const uint32_t value : {store.row_length, store.image_height, store.skip_pixels,
                               store.skip_rows, store.skip_images}) {
    unpack_.hit(key++, size_class(value, 0), image.depth > 1);
  }
  if (image.height == 1) return;
  if (store.row_length == 0) {
    alignments_.hit(std::countr_zero(store.alignment), image.row_stride() > image.row_bytes());
  }
  if (image.type == PixelType::kBitmap) {
    bitmaps_.hit(store.lsb_first, image.first_bit(), (image.first_bit() + image.width) % 8 != 0);
  }
}

void UploadPoints::cover_conversion(const cosim::UploadJob& job) {
  const datapath::HostImage image = job.upload.source_image();
  const datapath::TransferState& state = job.transfer.state;
  const datapath::TransferState plain;
  const bool indexed = image.format == PixelFormat::kColourIndex;
  transfers_.hit(job.upload.storage,
                 first_of({indexed, state.map_colour != 0,
                           state.scale == plain.scale && state.bias == plain.bias}));
  if (indexed) {
    const int32_t shift = state.index_shift;
    return indices_.hit(image.type, first_of({shift < -24, shift < 0, shift == 0}));
  }
  if (!describe(job.upload.storage).stores(0)) return;

  const auto cover = [this](uint32_t use, float value) {
    floats_.hit(use, first_of({std::isnan(value), std::isinf(value),
                               std::fpclassify(value) == FP_SUBNORMAL, value<0, value> 1}));
  };
  cover(1, state.scale[0]);
  cover(2, state.bias[0]);
  if (image.type != PixelType::kFloat) return;
  std::vector<datapath::RawPixel> row(image.width);
  unpack_raw_row(image, job.host.data(), row);
  for (const datapath::RawPixel& pixel : row) cover(0, std::bit_cast<float>(pixel[0]));
}

}  // namespace texsim::verify
