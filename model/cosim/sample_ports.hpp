#pragma once

#include <array>
#include <deque>
#include <vector>

#include "texsim/cosim/expected_misses.hpp"
#include "texsim/cosim/palette_ports.hpp"
#include "texsim/cosim/sample_scoreboard.hpp"

namespace texsim::cosim {

// What each TMU samples: one of a batch's stages, or null for nothing.
using Stages = std::array<const uint32_t*, board::kMaxTmus>;

// The RTL's ports for fragments and texels, with a scoreboard on each unit. A unit is one
// pipeline's way to one texture.
class SamplePorts {
 public:
  // How a batch is dealt to the units.
  struct Deal {
    std::vector<Group> groups;
    Stages stages = {};
    uint32_t lanes = 1;
    uint32_t units_in_a_lane = 1;
  };

  explicit SamplePorts(Harness& harness);

  // The batch is about to enter the RTL. Its registers must stay until it has left.
  Deal expect(const board::FragmentBatch& batch, const Stages& stages);
  void invalidate(const board::UploadWork& written);
  // As after a reset.
  void forget();

  // These set the pins of the latest batch's sampler registers, and then those of one of its
  // groups.
  void set_samplers();
  void set_requests(const board::FragmentBatch& batch, const Deal& deal, const Group& group);

  // The latest batch may not enter until these are loaded.
  PalettePorts& palettes() { return palettes_; }

  // Reads the monitors of a settled cycle.
  void observe();
  // The oldest group leaves the RTL. Returns each unit's texel for the picture.
  std::span<const datapath::Rgba8> retire();
  // The TMUs move in step, so the one that is furthest behind holds up the rest.
  Block waiting_block() const;

 private:
  void expect_rounds(const board::FragmentBatch& batch, const Deal& deal,
                     std::span<const Group> rounds);

  Harness& harness_;
  PalettePorts palettes_;
  std::deque<SampleScoreboard> units_;
  std::deque<ExpectedMisses> caches_;
  ports::SamplerBits sampler_bits_;
  uint32_t cache_choices_ = 0;
  std::vector<datapath::Rgba8> texels_;
};

}  // namespace texsim::cosim
