#include "texsim/verify/case/case.hpp"

#include <algorithm>
#include <bit>

#include "texsim/board/packet_error.hpp"
#include "texsim/board/validate.hpp"
#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/packet/board_facts.hpp"
#include "texsim/ports/upload_encoding.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

using datapath::Wrap;

constexpr uint64_t kLongestHostSpan = 4 << 20;
constexpr uint64_t kMostTexels = 1 << 20;

void need(bool met, const char* otherwise) {
  if (!met) throw io::InputError(otherwise);
}

void check(const Bind& bind, const config::BoardConfig& board) {
  need(bind.tmu < board.tmu.count, "the board has no such TMU");
  const datapath::Sampler& sampler = bind.sampler;
  need(sampler.kind != datapath::TextureKind::kCube, "the RTL takes a cube's face as a 2D texture");
  const datapath::Texture texture(sampler, packet::tiling(board), board.filter.fraction_bits);
  need(texture.end_address() <= texture_room(board), "a level passes the end of texture memory");
  for (const uint32_t address : sampler.address[0]) {
    need(address % texture.format().bytes == 0, "a level is not aligned to its elements");
  }
}

void check(const Upload& upload, const config::BoardConfig& board) {
  const packet::Upload& command = upload.command;
  try {
    board::validate(command);
  } catch (const board::PacketError& error) {
    throw io::InputError(error.what());
  }
  const datapath::StorageFormat& format = describe(command.storage);
  need(ports::rtl_carries(command), "the RTL cannot convert these pixels to this storage format");
  need(command.x % format.element_side() == 0 && command.y % format.element_side() == 0,
       "the box does not start on a compressed block");
  need(command.level_address % format.bytes == 0, "the level is not aligned to its elements");
  need(command.level_address + layout_of(command, board).bytes() <= texture_room(board),
       "the level passes the end of texture memory");
  const datapath::HostImage image = command.source_image();
  need(image.extent() <= UINT32_MAX - command.host_address,
       "the image passes the end of host memory");
  need(upload.host_span() <= kLongestHostSpan &&
           uint64_t{command.image.width} * image.height * image.depth <= kMostTexels,
       "the image spans more than 4 MiB, or has more than 1,048,576 texels");
  need(!upload.data.empty(), "the data is empty");
}

}  // namespace

datapath::StorageId plain_format() {
  static const datapath::StorageId kId = datapath::find_storage_format("rgba8")->id;
  return kId;
}

datapath::SampleRequest Fragments::request(uint32_t tmu, uint32_t fragment,
                                           const datapath::Sampler& sampler) const {
  const auto along = [&](uint32_t first, uint32_t step, Wrap wrap) {
    constexpr int32_t kTwo = 2 << datapath::kCoordinateBits;
    const auto coordinate = static_cast<int32_t>(first + fragment * step);
    const bool unbounded = sampler.kind == datapath::TextureKind::kRectangle ||
                           wrap == Wrap::kRepeat || wrap == Wrap::kMirroredRepeat;
    if (!unbounded) return std::clamp(coordinate, -kTwo, kTwo);
    // A row of probes must not overflow.
    return more_probes[tmu] == 0 ? coordinate
                                 : std::clamp(coordinate, INT32_MIN + kTwo, INT32_MAX - kTwo);
  };
  return {along(s[tmu], s_step[tmu], sampler.wrap[0]), along(t[tmu], t_step[tmu], sampler.wrap[1]),
          along(r[tmu], r_step[tmu], sampler.wrap[2]), rho_squared[tmu]};
}

// As in the rasteriser, a row is at most two textures long.
datapath::ProbeRow Fragments::probe_row(uint32_t tmu) const {
  const uint32_t probes = more_probes[tmu] + 1;
  const auto most = static_cast<int32_t>((1 << datapath::kCoordinateBits) / probes);
  return {probes, std::clamp(half_step_s[tmu], -most, most),
          std::clamp(half_step_t[tmu], -most, most)};
}

uint64_t Upload::host_span() const {
  const datapath::HostImage image = command.source_image();
  return image.extent() - image.row_offset(0, 0);
}

datapath::LevelLayout layout_of(const packet::Upload& command, const config::BoardConfig& board) {
  const datapath::StorageFormat& format = describe(command.storage);
  return {packet::tiling(board),
          {format.elements(command.level_width), format.elements(command.level_height),
           command.level_depth},
          format.bytes};
}

config::BoardConfig board_of(const Case& work, config::BoardConfig board) {
  for (const std::string& setting : work.settings) config::apply_setting(board, setting);
  config::validate(board);
  return board;
}

void check_step(const Step& step, const Conditions& conditions, const config::BoardConfig& board) {
  if (const auto* bind = std::get_if<Bind>(&step)) check(*bind, board);
  if (const auto* upload = std::get_if<Upload>(&step)) check(*upload, board);
  if (const auto* run = std::get_if<Fragments>(&step)) {
    need(std::ranges::max(run->more_probes) < board.filter.max_anisotropy,
         "a sample has more probes than filter.max_anisotropy");
  }
  const auto* load = std::get_if<LoadMap>(&step);
  if (load != nullptr && load->id < datapath::MapId::kRedToRed) {
    need(std::has_single_bit(load->map.size), "the size of a map of indices is a power of two");
  }
  need(conditions.timed == 0 || (load == nullptr && !std::holds_alternative<Reset>(step)),
       "the timing model has no maps or resets, so a timed case cannot hold one");
}

bool is_legal(const Step& step, const Conditions& conditions, const config::BoardConfig& board) {
  try {
    check_step(step, conditions, board);
    return true;
  } catch (const io::InputError&) {
    return false;
  }
}

}  // namespace texsim::verify
