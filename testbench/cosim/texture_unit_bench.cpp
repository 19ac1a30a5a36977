#include <Vunit_interleaved.h>
#include <Vunit_shared.h>
#include <gtest/gtest.h>

#include <bit>
#include <optional>
#include <utility>

#include "sample_stimulus.hpp"
#include "texsim/ports/dram.hpp"
#include "upload_stimulus.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kTmus = 2;
constexpr uint32_t kLastLevelAddress = 2048;

struct Fragment {
  std::array<std::optional<datapath::Sampler>, kTmus> samplers;
  std::array<datapath::SampleRequest, kTmus> requests;
};

using Texels = std::array<uint32_t, kTmus>;

// The top's bus port under the names that HostBus drives.
template <typename Model>
struct BusPort {
  explicit BusPort(Model& top)
      : request_valid_o(top.bus_valid_o),
        request_ready_i(top.bus_ready_i),
        request_address_o(top.bus_address_o),
        request_bytes_o(top.bus_bytes_o),
        data_bytes_i(top.bus_data_bytes_i),
        data_i(top.bus_data_i) {}

  CData& request_valid_o;
  CData& request_ready_i;
  IData& request_address_o;
  SData& request_bytes_o;
  CData& data_bytes_i;
  VlWide<4>& data_i;
};

// Fragments, uploads and map entries compete, and the uploads overwrite the textures in use. Each
// takes effect in the model at the moment when the RTL accepts it.
template <typename Model>
class Unit {
 public:
  Unit(datapath::LayoutOrder order, bool interleaved)
      : tiling_{order, 2},
        memory_board_{.size = RandomMemory::kBytes,
                      .page = 1024,
                      .latency = 3,
                      .per_tmu = interleaved,
                      .interleaved = interleaved} {
    dut_->palette_valid_i = 0;
    drive(dut_->volumes_i, ports::Words<kTmus * rtl_types::kVolumeBits>());
    dut_->t_rcd_i = memory_board_.t_rcd;
    dut_->t_rp_i = memory_board_.t_rp;
    dut_->refresh_cycles_i = memory_board_.refresh_cycles;
    dut_->refresh_interval_i = 400;
  }

  void run_random_work() {
    for (int round = 0; round < 24 && !testing::Test::HasFailure(); ++round) {
      if (round % 6 == 0) reset();
      add_fragments(round % 2 == 0 ? 16 : 4);
      add_uploads();
      fragments_.pace = random_.one_of(std::array{100U, 70U, 8U});
      uploads_.pace = 3;
      entries_.pace = bus_.pace = random_.pace();
      const bool interrupted = round % 6 == 5;
      run(random_.pace(), interrupted ? random_.between(20, 200) : 30000);
      EXPECT_TRUE(interrupted || idle()) << "stuck";
    }
  }

  // Of one nearest sample that has been fetched before.
  uint32_t cycles_of_a_repeated_sample() {
    reset();
    Fragment fragment;
    fragment.samplers[1].emplace();
    fragments_.items.push_back(fragment);
    run(100, 100);
    fragments_.items.assign(50, fragment);
    return run(100, 1000) - 50;
  }

 private:
  void reset() {
    dut_->fragment_valid_i = dut_->upload_valid_i = dut_->map_valid_i = 0;
    dut_->bus_data_bytes_i = dut_->dram_id_i = 0;
    // The upload path's clock stops in reset, so it must see rst_ni fall.
    if (dut_.cycle() == 0) dut_.reset();
    dut_.reset();
    EXPECT_EQ(dut_->map_ready_o, 0) << "the upload path's clock starts stopped";
    footprints_ = {};
    unfetched_ = {};
    fragments_ = {};
    uploads_ = {};
    entries_ = {};
    bus_ = {};
    transfer_ = {};
    wanted_.clear();
    channels_.clear();
    for (uint32_t channel = 0; channel < (memory_board_.per_tmu ? kTmus : 1); ++channel) {
      std::copy_n(memory_.bytes.begin(), RandomMemory::kBytes,
                  channels_.emplace_back(memory_board_).bytes().begin());
    }
  }

  void add_fragments(uint32_t longest_side) {
    Fragment fragment;
    for (int i = 0; i < 120; ++i) {
      for (uint32_t tmu = 0; tmu < kTmus; ++tmu) {
        std::optional<datapath::Sampler>& sampler = fragment.samplers[tmu];
        if (random_.percent(10)) sampler = random_sampler(random_, longest_side, kLastLevelAddress);
        if (random_.percent(2)) sampler.reset();
        if (sampler) fragment.requests[tmu] = random_request(random_, *sampler);
      }
      fragments_.items.push_back(fragment);
    }
  }

