#include "texsim/gl/texture/stages.hpp"

#include <bit>
#include <cmath>

#include "texsim/datapath/upload/number.hpp"
#include "texsim/driver/texture/base_format.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/texture/texture_state.hpp"
#include "texsim/packet/vertex.hpp"

namespace texsim::gl {
namespace {

using datapath::BaseFormat;
using datapath::Filter;
using datapath::MipFilter;
using datapath::Wrap;

TextureObject* enabled_texture(const TextureUnit& unit) {
  for (size_t target = kTargetCount; target-- > 0;) {
    if (unit.enabled[target]) return unit.bound[target].get();
  }
  return nullptr;
}

const TextureImage& base_image(const TextureObject& object) {
  return object.image({object.base_level()});
}

// The base format that the environment sees.
BaseFormat sampled_base(const Context& gl, const TextureObject& object) {
  const InternalFormat& format = base_image(object).format;
  if (format.wanted->indexed()) return palette_in_force(gl, object).table.base;
  if (!format.wanted->has_depth()) return format.base();
  switch (object.parameters().depth_mode) {
    case GL_INTENSITY: return BaseFormat::kIntensity;
    case GL_ALPHA: return BaseFormat::kAlpha;
    case GL_RED: return BaseFormat::kRed;
    default: return BaseFormat::kLuminance;
  }
}

Wrap board_wrap(GLenum wrap) {
  switch (wrap) {
    case GL_CLAMP: return Wrap::kClamp;
    case GL_CLAMP_TO_EDGE: return Wrap::kClampToEdge;
    case GL_CLAMP_TO_BORDER: return Wrap::kClampToBorder;
    case GL_MIRRORED_REPEAT: return Wrap::kMirroredRepeat;
    case GL_MIRROR_CLAMP_EXT: return Wrap::kMirrorClamp;
    case GL_MIRROR_CLAMP_TO_EDGE: return Wrap::kMirrorClampToEdge;
    case GL_MIRROR_CLAMP_TO_BORDER_EXT: return Wrap::kMirrorClampToBorder;
    default: return Wrap::kRepeat;
  }
}

// In GL's filter enums, bit 0 is linear within a level and bit 1 linear between levels.
Filter filter_within_level(GLenum filter) {
  return (filter & 1) != 0 ? Filter::kLinear : Filter::kNearest;
}
MipFilter filter_between_levels(const TextureParameters& parameters) {
  if (!parameters.uses_mipmaps()) return MipFilter::kNone;
  return (parameters.min_filter & 2) != 0 ? MipFilter::kLinear : MipFilter::kNearest;
}

int32_t fixed_lod(double lod, double limit) {
  return static_cast<int32_t>(
      std::lround(datapath::clamp_value(lod, -limit, limit) * datapath::kLodOne));
}

// A texel decodes as its storage format says, which may have other channels than GL's base format.
void set_channels(const Context& gl, const TextureObject& object, datapath::Sampler& sampler) {
  const TextureImage& image = base_image(object);
  const BaseFormat base = sampled_base(gl, object);
  const bool paletted = image.format.wanted->indexed();
  sampler.border_colour = to_rgba8(driver::components_of(paletted ? base : image.format.base())
                                       .spread(object.parameters().border_colour));
  if (paletted) return;
  if (image.shape.format->base != base) sampler.swizzle = driver::components_of(base).shown;
  if (!image.format.wanted->has_depth()) return;
  if (base == BaseFormat::kAlpha) sampler.swizzle[datapath::kAlphaSlot] = datapath::Swizzle::kRed;
  sampler.compare_depth = object.parameters().compare_mode != GL_NONE ? 1 : 0;
  sampler.compare = static_cast<datapath::Compare>(object.parameters().compare_function - GL_NEVER);
}

void set_sampling(const TextureParameters& parameters, float unit_bias,
                  datapath::Sampler& sampler) {
  constexpr double kMaxLod = static_cast<double>(datapath::kLodLimit) / datapath::kLodOne;
  sampler.wrap = {board_wrap(parameters.wrap_s), board_wrap(parameters.wrap_t),
                  board_wrap(parameters.wrap_r)};
  sampler.magnify = filter_within_level(parameters.mag_filter);
  sampler.minify = filter_within_level(parameters.min_filter);
  sampler.mip = filter_between_levels(parameters);
  sampler.lod_bias = fixed_lod(double{parameters.lod_bias} + unit_bias, kMaxLodBias);
  sampler.min_lod = fixed_lod(parameters.min_lod, kMaxLod);
  sampler.max_lod = fixed_lod(parameters.max_lod, kMaxLod);
}

// GL_NEAREST asks for unmixed texels. A forced ratio, like a control panel's, applies only to
// mipmaps.
uint32_t anisotropy_of(const Context& gl, const TextureParameters& parameters) {
  if (parameters.min_filter == GL_NEAREST) return 1;
  const uint32_t forced =
      parameters.uses_mipmaps() ? gl.device().config().driver.min_anisotropy : 1;
  const float wanted = std::max(parameters.max_anisotropy, static_cast<float>(forced));
  return static_cast<uint32_t>(std::min(wanted, static_cast<float>(max_anisotropy(gl))));
}

// 0 if the unit is as good as disabled.
uint32_t usable_levels(Context& gl, const TextureObject* object) {
  const uint32_t levels = object != nullptr ? object->sampled_levels() : 0;
  if (levels == 0) return 0;
  const datapath::StorageFormat& format = *base_image(*object).format.wanted;
  if (format.indexed() && palette_in_force(gl, *object).colours.empty()) return 0;
  if (!format.integer()) return levels;
  gl.unsupported("sampling an integer texture");
  return 0;
}

// Returns a bit for each unit that has a texture on the board.
unsigned load_textures(Context& gl, packet::Registers& registers) {
  const auto& units = texture_state(gl).units;
  std::array<driver::StageTexture, kMaxTextureUnits> sampled;
  size_t count = 0;
  for (unsigned unit = 0; unit < units.size(); ++unit) {
    TextureObject* object = enabled_texture(units[unit]);
    const uint32_t levels = usable_levels(gl, object);
    if (levels == 0) continue;
    packet::StageRegisters& stage = registers.stage[unit];
    set_sampling(object->parameters(), units[unit].environment.lod_bias, stage.sampler);
    set_channels(gl, *object, stage.sampler);
    registers.extension[unit].max_anisotropy = anisotropy_of(gl, object->parameters());
    sampled[count] = {&object->storage(), object->base_level(), levels, unit};
    if (base_image(*object).format.wanted->indexed())
      sampled[count].palette = palette_in_force(gl, *object).colours;
    ++count;
  }
  texture_store(gl).prepare_draw(std::span(sampled).first(count), registers);

  unsigned loaded = 0;
  for (unsigned unit = 0; unit < units.size(); ++unit)
    loaded |= registers.stage[unit].enabled << unit;
  if (static_cast<size_t>(std::popcount(loaded)) < count)
    gl.unsupported("a rectangle texture that does not fit texture memory");
  return loaded;
}

}  // namespace

uint32_t program_stages(Context& gl, packet::Registers& registers) {
  const unsigned loaded = load_textures(gl, registers);
  uint32_t coordinates = 0;
  for (unsigned index = 0; index < kMaxTextureUnits; ++index) {
    packet::StageRegisters& stage = registers.stage[index];
    if (stage.enabled == 0) continue;
    const TextureUnit& unit = texture_state(gl).units[index];
    const TextureObject& object = *enabled_texture(unit);
    const StageEquations equations =
        make_combiner(unit.environment, index, sampled_base(gl, object), loaded);
    stage.combiner = equations.combiner;
    registers.extension[index].fourth = equations.fourth;
    if (unit.coord_replace) registers.raster.sprite_stages |= 1U << index;

    const TargetId target = object.target().id;
    coordinates |= packet::VertexFormat::texture_st(index);
    if (target == kTexture3D || target == kTextureCube || stage.sampler.compare_depth != 0)
      coordinates |= packet::VertexFormat::texture_r(index);
  }
  return coordinates;
}

}  // namespace texsim::gl
