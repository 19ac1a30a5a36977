#include <Vcache_fifo.h>
#include <Vcache_interleaved.h>
#include <Vcache_lru.h>
#include <Vcache_none.h>
#include <Vcache_random.h>
#include <gtest/gtest.h>

#include <bit>
#include <optional>

#include "sample_stimulus.hpp"
#include "texsim/board/timing/cache/cache_tags.hpp"

namespace texsim::bench {
namespace {

using config::CachePolicy;

constexpr uint32_t kLine = 32;

struct Footprint {
  datapath::Footprint addresses = {};
  ports::Blend blend;
  Shading shading = {};
  uint32_t element_bytes = 0;  // 0 when the TMU is not enabled
  uint32_t misses = 0;
};

struct Fetch {
  uint32_t address;
  uint32_t fragment;
  uint32_t element_log2;
};

struct Beat {
  uint64_t cycle;
  std::array<ports::Element, 4> data;
};

// In percent of the cycles.
struct Paces {
  uint32_t output = 100;
  uint32_t memory = 100;
  uint32_t other_tmus = 100;
};

config::BoardConfig board_with(config::BoardConfig::Cache cache, uint32_t memory_width) {
  config::BoardConfig board;
  board.cache = cache;
  board.memory.size = RandomMemory::kBytes;
  board.memory.width = memory_width;
  board.memory.interleaved = memory_width == 0;
  return board;
}

template <typename Model>
class Cache {
 public:
  // A memory width of 0 stands for interleaved memory.
  Cache(config::BoardConfig::Cache cache, uint32_t memory_width)
      : board_(board_with(cache, memory_width)), lines_(board_) {}

  void run_random_lookups() {
    reset();
    for (int round = 0; round < 60 && !testing::Test::HasFailure(); ++round) {
      const bool timed = round % 3 == 0;
      latency_ = random_.between(0, 12);
      for (int i = 0; i < 100; ++i) add_fragment(timed ? 1 : random_.between(1, 2));
      if (timed) {
        sender_.pace = 100;
        const uint64_t predicted = cycles_by_recurrence();
        EXPECT_EQ(run({}), predicted);
      } else {
        sender_.pace = random_.pace();
        const uint32_t limit = round % 10 == 1 ? random_.between(1, 100) : kPatience;
        run({random_.pace(), random_.pace(), random_.pace()}, limit);
        if (limit != kPatience) reset();
      }
      EXPECT_TRUE(awaited_.empty() && reads_.empty() && misses_.empty()) << "stuck";
      for (uint32_t writes = random_.between(0, 6); writes > 0; --writes) write(random_address(4));
    }
  }

 private:
  static constexpr uint32_t kPatience = 30000;

  uint32_t beats() const { return board_.memory.interleaved ? 1 : kLine / board_.memory.width; }

  void reset() {
    dut_->footprint_valid_i = dut_->beat_valid_i = dut_->snoop_valid_i = 0;
    dut_.reset();
    tags_.emplace(board_, lines_.count(), counters_);
    sender_ = {};
    awaited_.clear();
    reads_.clear();
    misses_.clear();
    beats_.clear();
    fragments_ = 0;
  }

  // A few more lines than the cache holds, some of which differ in just one bit of their tags.
  uint32_t random_address(uint32_t element_bytes) {
    if (random_.percent(20)) line_ = random_.between(0, 11);
    if (random_.percent(2)) line_ ^= 1U << random_.between(0, 10);
    return line_ * kLine + random_.between(0, kLine / element_bytes - 1) * element_bytes;
  }

  void add_fragment(uint32_t footprints) {
    Footprint next;
    next.element_bytes = random_.percent(95) ? 1U << random_.between(0, 4) : 0;
    next.shading = {random_.word(), random_.word(),
                    random_.word() >> 2 | (next.element_bytes != 0 ? 1U << 30 : 0)};
    for (; footprints > 0; --footprints) {
      const bool scattered = random_.percent(10);
      for (uint32_t& address : next.addresses) {
        if (scattered) line_ = random_.between(0, 23);
        address = random_address(std::max(next.element_bytes, 1U));
      }
      next.blend.bits = uint64_t{random_.word()} << 4 | random_.between(0, 15);
      if (footprints == 1) next.blend.bits |= uint64_t{1} << 36;
      if (next.element_bytes != 0) next.misses = look_up(next);
      sender_.items.push_back(next);
      awaited_.push_back(next);
    }
    ++fragments_;
  }

