// Texture images from the program's memory and from the framebuffer.

#include "texsim/datapath/upload/number.hpp"
#include "texsim/driver/driver.hpp"
#include "texsim/driver/scaling.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/framebuffer_image.hpp"
#include "texsim/gl/pixel/pixel_pipeline.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"
#include "texsim/gl/texture/image_api.hpp"
#include "texsim/gl/texture/image_update.hpp"

namespace texsim::gl {
namespace {

using enum Dimensions;

struct Place {
  Dimensions dimensions;
  GLenum target;
  GLint level;
};

struct Size {
  GLsizei width;
  GLsizei height = 1;
  GLsizei depth = 1;
};

struct Data {
  GLenum format;
  GLenum type;
  Memory memory;
};

struct Window {
  GLint x;
  GLint y;
};

struct Checked {
  ImageAddress address;
  ImageSize size;
};

std::optional<Checked> check(Context& gl, const Place& place, const Size& size,
                             Proxies proxies = Proxies::kRefused) {
  const auto address = checked_address(gl, place.target, place.level, place.dimensions, proxies);
  if (!address) return std::nullopt;
  const auto extent = checked_extent(gl, size.width, size.height, size.depth);
  if (!extent) return std::nullopt;
  return Checked{*address, *extent};
}

// The converter has no map from indices to indices.
PixelRows mapped_indices(const Context& gl, const ClientPixels& pixels, uint32_t bits) {
  const uint32_t mask = datapath::all_ones(bits);
  return map_pixels(unpacked(pixels), [&state = pixel_state(gl), mask](Pixel& pixel) {
    double& index = pixel[datapath::kIndexSlot];
    const uint32_t shifted = shift_index(state.transfer.state, datapath::truncate_index(index));
    index = datapath::truncate_index(state.index_to_index.at_index(shifted)) & mask;
  });
}

// Indices that stay indices are no colours, so they pass by the imaging subset.
PixelPipeline pipeline_for(Context& gl, const HostImage& pixels, bool paletted,
                           Dimensions dimensions) {
  return {gl, paletted ? PixelKind::kStencil : kind_of(pixels), dimensions};
}

void store(Context& gl, const ImageAddress& address, driver::Offset at,
           const PixelPipeline& pipeline, const ClientPixels& pixels) {
  driver::Texture& storage = bound_texture(gl, *address.target).storage();
  const datapath::StorageFormat& format = *address.image(gl).shape.format;
  const bool maps_indices = format.indexed() && pipeline.transfer().state.map_colour != 0;
  if (pixels.data != nullptr && maps_indices) {
    storage.write(address.key, at,
                  mapped_indices(gl, pixels, format.bits(datapath::Channel::kIndex)));
  } else if (pixels.data != nullptr && pipeline.needs_host()) {
    storage.write(address.key, at, pipeline.apply(pixels));
  } else if (pixels.data != nullptr) {
    storage.upload(address.key, at, pixels, pipeline.transfer());
  }
  finish_image(gl, address);
}

// Stencil is no texture's format, but the rule for depth textures comes first.
std::optional<HostImage> checked_data(Context& gl, const Data& data,
                                      const datapath::StorageFormat* wanted, ImageSize size) {
  const bool depth = wanted != nullptr && wanted->has_depth();
  if (!gl.check(data.format != GL_STENCIL_INDEX || !depth, GL_INVALID_OPERATION))
    return std::nullopt;
  return checked_texture_pixels(gl, data.format, data.type, size);
}

void tex_image(Context& gl, const Place& place, GLenum internal_format, const Size& size,
               GLint border, const Data& data) {
  const auto call = check(gl, place, size, Proxies::kAllowed);
  if (!call) return;
  const auto format = find_internal_format(internal_format, gl.level());
  const auto shape = checked_data(gl, data, format ? format->wanted : nullptr, call->size);
  if (!shape) return;
  const PixelPipeline pipeline =
      pipeline_for(gl, *shape, format && format->wanted->indexed(), place.dimensions);
  const auto image = checked_definition(gl, call->address, internal_format,
                                        pipeline.result_size(call->size), border);
  if (!image || (image->defined() && !check_same_kind(gl, kind_of(*shape), image->format))) return;
  if (call->address.proxy) {
    define_image(gl, call->address, *image);
    return;
  }
  const auto pixels = source_pixels(gl, *shape, data.memory, place.dimensions);
  if (!pixels) return;
  if (pipeline.sinks()) return pipeline.drain(*pixels);
  if (define_image(gl, call->address, *image)) store(gl, call->address, {}, pipeline, *pixels);
}

void tex_sub_image(Context& gl, const Place& place, SubImageOffset offset, const Size& size,
                   const Data& data) {
  const auto call = check(gl, place, size);
  if (!call) return;
  const TextureImage& image = call->address.image(gl);
  const auto shape = checked_data(gl, data, image.format.wanted, call->size);
  if (!shape) return;
  const PixelPipeline pipeline =
      pipeline_for(gl, *shape, image.defined() && image.shape.format->indexed(), place.dimensions);
  const ImageSize box = pipeline.result_size(call->size);
  const auto at = checked_box(gl, image, offset, box);
  if (!at || !check_same_kind(gl, kind_of(*shape), image.format)) return;
  const auto pixels = source_pixels(gl, *shape, data.memory, place.dimensions);
  if (!pixels || driver::texel_count(box) == 0) return;
  if (pipeline.sinks()) return pipeline.drain(*pixels);
  store(gl, call->address, *at, pipeline, *pixels);
}

// A copy into a texture of one internal format.
class Copy {
 public:
  Copy(Context& gl, const Checked& call, const InternalFormat& format, Window window)
      : gl_(gl),
        call_(call),
        window_(window),
        format_(format),
        kind_(format.wanted != nullptr && format.wanted->has_depth() ? PixelKind::kDepthStencil
                                                                     : PixelKind::kColour),
        pipeline_(gl, kind_, call.address.target->dimensions) {}

