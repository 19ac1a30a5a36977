#include "texsim/verify/case/fields.hpp"

#include <cstring>
#include <type_traits>

#include "texsim/io/text.hpp"

namespace texsim::verify {
namespace {

using Notation = Field::Notation;
using datapath::kLodLimit;

constexpr int64_t kLongestSide = datapath::kMaxTextureSize + 2;
constexpr int64_t kLargestUnpackValue = 0xFFFF;
constexpr int64_t kMostStallPercent = 95;

template <class Rows>
Names names_of(const Rows& rows) {
  Names names;
  for (const auto& row : rows) names.push_back(io::to_lower(row.name));
  return names;
}

template <class Value>
Field field(std::string_view name, Notation notation, Value& value, int64_t least, int64_t most) {
  if constexpr (std::is_class_v<Value>) {
    return {name, notation, value.data(), sizeof(value[0]), std::tuple_size_v<Value>, least, most};
  } else {
    return {name, notation, &value, sizeof(value), 1, least, most};
  }
}

Field number(std::string_view name, auto& value, int64_t least, int64_t most) {
  return field(name, Notation::kDecimal, value, least, most);
}
Field flag(std::string_view name, uint32_t& value) { return number(name, value, 0, 1); }
Field word(std::string_view name, auto& value) {
  return field(name, Notation::kHex, value, 0, UINT32_MAX);
}
Field real(std::string_view name, auto& value) {
  return field(name, Notation::kFloat, value, 0, UINT32_MAX);
}
Field choice(std::string_view name, auto& value, const Names& names) {
  Field chosen = field(name, Notation::kName, value, 0, std::ssize(names) - 1);
  chosen.names = &names;
  return chosen;
}

std::vector<Field> fields(Bind& bind) {
  static const Names kKinds = {"1d", "2d", "3d", "cube", "rectangle"};
  datapath::Sampler& sampler = bind.sampler;
  return {number("tmu", bind.tmu, 0, kMaxTmus - 1),
          flag("enabled", bind.enabled),
          choice("kind", sampler.kind, kKinds),
          choice("format", sampler.format, storage_names()),
          number("width", sampler.size.width, 1, datapath::kMaxTextureSize),
          number("height", sampler.size.height, 1, datapath::kMaxTextureSize),
          number("depth", sampler.size.depth, 1, datapath::kMaxTextureSize),
          flag("border", sampler.border),
          number("levels", sampler.levels, 1, datapath::kMaxLevels),
          choice("wrap_s", sampler.wrap[0], wrap_names()),
          choice("wrap_t", sampler.wrap[1], wrap_names()),
          choice("wrap_r", sampler.wrap[2], wrap_names()),
          choice("magnify", sampler.magnify, filter_names()),
          choice("minify", sampler.minify, filter_names()),
          choice("mip", sampler.mip, mip_names()),
          number("lod_bias", sampler.lod_bias, -kLodLimit, kLodLimit),
          number("min_lod", sampler.min_lod, -kLodLimit, kLodLimit),
          number("max_lod", sampler.max_lod, -kLodLimit, kLodLimit),
          {"border_colour", Notation::kDecimal, &sampler.border_colour, 1, 4, 0, UINT8_MAX},
          choice("swizzle", sampler.swizzle, swizzle_names()),
          word("palette", bind.palette),
          number("palette_mask", bind.palette_mask, 0, datapath::kPaletteEntries - 1),
          word("addresses", sampler.address[0])};
}

std::vector<Field> fields(Fragments& run) {
  return {number("count", run.count, 1, 1 << 20),
          word("s", run.s),
          word("t", run.t),
          word("r", run.r),
          word("rho_squared", run.rho_squared),
          word("s_step", run.s_step),
          word("t_step", run.t_step),
          word("r_step", run.r_step),
          number("more_probes", run.more_probes, 0, datapath::kMaxAnisotropy - 1),
          word("half_step_s", run.half_step_s),
          word("half_step_t", run.half_step_t),
          choice("when", run.when, when_names())};
}

std::vector<Field> fields(SetTransfer& transfer) {
  datapath::TransferState& state = transfer.state;
  return {real("scale", state.scale), real("bias", state.bias),
          number("index_shift", state.index_shift, INT32_MIN, INT32_MAX),
          number("index_offset", state.index_offset, INT32_MIN, INT32_MAX),
          flag("map_colour", state.map_colour)};
}

std::vector<Field> fields(LoadMap& load) {
  static const Names kMaps = {"i_to_r", "i_to_g", "i_to_b", "i_to_a",
                              "r_to_r", "g_to_g", "b_to_b", "a_to_a"};
  return {choice("name", load.id, kMaps), number("size", load.map.size, 1, datapath::kMaxMapSize),
          real("entries", load.map.entries), choice("when", load.when, when_names())};
}

std::vector<Field> fields(Upload& upload) {
  packet::Upload& command = upload.command;
  datapath::HostImage& image = command.image;
  datapath::PixelStore& store = image.store;
  return {choice("source", command.source, source_names()),
          choice("format", image.format, pixel_format_names()),
          choice("type", image.type, pixel_type_names()),
          choice("storage", command.storage, storage_names()),
          number("width", image.width, 1, kLongestSide),
          number("height", image.height, 1, kLongestSide),
          number("depth", image.depth, 1, kLongestSide),
          word("host_address", command.host_address),
          number("alignment", store.alignment, 1, 8),
          number("row_length", store.row_length, 0, kLargestUnpackValue),
          number("image_height", store.image_height, 0, kLargestUnpackValue),
          number("skip_pixels", store.skip_pixels, 0, kLargestUnpackValue),
          number("skip_rows", store.skip_rows, 0, kLargestUnpackValue),
          number("skip_images", store.skip_images, 0, kLargestUnpackValue),
          flag("swap_bytes", store.swap_bytes),
          flag("lsb_first", store.lsb_first),
          number("x", command.x, 0, kLongestSide),
          number("y", command.y, 0, kLongestSide),
          number("z", command.z, 0, kLongestSide),
          word("level_address", command.level_address),
          number("level_width", command.level_width, 1, kLongestSide),
          number("level_height", command.level_height, 1, kLongestSide),
          number("level_depth", command.level_depth, 1, kLongestSide),
          choice("when", upload.when, when_names())};
}

std::vector<Field> fields(Reset& reset) {
  return {number("after_cycles", reset.after_cycles, 0, 1 << 20)};
}

}  // namespace

#define NAMES(function, ...)                 \
  const Names& function() {                  \
    static const Names kNames = __VA_ARGS__; \
    return kNames;                           \
  }
NAMES(wrap_names, {"repeat", "clamp", "clamp_to_edge", "clamp_to_border", "mirrored_repeat",
                   "mirror_clamp", "mirror_clamp_to_edge", "mirror_clamp_to_border"})
NAMES(filter_names, {"nearest", "linear"})
NAMES(mip_names, {"none", "nearest", "linear"})
NAMES(swizzle_names, {"red", "green", "blue", "alpha", "zero", "one"})
NAMES(source_names, {"pixels", "elements", "framebuffer"})
NAMES(when_names, {"idle", "busy", "together"})
NAMES(power_on_names, {"zeros", "ones", "random"})
NAMES(storage_names, names_of(datapath::storage_formats()))
NAMES(pixel_format_names, names_of(datapath::pixel_formats()))
NAMES(pixel_type_names, names_of(datapath::pixel_types()))
NAMES(step_names, {"texture", "fragments", "transfer", "map", "upload", "reset"})
#undef NAMES

int64_t Field::get(uint32_t index) const {
  uint32_t bits = 0;
  std::memcpy(&bits, static_cast<const std::byte*>(data) + index * value_bytes, value_bytes);
  return least < 0 ? int64_t{static_cast<int32_t>(bits)} : int64_t{bits};
}

void Field::set(uint32_t index, int64_t value) const {
  const auto bits = static_cast<uint32_t>(value);
  std::memcpy(static_cast<std::byte*>(data) + index * value_bytes, &bits, value_bytes);
}

std::vector<Field> fields_of(Conditions& conditions) {
  return {flag("timed", conditions.timed),
          choice("registers", conditions.power_on.bits, power_on_names()),
          flag("noise", conditions.noise),
          number("rasteriser_stalls", conditions.rasteriser_stalls, 0, kMostStallPercent),
          number("back_end_stalls", conditions.back_end_stalls, 0, kMostStallPercent),
          number("bus_stalls", conditions.bus_stalls, 0, kMostStallPercent),
          number("longest_stall", conditions.longest_stall, 1, 1000),
          flag("ready_waits", conditions.ready_waits),
          number("seed", conditions.power_on.seed, 0, UINT32_MAX)};
}

std::vector<Field> fields_of(Step& step) {
  return std::visit([](auto& kind) { return fields(kind); }, step);
}

Step default_step(size_t kind) {
  static const std::array<Step, std::variant_size_v<Step>> kDefaults = {
      Bind{}, Fragments{}, SetTransfer{}, LoadMap{}, Upload{}, Reset{}};
  return kDefaults.at(kind);
}

}  // namespace texsim::verify
