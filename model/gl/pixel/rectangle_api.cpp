#include "texsim/gl/pixel/rectangle_api.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "texsim/driver/driver.hpp"
#include "texsim/driver/scaling.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/gl/pixel/framebuffer_image.hpp"
#include "texsim/gl/pixel/pixel_pipeline.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"
#include "texsim/gl/raster_position.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

constexpr ImageSize kStippleSize = {32, 32, 1};

// Keeps a raster position that transformation left just under a whole number in its pixel.
constexpr float kBitmapNudge = 1.0F / 1024;

// The part of a rectangle that is read, and how far that lies from the rectangle's corner.
struct Clipped {
  ImageSize size;
  uint32_t skip_x = 0;
  uint32_t skip_y = 0;
};

// GL leaves pixels outside the window undefined. A filter needs the rectangle whole.
Clipped clip_to_window(const Context& gl, const PixelPipeline& pipeline, GLint x, GLint y,
                       ImageSize size) {
  if (pipeline.convolves()) return {size};
  const auto clip = [](int64_t start, int64_t length, int64_t limit) {
    const int64_t skip = std::clamp<int64_t>(-start, 0, length);
    return std::pair<uint32_t, uint32_t>(skip,
                                         std::clamp<int64_t>(limit - start, skip, length) - skip);
  };
  const auto [skip_x, width] = clip(x, size.width, read_size(gl).width);
  const auto [skip_y, height] = clip(y, size.height, read_size(gl).height);
  return {{width, height, 1}, skip_x, skip_y};
}

FramebufferImage read_clipped(Context& gl, PixelKind kind, GLint x, GLint y, const Clipped& part) {
  return {gl, framebuffer_pixels(gl, kind, static_cast<GLint>(x + part.skip_x),
                                 static_cast<GLint>(y + part.skip_y), part.size)};
}

bool within_limit(Context& gl, ImageSize size) {
  return gl.check(driver::texel_count(size) <= kMaxRectanglePixels &&
                      driver::longest_side(size) <= kMaxRectangleSide,
                  GL_OUT_OF_MEMORY);
}

// False if no fragments are to be made.
bool begin_raster(Context& gl, GLenum token) {
  return gl.raster_position().valid && !gl.report_raster(token) && gl.prepare_fragments();
}

packet::DrawPixels at_raster_position(const Context& gl, packet::PixelKind kind, ImageSize size) {
  packet::DrawPixels command;
  command.kind = kind;
  command.width = size.width;
  command.height = size.height;
  gl.raster_vertex(command.at, command.format);
  return command;
}

void send(Context& gl, packet::DrawPixels command, std::vector<uint8_t> bytes) {
  if (bytes.empty()) return;
  driver::CommandStream& commands = gl.device().driver().commands();
  command.host_address = commands.map(std::make_shared<std::vector<uint8_t>>(std::move(bytes)));
  const float scale = driver::scale_of(commands.registers().target.surface, commands.scale());
  commands.send(driver::scaled(command, scale));
}

std::vector<uint8_t> colour_words(const PixelPipeline& pipeline, const ClientPixels& pixels) {
  const datapath::StorageFormat& rgba8 = *datapath::find_storage_format(GL_RGBA8);
  driver::StoredImage image = pipeline.needs_host()
                                  ? driver::StoredImage(rgba8, pipeline.apply(pixels))
                                  : driver::StoredImage(rgba8, pixels, pipeline.transfer());
  return std::move(image.bytes());
}

std::vector<uint8_t> depth_stencil_words(const PixelPipeline& pipeline,
                                         const ClientPixels& pixels) {
  const HostImage shape{datapath::PixelFormat::kDepthStencil,
                        datapath::PixelType::kUnsignedInt248,
                        {},
                        pixels.shape.width,
                        pixels.shape.height};
  std::vector<uint8_t> bytes(shape.extent());
  PackTarget{shape, bytes.data()}.pack(pipeline.apply(pixels));
  return bytes;
}