  void add_uploads() {
    while (uploads_.items.size() < 4) {
      packet::Upload upload = random_upload(random_);
      upload.level_address = random_.between(0, kLastLevelAddress / 16) * 16;
      const std::vector<uint32_t> addresses = element_addresses(upload, tiling_);
      if (*std::max_element(addresses.begin(), addresses.end()) < 4 * kLastLevelAddress) {
        uploads_.items.push_back(upload);
      }
    }
    // Any prefix of these entries is a whole map, as a colour map may have any size.
    transfer_.state.map_colour = 1;
    map_id_ = datapath::MapId{random_.between(4, 7)};
    map_ = random_map(random_, map_id_);
    map_.size = std::min(map_.size, 40U);
    const std::vector<uint64_t> entries = ports::encode_map(map_id_, map_);
    entries_.items.assign(entries.begin(), entries.end());
  }

  bool idle() {
    return fragments_.items.empty() && uploads_.items.empty() && entries_.items.empty() &&
           wanted_.empty() && dut_->uploading_o == 0 && unfetched_ == decltype(unfetched_){};
  }

  uint32_t run(uint32_t ready_pace, uint32_t limit) {
    BusPort<Model> bus_port(*dut_);
    uint32_t cycle = 0;
    for (; !idle() && cycle < limit && !testing::Test::HasFailure(); ++cycle) {
      offer_fragment();
      offer_upload();
      dut_->texels_ready_i = willing(random_, ready_pace);
      bus_.drive(bus_port, random_);
      serve_memory();
      dut_.settle();
      bus_.observe(bus_port);
      observe();
      dut_.tick();
    }
    return cycle;
  }

  void offer_fragment() {
    dut_->fragment_valid_i = fragments_.offers(random_);
    if (dut_->fragment_valid_i == 0) return;
    const Fragment& fragment = fragments_.items.front();
    std::array<const datapath::Sampler*, kTmus> samplers = {};
    std::array<std::array<uint32_t, 3>, kTmus> requests = {};
    for (uint32_t tmu = 0; tmu < kTmus; ++tmu) {
      if (fragment.samplers[tmu]) samplers[tmu] = &*fragment.samplers[tmu];
      requests[tmu] = ports::encode_request(fragment.requests[tmu]);
    }
    drive_samplers(*dut_, ports::encode_samplers(samplers));
    drive(dut_->requests_i, requests);
  }

  void offer_upload() {
    dut_->map_valid_i = entries_.offers(random_);
    if (dut_->map_valid_i != 0) dut_->map_i = entries_.items.front();
    dut_->upload_valid_i = uploads_.offers(random_);
    if (dut_->upload_valid_i == 0) return;
    const packet::Upload& upload = uploads_.items.front();
    drive(dut_->source_i, ports::encode_source(upload, 1));
    drive(dut_->target_i, ports::encode_target(upload));
    drive(dut_->transfer_i, ports::encode_transfer(transfer_.state));
    dut_->storage_i = ports::encode_storage(describe(upload.storage));
  }

  void serve_memory() {
    std::array<decltype(ports::Dram::Beat::data), kTmus> answers = {};
    dut_->dram_id_i = 0;
    for (uint32_t channel = 0; channel < channels_.size(); ++channel) {
      const auto high = [&](uint8_t pin) { return (pin >> channel & 1) != 0; };
      const auto data = read<std::array<uint8_t, 16>>(dut_->dram_data_o, channel);
      const uint8_t id = dut_->dram_id_o & (memory_board_.per_tmu ? 1U << channel : ~0U);
      EXPECT_NO_THROW(channels_[channel].obey(
          {high(dut_->dram_refresh_o), high(dut_->dram_precharge_o), high(dut_->dram_activate_o),
           high(dut_->dram_read_o), high(dut_->dram_write_o),
           read<uint32_t>(dut_->dram_address_o, channel),
           read<datapath::Footprint>(dut_->dram_lanes_o, channel), id, data.data(),
           read<uint16_t>(dut_->dram_strobes_o, channel)},
          dut_.cycle()));
      if (const ports::Dram::Beat* beat = channels_[channel].answer(dut_.cycle())) {
        dut_->dram_id_i |= beat->id;
        answers[channel] = beat->data;
      }
    }
    drive(dut_->dram_data_i, answers);
  }

