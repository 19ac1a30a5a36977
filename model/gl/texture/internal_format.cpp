#include "texsim/gl/texture/internal_format.hpp"

#include <algorithm>

namespace texsim::gl {
namespace {

enum Class : uint8_t { kClassic, kLater, kGeneric };

// The formats that leave the resolution to the driver. Each sized one is a row of the storage
// table.
struct UnsizedRow {
  GLenum name;
  GLenum wanted;
  Class kind;
};

constexpr UnsizedRow kUnsized[] = {
    {1, GL_LUMINANCE8, kClassic},
    {2, GL_LUMINANCE8_ALPHA8, kClassic},
    {3, GL_RGB8, kClassic},
    {4, GL_RGBA8, kClassic},
    {GL_ALPHA, GL_ALPHA8, kClassic},
    {GL_LUMINANCE, GL_LUMINANCE8, kClassic},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE8_ALPHA8, kClassic},
    {GL_INTENSITY, GL_INTENSITY8, kClassic},
    {GL_RGB, GL_RGB8, kClassic},
    {GL_RGBA, GL_RGBA8, kClassic},
    {GL_COLOR_INDEX1_EXT, GL_COLOR_INDEX8_EXT, kClassic},
    {GL_COLOR_INDEX2_EXT, GL_COLOR_INDEX8_EXT, kClassic},
    {GL_COLOR_INDEX4_EXT, GL_COLOR_INDEX8_EXT, kClassic},
    {GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX8_EXT, kClassic},
    {GL_COLOR_INDEX12_EXT, GL_COLOR_INDEX16_EXT, kClassic},
    {GL_COLOR_INDEX16_EXT, GL_COLOR_INDEX16_EXT, kClassic},
    {GL_RED, GL_R8, kLater},
    {GL_RG, GL_RG8, kLater},
    {GL_RED_SNORM, GL_R8_SNORM, kLater},
    {GL_RG_SNORM, GL_RG8_SNORM, kLater},
    {GL_RGB_SNORM, GL_RGB8_SNORM, kLater},
    {GL_RGBA_SNORM, GL_RGBA8_SNORM, kLater},
    {GL_SLUMINANCE, GL_SLUMINANCE8, kLater},
    {GL_SLUMINANCE_ALPHA, GL_SLUMINANCE8_ALPHA8, kLater},
    {GL_SRGB, GL_SRGB8, kLater},
    {GL_SRGB_ALPHA, GL_SRGB8_ALPHA8, kLater},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT24, kLater},
    {GL_DEPTH_STENCIL, GL_DEPTH24_STENCIL8, kLater},
    {GL_COMPRESSED_ALPHA, GL_ALPHA8, kGeneric},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE8, kGeneric},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE8_ALPHA8, kGeneric},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY8, kGeneric},
    {GL_COMPRESSED_RED, GL_COMPRESSED_RED_RGTC1, kGeneric},
    {GL_COMPRESSED_RG, GL_COMPRESSED_RG_RGTC2, kGeneric},
    {GL_COMPRESSED_RGB, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, kGeneric},
    {GL_COMPRESSED_RGBA, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, kGeneric},
    {GL_COMPRESSED_SLUMINANCE, GL_SLUMINANCE8, kGeneric},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_SLUMINANCE8_ALPHA8, kGeneric},
    {GL_COMPRESSED_SRGB, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, kGeneric},
    {GL_COMPRESSED_SRGB_ALPHA, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, kGeneric},
    {GL_RGB_S3TC, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, kGeneric},
    {GL_RGB4_S3TC, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, kGeneric},
    {GL_RGBA_S3TC, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, kGeneric},
    {GL_RGBA4_S3TC, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, kGeneric},
};

// By datapath::BaseFormat.
constexpr GLenum kBaseNames[] = {
    GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY,     GL_RED,        GL_RG,
    GL_RGB,   GL_RGBA,      GL_DEPTH_COMPONENT, GL_DEPTH_STENCIL, GL_COLOR_INDEX};

UnsizedRow row_for(GLenum name) {
  const auto* row = std::ranges::find(kUnsized, name, &UnsizedRow::name);
  if (row != std::end(kUnsized)) return *row;
  const bool classic = name == GL_R3_G3_B2 || (name >= GL_ALPHA4 && name <= GL_RGBA16);
  return {name, name, classic ? kClassic : kLater};
}

}  // namespace

GLenum component_type(datapath::Encoding encoding) {
  using datapath::Encoding;
  switch (encoding) {
    case Encoding::kSnorm:
    case Encoding::kSignedRgtc: return GL_SIGNED_NORMALIZED;
    case Encoding::kFloat:
    case Encoding::kSharedExponent: return GL_FLOAT;
    case Encoding::kUnsigned: return GL_UNSIGNED_INT;
    case Encoding::kSigned: return GL_INT;
    default: return GL_UNSIGNED_NORMALIZED;
  }
}

std::optional<InternalFormat> find_internal_format(GLenum name, config::GlLevel level) {
  const UnsizedRow row = row_for(name);
  const datapath::StorageFormat* wanted = datapath::find_storage_format(row.wanted);
  if (wanted == nullptr || (row.kind != kClassic && level != config::GlLevel::kExtended))
    return std::nullopt;
  return InternalFormat{name, kBaseNames[static_cast<size_t>(wanted->base)], wanted,
                        row.kind == kGeneric};
}

}  // namespace texsim::gl
