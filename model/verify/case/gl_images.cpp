#include "texsim/verify/case/gl_images.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "texsim/datapath/upload/texel.hpp"
#include "texsim/gl/function.hpp"

namespace texsim::verify {
namespace {

using datapath::TextureKind;

constexpr uint64_t kLongestSkip = 16 << 20;

// The first one, two or three.
std::string listed(const std::array<int64_t, 3>& values, TextureKind kind) {
  return fmt::format("{}", fmt::join(std::span(values).first(dimensions_of(kind)), ", "));
}

std::string listed(datapath::Extent size, TextureKind kind) {
  return listed(std::array<int64_t, 3>{size.width, size.height, size.depth}, kind);
}

std::string stored_bytes(const datapath::StorageFormat& format, size_t count,
                         const std::string& data) {
  return fmt::format("{}, {}, {}", gl::enum_name(format.gl_enum), count, data);
}

// Calls that set the unpack state, and calls that put it back.
std::pair<std::string, std::string> unpack_calls(const datapath::PixelStore& store) {
  using datapath::PixelStore;
  constexpr std::pair<const char*, uint32_t PixelStore::*> kKeys[] = {
      {"ALIGNMENT", &PixelStore::alignment},       {"ROW_LENGTH", &PixelStore::row_length},
      {"IMAGE_HEIGHT", &PixelStore::image_height}, {"SKIP_PIXELS", &PixelStore::skip_pixels},
      {"SKIP_ROWS", &PixelStore::skip_rows},       {"SKIP_IMAGES", &PixelStore::skip_images},
      {"SWAP_BYTES", &PixelStore::swap_bytes},     {"LSB_FIRST", &PixelStore::lsb_first}};
  std::pair<std::string, std::string> calls;
  for (const auto& [name, member] : kKeys) {
    if (store.*member == PixelStore().*member) continue;
    calls.first += fmt::format("glPixelStorei(GL_UNPACK_{}, {})\n", name, store.*member);
    calls.second += fmt::format("glPixelStorei(GL_UNPACK_{}, {})\n", name, PixelStore().*member);
  }
  return calls;
}

}  // namespace

std::string_view gl_target(TextureKind kind) {
  constexpr std::array kTargets = {"GL_TEXTURE_1D", "GL_TEXTURE_2D", "GL_TEXTURE_3D",
                                   "GL_TEXTURE_CUBE_MAP", "GL_TEXTURE_RECTANGLE"};
  return kTargets[static_cast<size_t>(kind)];
}

uint32_t GlImages::name_of(const Object& object) {
  if (std::find(objects_.begin(), objects_.end(), object) == objects_.end())
    objects_.push_back(object);
  return std::find(objects_.begin(), objects_.end(), object) - objects_.begin() + 1;
}

uint32_t GlImages::sampled(const datapath::Texture& texture, const datapath::SampleRequest& request,
                           datapath::ElementReader& memory) {
  const datapath::Sampler& sampler = texture.sampler();
  Object object = {sampler.kind, texture.format().id, sampler.border, {}};
  for (uint32_t level = 0; level < sampler.levels; ++level) {
    datapath::Extent size = texture.level(level).size;
    size.width += 2 * sampler.border;
    if (sampler.kind != TextureKind::k1D) size.height += 2 * sampler.border;
    object.levels.push_back({sampler.address[0][level], size});
  }
  const uint32_t name = name_of(object);
  const datapath::Sample sample = texture.sample(request, memory);
  for (uint32_t index = 0; index < sample.footprint_count; ++index) {
    for (const uint32_t address : sample.footprints[index]) {
      if (!given_.emplace(name, address).second) continue;
      give_texel(name, texture, sample.level + index, address,
                 memory.element(address, texture.format().bytes));
    }
  }
  return name;
}

void GlImages::give_texel(uint32_t name, const datapath::Texture& texture, uint32_t level,
                          uint32_t address, const uint8_t* element) {
  const Object& object = objects_[name - 1];
  const datapath::StorageFormat& format = texture.format();
  std::string pixels = stored_bytes(
      format, format.bytes, fmt::format("[{}]", fmt::join(element, element + format.bytes, " ")));
  if (!format.compressed()) {
    datapath::Pixel texel = read_texel(format, element);
    for (double& value : texel) value = std::round(value * UINT16_MAX);
    pixels = fmt::format("GL_RGBA, GL_UNSIGNED_SHORT, [{}]", fmt::join(texel, " "));
  }
  const datapath::Extent size = object.levels[level].size;
  const uint32_t side = format.element_side();
  for (uint32_t y = 0; y < size.height; y += side) {
    for (uint32_t x = 0; x < size.width; x += side) {
      if (object.levels[level].address + texture.level(level).layout.offset(x / side, y / side) !=
          address)
        continue;
      const Box box = {{x, y, 0},
                       {std::min(side, size.width - x), std::min(side, size.height - y), 1}};
      texels_[name] += call_for(object, level, box, pixels);
    }
  }
}

std::string GlImages::sub_image(const Upload& upload) {
  const packet::Upload& command = upload.command;
  const datapath::StorageFormat& format = describe(command.storage);
  const datapath::HostImage image = command.source_image();
  const uint64_t skipped = image.row_offset(0, 0);
  const bool converted = command.source == packet::UploadSource::kHostPixels;
  if (converted == format.compressed() || skipped > kLongestSkip) return {};

  // A level that has been sampled, or else one of its own.
  const Level target = {command.level_address,
                        {command.level_width, command.level_height, command.level_depth}};
  const bool slices = target.size.depth > 1 || image.store.skip_images != 0;
  Object object = {slices ? TextureKind::k3D : TextureKind::k2D, command.storage, 0, {target}};
  for (const Object& other : objects_) {
    if (other.storage == command.storage && std::ranges::count(other.levels, target) != 0)
      object = other;
  }
  const uint32_t level =
      std::find(object.levels.begin(), object.levels.end(), target) - object.levels.begin();

  const uint64_t repeats = (upload.host_span() + upload.data.size() - 1) / upload.data.size();
  std::string data = fmt::format("{}", fmt::join(upload.data, " "));
  if (repeats > 1) data = fmt::format("{} * [{}]", repeats, data);
  data = skipped == 0 ? fmt::format("ubyte[{}]", data)
                      : fmt::format("ubyte[{} * 0, {}]", skipped, data);
  const std::string pixels = converted
                                 ? fmt::format("GL_{}, GL_{}, {}", describe(image.format).name,
                                               describe(image.type).name, data)
                                 : stored_bytes(format, upload.host_span(), data);
  const Box box = {{command.x, command.y, command.z},
                   {command.image.width, command.image.height, command.image.depth}};
  const auto [before, after] = unpack_calls(command.image.store);
  return fmt::format("glBindTexture({}, {})\n", gl_target(object.kind), name_of(object)) + before +
         call_for(object, level, box, pixels) + after;
}

std::string GlImages::call_for(const Object& object, uint32_t level, const Box& box,
                               const std::string& pixels) {
  const int64_t border = object.border;
  return fmt::format(
      "gl{}TexSubImage{}D({}, {}, {}, {}, {})\n",
      describe(object.storage).compressed() ? "Compressed" : "", dimensions_of(object.kind),
      gl_target(object.kind), level,
      listed(std::array{box.corner[0] - border, box.corner[1] - border, box.corner[2] - border},
             object.kind),
      listed(box.size, object.kind), pixels);
}

std::string GlImages::definitions() const {
  std::string text;
  for (uint32_t name = 1; name <= objects_.size(); ++name) {
    const Object& object = objects_[name - 1];
    text += fmt::format("glBindTexture({}, {})\n", gl_target(object.kind), name);
    for (uint32_t level = 0; level < object.levels.size(); ++level) {
      text += fmt::format("glTexImage{}D({}, {}, {}, {}, {}, GL_RGBA, GL_UNSIGNED_BYTE, null)\n",
                          dimensions_of(object.kind), gl_target(object.kind), level,
                          gl::enum_name(describe(object.storage).gl_enum),
                          listed(object.levels[level].size, object.kind), object.border);
    }
    if (const auto texels = texels_.find(name); texels != texels_.end()) text += texels->second;
  }
  return text;
}

uint32_t GlImages::longest_side() const {
  uint32_t longest = 0;
  for (const Object& object : objects_) {
    const datapath::Extent size = object.levels[0].size;
    longest = std::max(longest, std::max(size.width, size.height) - 2 * object.border);
  }
  return longest;
}

}  // namespace texsim::verify