packet::PixelKind board_kind(PixelKind kind) {
  switch (kind) {
    case PixelKind::kDepth: return packet::PixelKind::kDepth;
    case PixelKind::kStencil: return packet::PixelKind::kStencil;
    case PixelKind::kDepthStencil: return packet::PixelKind::kDepthStencil;
    default: return packet::PixelKind::kColour;
  }
}

// Depth-stencil pixels obey the depth mask even when the test is off, which stops other writes.
void allow_depth_writes(Context& gl) {
  driver::CommandStream& commands = gl.device().driver().commands();
  packet::Registers registers = commands.registers();
  registers.fragment.depth_stencil.depth_write = gl.state().depth.mask ? 1 : 0;
  commands.set_registers(registers);
  gl.device().set_programmed_for(nullptr);
}

void draw(Context& gl, const PixelPipeline& pipeline, PixelKind kind, const ClientPixels& pixels,
          const Clipped& part) {
  if (pixels.data == nullptr) return;
  if (pipeline.sinks()) return pipeline.drain(pixels);
  if (kind == PixelKind::kDepthStencil) allow_depth_writes(gl);
  packet::DrawPixels command =
      at_raster_position(gl, board_kind(kind), pipeline.result_size(pixels.size()));
  const Zoom zoom = pixel_state(gl).zoom;
  command.zoom_x = zoom.x;
  command.zoom_y = zoom.y;
  if (part.skip_x != 0) command.at.x += zoom.x * static_cast<float>(part.skip_x);
  if (part.skip_y != 0) command.at.y += zoom.y * static_cast<float>(part.skip_y);
  const bool colour = command.kind == packet::PixelKind::kColour;
  send(gl, command,
       colour ? colour_words(pipeline, pixels) : depth_stencil_words(pipeline, pixels));
}

std::optional<PixelKind> copied_kind(const Context& gl, GLenum type) {
  if (type == GL_COLOR) return PixelKind::kColour;
  if (type == GL_DEPTH) return PixelKind::kDepth;
  if (type == GL_STENCIL) return PixelKind::kStencil;
  if (type == GL_DEPTH_STENCIL && gl.extended()) return PixelKind::kDepthStencil;
  return std::nullopt;
}

HostImage bitmap_shape(ImageSize size) {
  return {datapath::PixelFormat::kColourIndex,
          datapath::PixelType::kBitmap,
          {},
          size.width,
          size.height};
}

// The board's form: lowest bit first, rows padded to words.
HostImage board_bitmap_shape(ImageSize size) {
  HostImage shape = bitmap_shape(size);
  shape.store = {.alignment = 4, .lsb_first = 1};
  return shape;
}

std::vector<uint8_t> board_bitmap(const ClientPixels& bits) {
  const HostImage shape = board_bitmap_shape(bits.size());
  std::vector<uint8_t> bytes(shape.row_stride() * shape.height);
  PackTarget{shape, bytes.data()}.pack(unpacked(bits));
  return bytes;
}

}  // namespace