  uint32_t look_up(const Footprint& footprint) {
    const uint32_t element_log2 = board_.memory.interleaved ? footprint.shading[2] >> 12 & 7 : 0;
    const uint8_t one = 1;
    const board::SampleWork work = {0, 4, false, &one, &one, footprint.addresses.data(), 1};
    std::vector<board::Miss> misses;
    tags_->look_up(work, 1, lines_.numbering(work), misses);
    for (const board::Miss& miss : misses) {
      reads_.push_back({miss.address, fragments_, element_log2});
      misses_.push_back(miss.address);
    }
    return misses.size();
  }

  void write(uint32_t address) {
    for (uint32_t byte = 0; byte < 4; ++byte) memory_.bytes[address + byte] = random_.word();
    tags_->invalidate(address / kLine);
    dut_->snoop_valid_i = 1;
    dut_->snoop_address_i = address;
    dut_.tick();
    dut_->snoop_valid_i = 0;
    dut_->snoop_address_i = random_address(4);
  }

  // The recurrence of docs/timing.md, for fragments of one footprint, and the cache's latency.
  uint64_t cycles_by_recurrence() const {
    const uint64_t step = board_.memory.interleaved ? 0 : 1;
    std::vector<uint64_t> retired(board_.cache.prefetch_depth + 1);
    std::vector<uint64_t> slot_free(board_.cache.miss_queue);
    uint64_t tagged = 0;
    uint64_t memory_free = 0;
    for (const Footprint& footprint : awaited_) {
      uint64_t asked = std::max(tagged, retired[retired.size() - 1 - board_.cache.prefetch_depth]);
      uint64_t filled = retired.back();
      for (uint32_t miss = 0; miss < footprint.misses; ++miss) {
        asked = std::max(asked, slot_free[slot_free.size() - board_.cache.miss_queue]);
        memory_free = std::max(asked + latency_, memory_free) + beats();
        slot_free.push_back(std::max(filled, memory_free) + 1);
        filled = std::max(filled, memory_free) + step;
        asked += step;
      }
      tagged = asked + 1;
      retired.push_back(filled + 1);
    }
    return retired.back() + 2;
  }

  uint32_t run(const Paces& paces, uint32_t limit = kPatience) {
    uint32_t cycle = 0;
    for (; !awaited_.empty() && cycle < limit && !testing::Test::HasFailure(); ++cycle) {
      dut_->footprint_valid_i = sender_.offers(random_);
      if (!sender_.items.empty()) {
        drive(dut_->addresses_i, sender_.items.front().addresses);
        dut_->blend_i = sender_.items.front().blend.bits;
        drive(dut_->shading_i, sender_.items.front().shading);
      }
      dut_->elements_ready_i = willing(random_, paces.output);
      serve_memory(paces.memory);
      // As in tmu_array, a stage may end its fragment only if it could.
      dut_->tags_may_end_i = dut_->data_may_end_i = 0;
      dut_.settle();
      dut_->data_may_end_i = dut_->data_could_end_o & willing(random_, paces.other_tmus);
      dut_.settle();
      dut_->tags_may_end_i = dut_->tags_could_end_o & willing(random_, paces.other_tmus);
      dut_.settle();
      observe();
      dut_.tick();
    }
    dut_->footprint_valid_i = dut_->beat_valid_i = 0;
    return cycle;
  }

  void serve_memory(uint32_t pace) {
    dut_->read_ready_i = willing(random_, pace);
    if (dut_->read_valid_o != 0 && dut_->read_ready_i != 0) accept_read();
    dut_->beat_valid_i =
        !beats_.empty() && beats_.front().cycle <= dut_.cycle() && random_.percent(pace);
    drive(dut_->beat_i, random_.words<16>());
    if (dut_->beat_valid_i == 0) return;
    drive(dut_->beat_i, beats_.front().data);
    beats_.pop_front();
  }