  ImageSize result_size() const { return pipeline_.result_size(call_.size); }

  // Call after the other checks. False if the texture is to stay as it is.
  bool begin() const {
    if (!check_same_kind(gl_, kind_, format_) || !check_readable(gl_, needed_kind()) ||
        !gl_.check(driver::texel_count(call_.size) <= kMaxRectanglePixels, GL_OUT_OF_MEMORY)) {
      return false;
    }
    if (pipeline_.sinks()) pipeline_.drain(FramebufferImage(gl_, source()).pixels());
    return !pipeline_.sinks();
  }

  // The pixels cross the bus only if the host must work on them.
  void store_at(driver::Offset at) const {
    const ImageAddress& address = call_.address;
    driver::Texture& storage = bound_texture(gl_, *address.target).storage();
    const bool resamples =
        driver::scale_of(source().surface, gl_.device().driver().commands().scale()) != 1;
    if (resamples)
      gl_.device().count_unsupported("a copy to a texture under --scale (by the host)");
    if (resamples || pipeline_.needs_host() || !storage.converts_on_board(address.key)) {
      return store(gl_, address, at, pipeline_, FramebufferImage(gl_, source()).pixels());
    }
    storage.copy(address.key, at, source(), pipeline_.transfer());
    finish_image(gl_, address);
  }

 private:
  // Depth comes in words that hold stencil too, but a texture without stencil needs none.
  PixelKind needed_kind() const {
    return kind_ != PixelKind::kColour && format_.wanted->stencil.width == 0 ? PixelKind::kDepth
                                                                             : kind_;
  }

  driver::FramebufferPixels source() const {
    return framebuffer_pixels(gl_, kind_, window_.x, window_.y, call_.size);
  }