namespace api {

void draw_pixels(Context& gl, GLsizei width, GLsizei height, GLenum format, GLenum type,
                 Memory pixels) {
  const auto size = checked_extent(gl, width, height);
  const auto image = size ? checked_image(gl, format, type, *size) : std::nullopt;
  if (!image || !gl.check(kind_of(*image) != PixelKind::kInteger, GL_INVALID_OPERATION)) return;
  if (!check_drawable(gl, kind_of(*image))) return;
  const auto source = source_pixels(gl, *image, pixels);
  if (!source || !within_limit(gl, source->size()) || !begin_raster(gl, GL_DRAW_PIXEL_TOKEN))
    return;
  draw(gl, PixelPipeline(gl, kind_of(*image), Dimensions::k2), kind_of(*image), *source, {});
}

void read_pixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                 GLenum type, Memory pixels) {
  const auto size = checked_extent(gl, width, height);
  if (!size) return;
  auto image = checked_image(gl, format, type, *size);
  if (!image) return;
  const PixelKind kind = kind_of(*image);
  if (kind == PixelKind::kInteger || kind == PixelKind::kIndex)
    return gl.error(GL_INVALID_OPERATION);
  if (!check_readable(gl, kind)) return;

  const PixelPipeline pipeline(gl, kind, Dimensions::k2);
  image->width = pipeline.result_size(*size).width;
  image->height = pipeline.result_size(*size).height;
  auto target = target_pixels(gl, *image, pixels);
  if (!target) return;
  const Clipped part = clip_to_window(gl, pipeline, x, y, *size);
  if (!within_limit(gl, part.size)) return;

  const FramebufferImage source = read_clipped(gl, kind, x, y, part);
  if (pipeline.sinks()) return pipeline.drain(source.pixels());
  if (target->data == nullptr && !pipeline.needs_host()) return;
  datapath::PixelStore& store = target->shape.store;
  if (store.row_length == 0) store.row_length = image->width;
  store.skip_pixels += part.skip_x;
  store.skip_rows += part.skip_y;
  target->pack(pipeline.apply(source.pixels()));
}

void copy_pixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
  const auto kind = copied_kind(gl, type);
  if (!kind) return gl.error(GL_INVALID_ENUM);
  if (!check_readable(gl, *kind) || !check_drawable(gl, *kind)) return;
  const auto size = checked_extent(gl, width, height);
  if (!size || !begin_raster(gl, GL_COPY_PIXEL_TOKEN)) return;
  const PixelPipeline pipeline(gl, *kind, Dimensions::k2);
  const Clipped part = clip_to_window(gl, pipeline, x, y, *size);
  if (!within_limit(gl, part.size)) return;
  const FramebufferImage source = read_clipped(gl, *kind, x, y, part);
  // Reading a framebuffer object can move its depth image away from the target.
  if (gl.prepare_fragments()) draw(gl, pipeline, *kind, source.pixels(), part);
}

void bitmap(Context& gl, GLsizei width, GLsizei height, GLfloat origin_x, GLfloat origin_y,
            GLfloat move_x, GLfloat move_y, Memory bits) {
  const auto size = checked_extent(gl, width, height);
  if (!size) return;
  const auto source = source_pixels(gl, bitmap_shape(*size), bits);
  if (!source || !within_limit(gl, *size)) return;
  if (begin_raster(gl, GL_BITMAP_TOKEN) && source->data != nullptr) {
    packet::DrawPixels command = at_raster_position(gl, packet::PixelKind::kBitmap, *size);
    command.at.x = std::floor(command.at.x - origin_x + kBitmapNudge);
    command.at.y = std::floor(command.at.y - origin_y + kBitmapNudge);
    send(gl, command, board_bitmap(*source));
  }
  if (RasterPosition& position = gl.raster_position(); position.valid) {
    position.window[0] += move_x;
    position.window[1] += move_y;
  }
}

void polygon_stipple(Context& gl, Memory mask) {
  const auto source = source_pixels(gl, bitmap_shape(kStippleSize), mask);
  if (!source || source->data == nullptr) return;
  auto& pattern = pixel_state(gl).polygon_stipple;
  std::memcpy(pattern.data(), board_bitmap(*source).data(), sizeof pattern);
}

void get_polygon_stipple(Context& gl, Memory mask) {
  const auto* pattern = reinterpret_cast<const uint8_t*>(pixel_state(gl).polygon_stipple.data());
  if (const auto target = target_pixels(gl, bitmap_shape(kStippleSize), mask)) {
    target->pack(driver::unpacked({board_bitmap_shape(kStippleSize), pattern}));
  }
}

}  // namespace api
}  // namespace texsim::gl
