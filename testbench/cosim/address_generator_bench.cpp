#include <Vaddress_blocked.h>
#include <Vaddress_linear.h>
#include <Vaddress_morton.h>
#include <gtest/gtest.h>

#include <bit>

#include "sample_stimulus.hpp"
#include "texsim/datapath/lod.hpp"

namespace texsim::bench {
namespace {

using datapath::LayoutOrder;
using LevelBits = ports::Words<rtl_types::kLevelBits>;

struct Request {
  datapath::Sampler sampler;
  bool enabled = true;
  ports::SamplerBits registers;
  datapath::SampleRequest request;
  datapath::Sample wanted;
  std::vector<LevelBits> levels;  // of each footprint
};

LevelBits level_bits(const datapath::Texture& texture, uint32_t index) {
  const auto& [size, layout] = texture.level(index);
  uint32_t halvings = 0;
  for (uint32_t side = std::max({size.width, size.height, size.depth}); side > 1; side /= 2) {
    ++halvings;
  }
  using namespace rtl_types::level_t;
  ports::Packer<kBits> bits;
  bits.set(kOdd, halvings % 2).set(kTileLog2, layout.tile_log2());
  bits.set(kTilesPerRow, layout.tiles_per_row()).set(kBytes, layout.bytes());
  return bits.set(kAddress, texture.sampler().address[0][index]).words();
}

template <typename Model>
class Addresses {
 public:
  Addresses(datapath::Tiling tiling, uint32_t fraction_bits, uint32_t latency)
      : tiling_(tiling), fraction_bits_(fraction_bits), latency_(latency) {}

  void run_random_requests() {
    for (int round = 0; round < 40 && !testing::Test::HasFailure(); ++round) {
      if (round % 4 == 0) {
        if (round != 0) run(false, random_.between(1, 30));
        dut_->request_valid_i = 0;
        dut_.reset();
      }
      run(round % 3 == 0);
    }
  }

 private:
  std::deque<Request> make_requests() {
    std::deque<Request> requests;
    while (requests.size() < 300) {
      Request next;
      next.sampler =
          random_sampler(random_, random_.percent(50) ? 4096 : 16, UINT32_MAX, random_.percent(30));
      if (random_.percent(5))
        next.sampler.format = static_cast<uint32_t>(datapath::find_storage_format("p8")->id);
      const datapath::Sampler* sampler = &next.sampler;
      next.registers = ports::encode_samplers({&sampler, 1});
      // The other registers of a TMU that is not enabled may hold anything.
      next.enabled = random_.percent(95);
      if (!next.enabled) next.registers.shading[2] &= ~(1U << 30);
      datapath::Texture texture(next.sampler, tiling_, fraction_bits_);
      texture.use_palette(palette_, UINT8_MAX);
      for (uint32_t count = random_.between(1, 8); count > 0; --count) {
        next.request = random_request(random_, next.sampler);
        next.wanted = texture.sample(next.request, memory_);
        if (!next.enabled) next.wanted.footprint_count = 1;
        const bool sliced =
            next.sampler.kind == datapath::TextureKind::k3D &&
            datapath::choose_levels(next.sampler, next.request.rho_squared, fraction_bits_)
                    .filter == datapath::Filter::kLinear;
        next.levels.clear();
        for (uint32_t index = 0; index < next.wanted.footprint_count; ++index) {
          next.levels.push_back(level_bits(texture, next.wanted.level + index / (sliced ? 2 : 1)));
        }
        requests.push_back(next);
      }
    }
    return requests;
  }

  // Checks a stream of requests, unless it is cut short after `limit` cycles.
  void run(bool flat_out, uint32_t limit = 0) {
    std::deque<Request> awaited = make_requests();
    Sender<Request> sender;
    sender.items = awaited;
    sender.pace = flat_out ? 100 : random_.pace();
    const uint32_t ready_pace = flat_out ? 100 : random_.pace();
    std::vector<ports::FootprintView> seen;
    uint32_t footprints = 0;
    uint32_t cycle = 0;
    for (; !awaited.empty(); ++cycle) {
      if (limit != 0 && cycle == limit) return;
      ASSERT_LT(cycle, 20000U) << "stuck";
      dut_->request_valid_i = sender.offers(random_);
      if (dut_->request_valid_i != 0) {
        const Request& next = sender.items.front();
        drive_samplers(*dut_, next.registers);
        drive(dut_->request_i, ports::encode_request(next.request));
        dut_->volume_i = ports::encode_volume(next.sampler, next.request);
      } else {
        drive(dut_->request_i, random_.words<3>());
      }
      dut_->footprint_ready_i = willing(random_, ready_pace);
      dut_.settle();
      sender.answer(dut_->request_ready_o != 0);
      // This keeps the TMUs of an array in step.
      const bool retires = dut_->footprint_ready_i != 0 && ports::Blend{dut_->blend_o}.last();
      ASSERT_EQ(dut_->request_ready_o != 0, dut_->footprint_valid_o == 0 || retires);
      if (dut_->footprint_valid_o != 0 && dut_->footprint_ready_i != 0) {
        ++footprints;
        ASSERT_TRUE(!awaited.front().enabled ||
                    read<LevelBits>(dut_->level_o) == awaited.front().levels.at(seen.size()));
        seen.push_back({read<datapath::Footprint>(dut_->addresses_o), {dut_->blend_o}});
        ASSERT_EQ(read<Shading>(dut_->shading_o), read<Shading>(awaited.front().registers.shading));
        if (seen.back().blend.last()) {
          ASSERT_NO_FATAL_FAILURE(check(awaited.front(), seen));
          awaited.pop_front();
          seen.clear();
        }
      }
      dut_.tick();
    }
    ASSERT_TRUE(!flat_out || cycle == footprints + latency_) << "took " << cycle << " cycles";
  }

  // The weights and the border are right if they make the right colour of random texels.
  void check(const Request& request, std::vector<ports::FootprintView>& seen) {
    ASSERT_EQ(seen.size(), request.wanted.footprint_count);
    if (!request.enabled) return;
    for (size_t index = 0; index < seen.size(); ++index) {
      ASSERT_EQ(seen[index].addresses, request.wanted.footprints[index]);
      for (size_t corner = 0; corner < 4; ++corner) {
        seen[index].elements[corner] = memory_.piece(seen[index].addresses[corner]);
      }
    }
    ASSERT_EQ(seen[0].blend.level_weight(), 0);
    ASSERT_EQ(ports::filter_in_model(request.sampler, seen, palette_), request.wanted.colour);
  }

  datapath::Tiling tiling_;
  uint32_t fraction_bits_;
  uint32_t latency_;
  Bench<Model> dut_;
  Random random_;
  RandomMemory memory_{random_};
  datapath::Palette palette_ =
      std::bit_cast<datapath::Palette>(random_.words<datapath::kPaletteEntries>());
};

TEST(AddressGeneratorRtl, LinearWithFourFractionBits) {
  Addresses<Vaddress_linear>({LayoutOrder::kLinear}, 4, 3).run_random_requests();
}

TEST(AddressGeneratorRtl, BlockedWithEightFractionBits) {
  Addresses<Vaddress_blocked>({LayoutOrder::kBlocked, 3}, 8, 7).run_random_requests();
}

TEST(AddressGeneratorRtl, MortonWithOneFractionBit) {
  Addresses<Vaddress_morton>({LayoutOrder::kMorton}, 1, 7).run_random_requests();
}

}  // namespace
}  // namespace texsim::bench