  void accept_read() {
    ASSERT_FALSE(reads_.empty());
    const auto lanes = read<datapath::Footprint>(dut_->read_address_o);
    const uint32_t orders = 2 * std::bit_ceil(board_.cache.prefetch_depth + 1);
    ASSERT_EQ(lanes[0], reads_.front().address);
    ASSERT_EQ(dut_->read_order_o, reads_.front().fragment % orders);
    ASSERT_EQ(dut_->read_size_o, reads_.front().element_log2);
    reads_.pop_front();
    for (uint32_t index = 0; index < beats(); ++index) {
      Beat& beat = beats_.emplace_back(Beat{dut_.cycle() + latency_, {}});
      for (uint32_t lane = 0; lane < 4; ++lane) {
        const uint32_t next = lanes[0] + index * board_.memory.width + 16 * lane;
        beat.data[lane] = memory_.piece(board_.memory.interleaved ? lanes[lane] : next);
      }
    }
  }

  void observe() {
    if (dut_->footprint_valid_i != 0 && dut_->footprint_ready_o != 0) {
      ASSERT_EQ(dut_->tags_may_end_i != 0, sender_.items.front().blend.last());
    }
    sender_.answer(dut_->footprint_ready_o != 0);
    if (dut_->missed_o != 0) {
      ASSERT_FALSE(misses_.empty());
      ASSERT_EQ(dut_->missed_address_o, misses_.front());
      misses_.pop_front();
    }
    if (dut_->elements_valid_o == 0 || dut_->elements_ready_i == 0) return;
    const Footprint& wanted = awaited_.front();
    ASSERT_EQ(dut_->blend_o, wanted.blend.bits);
    ASSERT_EQ(read<Shading>(dut_->shading_o), wanted.shading);
    for (size_t corner = 0; corner < 4; ++corner) {
      const auto given = read<ports::Element>(dut_->elements_o, corner);
      ASSERT_TRUE(std::equal(given.begin(), given.begin() + wanted.element_bytes,
                             &memory_.bytes[wanted.addresses[corner]]))
          << "corner " << corner << " in cycle " << dut_.cycle();
    }
    awaited_.pop_front();
  }

  config::BoardConfig board_;
  board::CacheLines lines_;
  board::Counters::Tmu counters_;
  std::optional<board::CacheTags> tags_;
  Bench<Model> dut_;
  Random random_;
  RandomMemory memory_{random_};
  Sender<Footprint> sender_;
  std::deque<Footprint> awaited_;
  std::deque<Fetch> reads_;
  std::deque<uint32_t> misses_;
  std::deque<Beat> beats_;
  uint32_t fragments_ = 0;
  uint32_t latency_ = 0;
  uint32_t line_ = 0;
};

TEST(TextureCacheRtl, LeastRecentlyUsed) {
  Cache<Vcache_lru>({256, 4, kLine, CachePolicy::kLru, 5, 3}, 8).run_random_lookups();
}

TEST(TextureCacheRtl, FirstFilledWithThreeSetsAndNoPrefetch) {
  Cache<Vcache_fifo>({288, 3, kLine, CachePolicy::kFifo, 0, 1}, 16).run_random_lookups();
}

TEST(TextureCacheRtl, RandomWithALineInEachBeat) {
  Cache<Vcache_random>({192, 3, kLine, CachePolicy::kRandom, 32, 8}, 32).run_random_lookups();
}

TEST(TextureCacheRtl, NoCache) {
  Cache<Vcache_none>({0, 4, kLine, CachePolicy::kLru, 2, 8}, 16).run_random_lookups();
}

TEST(TextureCacheRtl, InterleavedMemory) {
  Cache<Vcache_interleaved>({0, 4, kLine, CachePolicy::kLru, 8, 4}, 0).run_random_lookups();
}

}  // namespace
}  // namespace texsim::bench
