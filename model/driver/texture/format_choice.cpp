#include "texsim/driver/texture/format_choice.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <tuple>

namespace texsim::driver {
namespace {

using config::StoragePolicy;
using datapath::BaseFormat;
using datapath::Encoding;
using datapath::StorageFormat;

struct PolicyRow {
  BaseFormat base;
  std::array<std::string_view, 3> formats;  // 32-bit, 16-bit, S3TC
};

constexpr PolicyRow kPolicies[] = {
    {BaseFormat::kAlpha, {"a8", "a8", "a8"}},
    {BaseFormat::kLuminance, {"l8", "l8", "l8"}},
    {BaseFormat::kLuminanceAlpha, {"l8a8", "l8a8", "l8a8"}},
    {BaseFormat::kIntensity, {"i8", "i8", "i8"}},
    {BaseFormat::kRed, {"r8", "r8", "r8"}},
    {BaseFormat::kRg, {"rg8", "rg8", "rg8"}},
    {BaseFormat::kRgb, {"rgb8", "rgb565", "dxt1"}},
    {BaseFormat::kRgba, {"rgba8", "rgba4", "dxt5"}},
};

// The encoding of a format's values once any blocks are decoded.
Encoding value_encoding(const StorageFormat& format) {
  if (format.encoding == Encoding::kSignedRgtc) return Encoding::kSnorm;
  if (format.encoding == Encoding::kSharedExponent) return Encoding::kFloat;
  return format.compressed() ? Encoding::kUnorm : format.encoding;
}

const StorageFormat& under_policy(StoragePolicy policy, const StorageFormat& wanted) {
  if (policy == StoragePolicy::kRequested || policy == StoragePolicy::kPalette || wanted.srgb ||
      value_encoding(wanted) != Encoding::kUnorm)
    return wanted;
  if (policy == StoragePolicy::kS3tc && wanted.compressed()) return wanted;
  if (policy == StoragePolicy::k16Bit && wanted.bytes <= 2) return wanted;
  const auto* row = std::ranges::find(kPolicies, wanted.base, &PolicyRow::base);
  if (row == std::end(kPolicies)) return wanted;
  return *datapath::find_storage_format(row->formats[static_cast<size_t>(policy) - 1]);
}

const StorageFormat& named(std::string_view name) { return *datapath::find_storage_format(name); }

bool shrinks_with_palette(const StorageFormat& format) {
  return (format.base == BaseFormat::kRgb || format.base == BaseFormat::kRgba) &&
         value_encoding(format) == Encoding::kUnorm && !format.srgb && format.bytes > 1;
}

bool can_stand_for(const StorageFormat& have, const StorageFormat& wanted) {
  if (have.has_depth() != wanted.has_depth() || have.stencil.width < wanted.stencil.width)
    return false;
  if (have.srgb != wanted.srgb || have.indexed() != wanted.indexed()) return false;
  if ((have.integer() || wanted.integer()) && have.encoding != wanted.encoding) return false;
  if (have.compressed() && !wanted.compressed()) return false;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (wanted.stores(slot) && !have.stores(slot)) return false;
  }
  return true;
}

// Lower is nearer: the right kind of number, then the least added error, then the least memory.
auto distance(const StorageFormat& have, const StorageFormat& wanted) {
  double added_error = 0;
  int spare_bits = 0;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (!wanted.stores(slot)) continue;
    const int bits = have.fields[slot].width;
    // Blocks interpolate between their narrow end points.
    const int wanted_bits =
        wanted.compressed() && wanted.fields[slot].width > 1 ? 8 : wanted.fields[slot].width;
    added_error += std::max(std::ldexp(1.0, -bits) - std::ldexp(1.0, -wanted_bits), 0.0);
    spare_bits += std::max(bits - wanted_bits, 0);
  }
  const uint32_t bytes_per_block = have.compressed() ? have.bytes : have.bytes * 16U;
  return std::tuple(value_encoding(have) != value_encoding(wanted), added_error, bytes_per_block,
                    have.base != wanted.base, spare_bits);
}

}  // namespace

FormatChoice::FormatChoice(const config::BoardConfig& board) : policy_(board.driver.storage) {
  const auto& names = board.texture.formats;
  for (const StorageFormat& format : datapath::storage_formats()) {
    if (names.empty() || std::ranges::count(names, format.name) != 0) formats_.push_back(&format);
  }
}

bool FormatChoice::has(const StorageFormat& format) const {
  return std::ranges::find(formats_, &format) != formats_.end();
}

const StorageFormat* FormatChoice::choose(const StorageFormat& wanted, bool blocks_allowed) const {
  const StorageFormat* target = &under_policy(policy_, wanted);
  if (target->compressed() && !(blocks_allowed && has(*target)) && !wanted.compressed())
    target = &wanted;
  if (has(*target) && (blocks_allowed || !target->compressed())) return target;

  const StorageFormat* nearest = nullptr;
  for (const StorageFormat* format : formats_) {
    if (!can_stand_for(*format, *target) || (format->compressed() && !blocks_allowed)) continue;
    if (nearest == nullptr || distance(*format, *target) < distance(*nearest, *target))
      nearest = format;
  }
  return nearest;
}

FormatChoice::Storage FormatChoice::store(const StorageFormat& wanted, bool blocks_allowed) const {
  const StorageFormat& p8 = named("p8");
  if (wanted.indexed()) {
    const bool expands = policy_ == StoragePolicy::k32Bit || policy_ == StoragePolicy::k16Bit;
    if (&wanted == &p8 && has(p8) && !expands) return {&p8};
    const StorageFormat* colours = choose(named("rgba8"), false);
    return colours != nullptr ? Storage{&wanted, colours} : Storage{};
  }
  const StorageFormat* chosen = choose(wanted, blocks_allowed);
  const bool stays_in_blocks = chosen != nullptr && chosen->compressed();
  if (policy_ != StoragePolicy::kPalette || !has(p8) || !shrinks_with_palette(wanted) ||
      stays_in_blocks)
    return {chosen};
  return {&named(wanted.base == BaseFormat::kRgb ? "rgb8" : "rgba8"), &p8};
}

}  // namespace texsim::driver
