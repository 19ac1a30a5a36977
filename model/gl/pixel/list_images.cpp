#include "texsim/gl/pixel/list_images.hpp"

#include <algorithm>
#include <string_view>

#include "texsim/datapath/upload/host_pixel.hpp"
#include "texsim/driver/texture/texture_limits.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/client_memory.hpp"

namespace texsim::gl {
namespace {

constexpr GLsizei kStippleSide = 32;

constexpr GLenum kProxies[] = {GL_PROXY_TEXTURE_1D,
                               GL_PROXY_TEXTURE_2D,
                               GL_PROXY_TEXTURE_3D,
                               GL_PROXY_TEXTURE_CUBE_MAP,
                               GL_PROXY_TEXTURE_RECTANGLE,
                               GL_PROXY_TEXTURE_1D_ARRAY,
                               GL_PROXY_COLOR_TABLE,
                               GL_PROXY_POST_CONVOLUTION_COLOR_TABLE,
                               GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE,
                               GL_PROXY_HISTOGRAM};

std::optional<GLint> argument(const RecordedCall& call, std::string_view name) {
  const auto parameters = call.function->parameters();
  for (size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i].name == name) return static_cast<GLint>(call.arguments[i].integer());
  }
  return std::nullopt;
}

bool is_proxy(const RecordedCall& call) {
  return std::ranges::count(kProxies, static_cast<GLenum>(argument(call, "target").value_or(0))) !=
         0;
}

void repack_bits(const HostImage& from, const uint8_t* row, uint8_t* packed) {
  for (size_t x = 0; x < from.width; ++x) {
    const size_t bit = from.first_bit() + x;
    if ((row[bit / 8] & datapath::bitmap_mask(from.store, bit)) != 0)
      packed[x / 8] |= datapath::bitmap_mask({}, x);
  }
}

void repack_pixels(const HostImage& from, const uint8_t* row, uint8_t* packed) {
  const datapath::HostPixel pixel(from);
  std::copy_n(row, from.row_bytes(), packed);
  if (from.store.swap_bytes == 0) return;
  for (size_t x = 0; x < from.width; ++x) pixel.swap_if_asked(packed + x * pixel.bytes);
}

std::vector<uint8_t> tightly_packed(const ClientPixels& pixels) {
  HostImage tight = pixels.shape;
  tight.store = datapath::kTightlyPacked;
  std::vector<uint8_t> bytes(tight.extent());
  const auto repack = tight.type == datapath::PixelType::kBitmap ? repack_bits : repack_pixels;
  for (uint32_t z = 0; z < tight.depth; ++z) {
    for (uint32_t y = 0; y < tight.height; ++y) {
      repack(pixels.shape, pixels.data + pixels.shape.row_offset(y, z),
             &bytes[tight.row_offset(y, z)]);
    }
  }
  return bytes;
}

// A call with bad arguments keeps nothing, and raises its error when the list runs.
void keep(Context& gl, RecordedCall& call, size_t pointer, GLsizei width, GLsizei height) {
  const auto* format =
      datapath::find_pixel_format(argument(call, "format").value_or(GL_COLOR_INDEX));
  const auto* type = datapath::find_pixel_type(argument(call, "type").value_or(GL_BITMAP));
  const std::optional<GLsizei> depth = argument(call, "depth");
  if (format == nullptr || type == nullptr || std::min({width, height, depth.value_or(1)}) <= 0 ||
      check_pairing(format->id, type->id) != datapath::Pairing::kLegal) {
    return;
  }
  const HostImage image{format->id,
                        type->id,
                        {},
                        static_cast<uint32_t>(width),
                        static_cast<uint32_t>(height),
                        static_cast<uint32_t>(depth.value_or(1))};
  const auto pixels = source_pixels(gl, image, call.arguments[pointer].memory(),
                                    depth ? Dimensions::k3 : Dimensions::k2);
  if (!pixels || pixels->data == nullptr) return;
  // Rows that overlap in memory can stand for far more than the memory holds.
  const double bytes = static_cast<double>(image.row_bytes()) * image.height * image.depth;
  if (gl.check(bytes <= driver::kMaxHostBytes, GL_OUT_OF_MEMORY))
    call.keep(pointer, tightly_packed(*pixels));
}

size_t last_argument(const RecordedCall& call) { return call.function->parameter_count - 1; }

}  // namespace

namespace api {

bool keep_image(Context& gl, RecordedCall& call) {
  if (is_proxy(call)) return false;
  if (last_argument(call) == 0) {
    keep(gl, call, 0, kStippleSide, kStippleSide);
  } else {
    const GLsizei width = argument(call, "width").value_or(argument(call, "count").value_or(0));
    keep(gl, call, last_argument(call), width, argument(call, "height").value_or(1));
  }
  return true;
}

bool keep_separable_filter(Context& gl, RecordedCall& call) {
  keep(gl, call, last_argument(call) - 1, argument(call, "width").value_or(0), 1);
  keep(gl, call, last_argument(call), argument(call, "height").value_or(0), 1);
  return true;
}

bool keep_compressed_image(Context& gl, RecordedCall& call) {
  if (is_proxy(call)) return false;
  keep_source_bytes(gl, call, last_argument(call),
                    std::max(argument(call, "imageSize").value_or(0), 0), 1);
  return true;
}

bool keep_unless_proxy(Context& /*gl*/, RecordedCall& call) { return !is_proxy(call); }

}  // namespace api
}  // namespace texsim::gl
