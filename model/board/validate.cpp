#include "texsim/board/validate.hpp"

#include <algorithm>
#include <cstdlib>

#include "texsim/board/packet_error.hpp"
#include "texsim/datapath/upload/convert.hpp"

namespace texsim::board {
namespace {

using namespace datapath;

template <class Values, class Value>
bool all_at_most(const Values& values, Value limit) {
  return std::all_of(values.begin(), values.end(), [=](Value value) { return value <= limit; });
}

void validate(const CombineEquation& equation) {
  require(equation.function <= CombineFunction::kSignedSumOfProducts && equation.shift <= 2 &&
              all_at_most(equation.source, CombineSource::kZero) &&
              all_at_most(equation.operand, CombineOperand::kOneMinusAlpha),
          "a combiner register is out of range");
}

void validate(const packet::StageExtension& extension) {
  const auto [rgb, alpha] = extension.fourth;
  require(std::max(rgb.source, alpha.source) <= CombineSource::kZero &&
              std::max(rgb.operand, alpha.operand) <= CombineOperand::kOneMinusAlpha,
          "a combiner register is out of range");
  require(extension.max_anisotropy >= 1 && extension.max_anisotropy <= kMaxAnisotropy &&
              extension.palette_mask < kPaletteEntries,
          "a stage's anisotropy or palette mask is out of range");
}

void validate(const BlendFunction& function) {
  require(function.equation <= BlendEquation::kMax &&
              std::max(function.source, function.destination) <= BlendFactor::kSourceAlphaSaturate,
          "a blend register is out of range");
}

void validate(const Sampler& sampler) {
  require(sampler.kind <= TextureKind::kRectangle &&
              all_at_most(sampler.wrap, Wrap::kMirrorClampToBorder) &&
              std::max(sampler.magnify, sampler.minify) <= Filter::kLinear &&
              sampler.mip <= MipFilter::kLinear && all_at_most(sampler.swizzle, Swizzle::kOne) &&
              sampler.compare <= Compare::kAlways,
          "a sampler's mode is out of range");
  require(sampler.format < storage_formats().size(), "a sampler names no storage format");
  const auto [smallest, largest] =
      std::minmax({sampler.size.width, sampler.size.height, sampler.size.depth});
  require(smallest >= 1 && largest <= kMaxTextureSize && sampler.border <= 1 &&
              sampler.levels >= 1 && sampler.levels <= kMaxLevels,
          "a sampler's size, border or level count is out of range");
  for (const int64_t lod : {sampler.lod_bias, sampler.min_lod, sampler.max_lod}) {
    require(std::abs(lod) <= kLodLimit, "a sampler's level of detail is beyond 32");
  }
  require(sampler.compare_depth == 0 || describe(StorageId{sampler.format}).has_depth(),
          "a sampler compares with a texture that holds no depth");
}

}  // namespace

void validate(const packet::Registers& registers) {
  const packet::FragmentRegisters& state = registers.fragment;
  const DepthStencil& tests = state.depth_stencil;
  require(std::max({state.alpha_compare, tests.depth_compare, tests.stencil_compare}) <=
                  Compare::kAlways &&
              std::max({tests.on_stencil_fail, tests.on_depth_fail, tests.on_pass}) <=
                  StencilOp::kDecrementWrap &&
              state.alpha_reference <= 255 && state.fog.mode <= FogMode::kExp2 &&
              state.logic_op < 16,
          "a fragment register is out of range");
  validate(state.blend.rgb);
  validate(state.blend.alpha);
  for (uint32_t index = 0; index < kTextureStages; ++index) {
    const packet::StageRegisters& stage = registers.stage[index];
    if (stage.enabled == 0) continue;
    validate(registers.extension[index]);
    validate(stage.combiner.rgb);
    validate(stage.combiner.alpha);
    validate(stage.sampler);
  }
}

void validate(const packet::Upload& upload) {
  require(upload.source <= packet::UploadSource::kDepthBuffer, "an upload names no source");
  require(static_cast<size_t>(upload.storage) < storage_formats().size(),
          "an upload names no storage format");
  const auto fits = [](uint64_t offset, uint32_t size, uint32_t level) {
    return level <= kMaxTextureSize + 2 && offset + size <= level;
  };
  require(fits(upload.x, upload.image.width, upload.level_width) &&
              fits(upload.y, upload.image.height, upload.level_height) &&
              fits(upload.z, upload.image.depth, upload.level_depth),
          "an upload's box leaves its level, or the level is too large");
  if (upload.source == packet::UploadSource::kHostElements) return;

  const HostImage image = upload.source_image();
  require(static_cast<size_t>(image.format) < pixel_formats().size() &&
              static_cast<size_t>(image.type) < pixel_types().size() &&
              check_pairing(image.format, image.type) == Pairing::kLegal,
          "an upload's format and type do not go together");
  const uint32_t alignment = image.store.alignment;
  require(alignment == 1 || alignment == 2 || alignment == 4 || alignment == 8,
          "an upload's alignment is not 1, 2, 4 or 8");
  require(can_convert(image.format, describe(upload.storage)),
          "the converter cannot make an upload's storage format from its pixels");
}

void validate(const packet::LoadPixelMap& command) {
  require(static_cast<uint32_t>(command.id) < kMapCount && command.map.size >= 1 &&
              command.map.size <= kMaxMapSize,
          "a pixel map's number or size is out of range");
}

}  // namespace texsim::board