  Context& gl_;
  Checked call_;
  Window window_;
  InternalFormat format_;
  PixelKind kind_;
  PixelPipeline pipeline_;
};

void copy_tex_image(Context& gl, const Place& place, GLenum internal_format, Window window,
                    const Size& size, GLint border) {
  const auto call = check(gl, place, size);
  if (!call) return;
  const auto format = find_internal_format(internal_format, gl.level());
  if (!format) return gl.error(GL_INVALID_VALUE);
  // The page for OpenGL 1.1 and the later specifications name different errors.
  if (format->is_component_count())
    return gl.error(gl.extended() ? GL_INVALID_ENUM : GL_INVALID_VALUE);
  const Copy copy(gl, *call, *format, window);
  const auto image =
      checked_definition(gl, call->address, internal_format, copy.result_size(), border);
  if (image && copy.begin() && define_image(gl, call->address, *image)) copy.store_at({});
}

void copy_tex_sub_image(Context& gl, const Place& place, SubImageOffset offset, Window window,
                        const Size& size) {
  const auto call = check(gl, place, size);
  if (!call) return;
  const TextureImage& image = call->address.image(gl);
  const Copy copy(gl, *call, image.format, window);
  const auto at = checked_box(gl, image, offset, copy.result_size());
  if (at && copy.begin() && driver::texel_count(copy.result_size()) != 0) copy.store_at(*at);
}

}  // namespace

namespace api {

void tex_image_1d(Context& gl, GLenum target, GLint level, GLenum internal_format, GLsizei width,
                  GLint border, GLenum format, GLenum type, Memory pixels) {
  tex_image(gl, {k1, target, level}, internal_format, {width}, border, {format, type, pixels});
}

void tex_image_2d(Context& gl, GLenum target, GLint level, GLenum internal_format, GLsizei width,
                  GLsizei height, GLint border, GLenum format, GLenum type, Memory pixels) {
  tex_image(gl, {k2, target, level}, internal_format, {width, height}, border,
            {format, type, pixels});
}

void tex_image_3d(Context& gl, GLenum target, GLint level, GLenum internal_format, GLsizei width,
                  GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                  Memory pixels) {
  tex_image(gl, {k3, target, level}, internal_format, {width, height, depth}, border,
            {format, type, pixels});
}

void tex_sub_image_1d(Context& gl, GLenum target, GLint level, GLint x, GLsizei width,
                      GLenum format, GLenum type, Memory pixels) {
  tex_sub_image(gl, {k1, target, level}, {x}, {width}, {format, type, pixels});
}

void tex_sub_image_2d(Context& gl, GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                      GLsizei height, GLenum format, GLenum type, Memory pixels) {
  tex_sub_image(gl, {k2, target, level}, {x, y}, {width, height}, {format, type, pixels});
}

void tex_sub_image_3d(Context& gl, GLenum target, GLint level, GLint x, GLint y, GLint z,
                      GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                      Memory pixels) {
  tex_sub_image(gl, {k3, target, level}, {x, y, z}, {width, height, depth}, {format, type, pixels});
}

void copy_tex_image_1d(Context& gl, GLenum target, GLint level, GLenum internal_format,
                       GLint window_x, GLint window_y, GLsizei width, GLint border) {
  copy_tex_image(gl, {k1, target, level}, internal_format, {window_x, window_y}, {width}, border);
}

void copy_tex_image_2d(Context& gl, GLenum target, GLint level, GLenum internal_format,
                       GLint window_x, GLint window_y, GLsizei width, GLsizei height,
                       GLint border) {
  copy_tex_image(gl, {k2, target, level}, internal_format, {window_x, window_y}, {width, height},
                 border);
}

void copy_tex_sub_image_1d(Context& gl, GLenum target, GLint level, GLint x, GLint window_x,
                           GLint window_y, GLsizei width) {
  copy_tex_sub_image(gl, {k1, target, level}, {x}, {window_x, window_y}, {width});
}

void copy_tex_sub_image_2d(Context& gl, GLenum target, GLint level, GLint x, GLint y,
                           GLint window_x, GLint window_y, GLsizei width, GLsizei height) {
  copy_tex_sub_image(gl, {k2, target, level}, {x, y}, {window_x, window_y}, {width, height});
}

void copy_tex_sub_image_3d(Context& gl, GLenum target, GLint level, GLint x, GLint y, GLint z,
                           GLint window_x, GLint window_y, GLsizei width, GLsizei height) {
  copy_tex_sub_image(gl, {k3, target, level}, {x, y, z}, {window_x, window_y}, {width, height});
}

}  // namespace api
}  // namespace texsim::gl
