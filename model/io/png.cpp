#include "texsim/io/png.hpp"

#include <fmt/core.h>
#include <png.h>
#include <zlib.h>

#include <array>
#include <stdexcept>

#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::io {
namespace {

// libpng lets an error handler leave by any means but returning.
[[noreturn]] void on_read_error(png_structp png, const char* cause) {
  const auto* file = static_cast<const InputFile*>(png_get_error_ptr(png));
  throw InputError(fmt::format("{}: cannot read as PNG: {}", file->path(), cause));
}

[[noreturn]] void on_write_error(png_structp, const char* cause) {
  throw OutputError(fmt::format("cannot encode a PNG: {}", cause));
}

void ignore_warning(png_structp, const char*) {}

void read_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  auto* file = static_cast<InputFile*>(png_get_io_ptr(png));
  if (file->read({reinterpret_cast<char*>(bytes), count}) < count) png_error(png, "it ends early");
}

void append_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<char*>(bytes), count);
}

struct Decoder {
  png_structp png;
  png_infop info = png_create_info_struct(png);
  ~Decoder() { png_destroy_read_struct(&png, &info, nullptr); }
};

struct Encoder {
  png_structp png;
  png_infop info = png_create_info_struct(png);
  ~Encoder() { png_destroy_write_struct(&png, &info); }
};

}  // namespace

Image read_png(const std::string& path) {
  InputFile file(path);
  const Decoder decoder{
      png_create_read_struct(PNG_LIBPNG_VER_STRING, &file, on_read_error, ignore_warning)};
  png_structp png = decoder.png;
  png_set_read_fn(png, &file, read_bytes);
  png_read_info(png, decoder.info);

  Image image{.width = static_cast<int>(png_get_image_width(png, decoder.info)),
              .height = static_cast<int>(png_get_image_height(png, decoder.info)),
              .channels = 4,
              .pixels = {}};
  if (image.width > kMaxPngSide || image.height > kMaxPngSide) {
    throw InputError(fmt::format("{}: {}x{} is past the limit of {} pixels a side", path,
                                 image.width, image.height, kMaxPngSide));
  }
  png_set_expand(png);
  png_set_scale_16(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, decoder.info);

  const std::size_t stride = std::size_t{4} * image.width;
  image.pixels.resize(stride * image.height);
  for (int pass = 0; pass < passes; ++pass) {
    for (int y = 0; y < image.height; ++y) png_read_row(png, &image.pixels[y * stride], nullptr);
  }
  return image;
}

std::string encode_png(const Image& image) {
  static constexpr std::array kColourTypes = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA,
                                              PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGB_ALPHA};
  const std::size_t stride = static_cast<std::size_t>(image.width) * image.channels;
  if (image.pixels.size() != stride * image.height) {
    throw std::invalid_argument("encode_png: the pixels do not match the size");
  }
  std::string bytes;
  const Encoder encoder{
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, on_write_error, ignore_warning)};
  png_structp png = encoder.png;
  png_set_write_fn(png, &bytes, append_bytes, [](png_structp) {});
  png_set_compression_level(png, 1);
  png_set_compression_strategy(png, Z_RLE);
  png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
  png_set_IHDR(png, encoder.info, image.width, image.height, 8, kColourTypes.at(image.channels - 1),
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
  png_write_info(png, encoder.info);
  const auto* mark = reinterpret_cast<png_const_bytep>(kPngMark.data());
  constexpr std::size_t kTypeBytes = 4;
  png_write_chunk(png, mark, mark + kTypeBytes, kPngMark.size() - kTypeBytes);
  for (int y = 0; y < image.height; ++y) png_write_row(png, &image.pixels[y * stride]);
  png_write_end(png, nullptr);
  return bytes;
}

void write_png(const std::string& path, const Image& image) { write_file(path, encode_png(image)); }

}  // namespace texsim::io
