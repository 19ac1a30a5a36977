#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "texsim/board/work.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/cosim/rtl.hpp"
#include "texsim/datapath/anisotropy.hpp"
#include "texsim/datapath/texture.hpp"
#include "texsim/packet/upload.hpp"

// A case is work for the texture unit's ports, from power-on. Any of its steps can be left out and
// the rest still mean something, which is what lets a failure be shrunk.
namespace texsim::verify {

using board::kMaxTmus;

// How the unit's neighbours behave.
struct Conditions {
  cosim::PowerOn power_on;  // its seed also chooses the stalls
  // The percentages of cycles in which each neighbour holds back.
  uint32_t back_end_stalls = 0;
  uint32_t bus_stalls = 0;
  uint32_t rasteriser_stalls = 0;
  uint32_t longest_stall = 1;
  uint32_t ready_waits = 0;  // a ready signal rises only after it has seen its valid
  uint32_t noise = 0;        // inputs carry random bits while they are not valid
  uint32_t timed = 0;        // the cycles are compared with the timing model's
};

// How soon a step is offered.
enum class When : uint32_t {
  kIdle,      // once the unit can take it
  kBusy,      // once the step before has been taken
  kTogether,  // beside the step before, which has priority
};

datapath::StorageId plain_format();

// Sets a TMU's sampler registers. A TMU is disabled until then.
struct Bind {
  uint32_t tmu = 0;
  uint32_t enabled = 1;
  datapath::Sampler sampler = {
      .format = static_cast<uint32_t>(plain_format()), .size = {}, .border_colour = {}};
  uint32_t palette = 0;  // chooses the colours that an indexed format looks up
  uint32_t palette_mask = datapath::kPaletteEntries - 1;
};

// A run of fragments. Each array has a value for each TMU.
struct Fragments {
  uint32_t count = 1;
  std::array<int32_t, kMaxTmus> s = {};
  std::array<int32_t, kMaxTmus> t = {};
  std::array<uint32_t, kMaxTmus> rho_squared = {};
  std::array<int32_t, kMaxTmus> s_step = {};
  std::array<int32_t, kMaxTmus> t_step = {};
  When when = When::kIdle;
  std::array<int32_t, kMaxTmus> r = {};
  std::array<int32_t, kMaxTmus> r_step = {};
  // On a board with anisotropy, for a texture of two dimensions.
  std::array<uint32_t, kMaxTmus> more_probes = {};
  std::array<int32_t, kMaxTmus> half_step_s = {};
  std::array<int32_t, kMaxTmus> half_step_t = {};

  // Coordinates are kept within what docs/sampling.md defines for this sampler.
  datapath::SampleRequest request(uint32_t tmu, uint32_t fragment,
                                  const datapath::Sampler& sampler) const;
  datapath::ProbeRow probe_row(uint32_t tmu) const;
};

struct SetTransfer {
  datapath::TransferState state;
};

struct LoadMap {
  datapath::MapId id = datapath::MapId::kIndexToRed;
  datapath::PixelMap map;
  When when = When::kIdle;
};

struct Upload {
  packet::Upload command = {.image = {.width = 1}, .level_width = 1, .storage = plain_format()};
  // Host memory from the first pixel on is these bytes, repeated.
  std::vector<uint8_t> data = {0};
  When when = When::kIdle;

  // From the first byte of the first row to the end of the furthest row.
  uint64_t host_span() const;
};

// Whatever is under way by then is lost.
struct Reset {
  uint32_t after_cycles = 0;
};

using Step = std::variant<Bind, Fragments, SetTransfer, LoadMap, Upload, Reset>;

struct Case {
  std::vector<std::string> settings;  // KEY=VALUE, on top of the board that is being verified
  Conditions conditions;
  std::vector<Step> steps;
};

datapath::LevelLayout layout_of(const packet::Upload& command, const config::BoardConfig& board);

// These throw io::InputError.
config::BoardConfig board_of(const Case& work, config::BoardConfig board);
void check_step(const Step& step, const Conditions& conditions, const config::BoardConfig& board);

bool is_legal(const Step& step, const Conditions& conditions, const config::BoardConfig& board);

}  // namespace texsim::verify