  // A TMU that is not enabled shows one footprint, at no address.
  void observe_monitors() {
    for (uint32_t tmu = 0; tmu < kTmus; ++tmu) {
      if ((dut_->elements_taken_o >> tmu & 1) != 0) {
        ASSERT_GT(unfetched_[tmu]--, 0U);
      }
      if ((dut_->footprint_taken_o >> tmu & 1) == 0) continue;
      ASSERT_FALSE(footprints_[tmu].empty());
      const auto seen = read<datapath::Footprint>(dut_->footprint_addresses_o, tmu);
      ASSERT_EQ(seen, footprints_[tmu].front().value_or(seen));
      footprints_[tmu].pop_front();
      ++unfetched_[tmu];
    }
  }

  void observe() {
    observe_monitors();
    if (dut_->texels_valid_o != 0 && dut_->texels_ready_i != 0) {
      ASSERT_FALSE(wanted_.empty());
      ASSERT_EQ(read<Texels>(dut_->texels_o), wanted_.front()) << "in cycle " << dut_.cycle();
      wanted_.pop_front();
    }
    if (dut_->fragment_valid_i != 0 && dut_->fragment_ready_o != 0)
      sample(fragments_.items.front());
    if (dut_->upload_valid_i != 0 && dut_->upload_ready_o != 0) store(uploads_.items.front());
    fragments_.answer(dut_->fragment_ready_o != 0);
    uploads_.answer(dut_->upload_ready_o != 0);
    if (entries_.answer(dut_->map_ready_o != 0)) {
      transfer_.map(map_id_) = map_;
      transfer_.map(map_id_).size -= entries_.items.size();
    }
  }

  void sample(const Fragment& fragment) {
    Texels& texels = wanted_.emplace_back();
    for (uint32_t tmu = 0; tmu < kTmus; ++tmu) {
      if (!fragment.samplers[tmu]) {
        footprints_[tmu].emplace_back();
        continue;
      }
      const datapath::Texture texture(*fragment.samplers[tmu], tiling_, 8);
      const datapath::Sample sample = texture.sample(fragment.requests[tmu], memory_);
      texels[tmu] = std::bit_cast<uint32_t>(sample.colour);
      std::copy_n(sample.footprints.begin(), sample.footprint_count,
                  std::back_inserter(footprints_[tmu]));
    }
  }

  void store(const packet::Upload& upload) {
    const Bytes elements = expected_elements(upload, transfer_);
    const uint32_t size = describe(upload.storage).bytes;
    const uint8_t* element = elements.data();
    for (const uint32_t address : element_addresses(upload, tiling_)) {
      std::copy_n(std::exchange(element, element + size), size, &memory_.bytes[address]);
    }
  }

  datapath::Tiling tiling_;
  config::BoardConfig::Memory memory_board_;
  Bench<Model> dut_;
  Random random_;
  RandomMemory memory_{random_};
  std::vector<ports::Dram> channels_;
  HostBus bus_;
  Sender<Fragment> fragments_;
  Sender<packet::Upload> uploads_;
  Sender<uint64_t> entries_;
  datapath::MapId map_id_{};
  datapath::PixelMap map_;
  datapath::Transfer transfer_;
  std::deque<Texels> wanted_;
  std::array<std::deque<std::optional<datapath::Footprint>>, kTmus> footprints_;
  std::array<uint32_t, kTmus> unfetched_ = {};
};

TEST(TextureUnitRtl, CachesOnOneChannelSeeEveryUpload) {
  Unit<Vunit_shared>(datapath::LayoutOrder::kBlocked, false).run_random_work();
}

TEST(TextureUnitRtl, InterleavedChannelsEachHoldEveryUpload) {
  Unit<Vunit_interleaved>(datapath::LayoutOrder::kMorton, true).run_random_work();
}

// A simulator sees no fall of a reset that is low from the start, so only a clock edge applies it.
TEST(TextureUnitRtl, TheUploadPathsClockRunsInAScanTest) {
  for (int power_on = 0; power_on < 100; ++power_on) {
    Bench<Vunit_shared> dut(power_on);
    dut->test_enable_i = 1;
    dut->fragment_valid_i = dut->upload_valid_i = dut->map_valid_i = dut->palette_valid_i = 0;
    dut.reset();
    EXPECT_EQ(dut->uploading_o, 0) << "power-on " << power_on;
  }
}

TEST(TextureUnitRtl, TakesAFragmentACycleWithLatencyEight) {
  EXPECT_EQ(
      Unit<Vunit_shared>(datapath::LayoutOrder::kBlocked, false).cycles_of_a_repeated_sample(), 8U);
}

}  // namespace
}  // namespace texsim::bench
