#pragma once

#include <array>
#include <vector>

#include "texsim/board/timing/cache/cache_tags.hpp"
#include "texsim/cosim/groups.hpp"
#include "texsim/cosim/harness.hpp"
#include "texsim/ports/sampler_encoding.hpp"

namespace texsim::cosim {

// Follows each sample of one unit through the RTL, and compares its addresses, misses, elements and
// texel with the model's. A sample counts as one mismatch at most, in the first block that differs.
class SampleScoreboard {
 public:
  // The unit's part in a batch. It has a sample in every group, which may read nothing.
  struct Share {
    const uint32_t* stage;  // null for nothing
    uint32_t tmu;
    uint32_t lane;
    std::span<const Group> groups;
    std::span<const board::Miss> misses;  // of all lanes
  };

  // `palette` is the unit's, which changes only while no sample is in flight.
  SampleScoreboard(Harness& harness, uint32_t unit, const datapath::Palette& palette)
      : harness_(harness), unit_(unit), palette_(palette) {}

  // The batch is about to enter the RTL, and its registers must stay until it has left.
  void expect(const board::FragmentBatch& batch, const Share& share);

  // Reads the monitors of a settled cycle.
  void observe();
  // The oldest sample leaves the RTL with this texel. Returns the one for the picture.
  datapath::Rgba8 retire(datapath::Rgba8 texel);
  // The block that has the oldest sample. One that waits for a miss counts as in the cache.
  Block waiting_block() const;

 private:
  static constexpr uint32_t kMostFootprints = datapath::kMaxFootprints;

  struct Misses {
    uint32_t count = 0;
    std::array<uint32_t, datapath::kCorners* kMostFootprints> addresses = {};

    void add(uint32_t address) { addresses[count++ % addresses.size()] = address; }
    bool operator==(const Misses&) const = default;
  };

  // The part of a sample that must start afresh.
  struct Progress {
    const datapath::Sampler* sampler = nullptr;
    bool filtered = false;  // by the RTL
    bool differs = false;
    bool more_probes = false;  // the next sample is of the same fragment
    uint32_t addressed = 0;    // footprints that the RTL has shown
    uint32_t fetched = 0;
    Misses misses;
    Misses seen_misses;
  };

  struct Sample : Progress {
    uint32_t call = 0;
    uint32_t tmu = 0;
    uint32_t lane = 0;
    uint32_t element_bytes = 0;
    datapath::SampleRequest request;
    datapath::Rgba8 texel;
    uint32_t footprint_count = 0;
    std::array<datapath::Footprint, kMostFootprints> footprints = {};
    std::array<ports::FootprintView, kMostFootprints> seen;
  };

  void make_room(uint32_t samples);
  Sample& in_flight(uint64_t number);
  void observe_footprint();
  void observe_elements();
  void check_lookups(Sample& sample);
  void read_model_memory(const Sample& sample, ports::FootprintView& footprint) const;
  datapath::Rgba8 mean_in_model(uint64_t first, uint64_t end, bool from_model_memory);
  template <class Describe>
  void differ(Sample& sample, Block block, const char* what, Describe&& values);

  Harness& harness_;
  uint32_t unit_;
  const datapath::Palette& palette_;
  std::vector<uint64_t> number_of_;  // each fragment of the latest batch
  // A ring that grows, and the numbers of the samples at each stage.
  std::vector<Sample> samples_;
  uint64_t expected_ = 0;
  uint64_t at_tags_ = 0;
  uint64_t at_data_ = 0;
  uint64_t oldest_ = 0;
};

}  // namespace texsim::cosim
