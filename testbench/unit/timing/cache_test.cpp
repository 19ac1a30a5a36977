// The cache against a plain simulator that is written from docs/timing.md, and against closed
// forms.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <random>
#include <vector>

#include "texsim/board/timing/timing_model.hpp"
#include "texsim/explore/analysis/miss_curves.hpp"

namespace texsim::board {
namespace {

using config::BoardConfig;
using config::CacheIndex;
using config::CachePolicy;
using config::CacheSplit;

// A square level of four-byte texels in blocks of 4 x 4, so that a block is a line of 64 bytes.
struct Level {
  uint32_t address;
  uint32_t side;
  bool odd;

  uint32_t address_of(uint32_t x, uint32_t y) const {
    return address + 64 * (y / 4 * (side / 4) + x / 4) + 4 * (y % 4 * 4 + x % 4);
  }
};

struct Tap {
  Level level;
  uint32_t x;
  uint32_t y;

  std::pair<uint32_t, uint32_t> corner(uint32_t n) const {
    return {(x + n % 2) % level.side, (y + n / 2) % level.side};
  }
};

// One bilinear footprint for each fragment, in spans of a strip.
template <class Sink>
void draw(Sink& sink, const std::vector<Tap>& taps, const std::vector<Level>& levels) {
  std::vector<StoredLevel> stored(levels.size());
  std::transform(levels.begin(), levels.end(), stored.begin(), [](const Level& level) {
    return StoredLevel{level.address, 4 * level.side * level.side, level.side / 4, 2, level.odd};
  });
  for (size_t first = 0; first < taps.size(); first += kStripPixels) {
    const auto count = static_cast<uint16_t>(std::min<size_t>(kStripPixels, taps.size() - first));
    std::vector<uint32_t> addresses;
    for (uint32_t corner = 0; corner < 4; ++corner) {
      for (const Tap& tap : std::span(taps).subspan(first, count)) {
        addresses.push_back(
            tap.level.address_of(tap.corner(corner).first, tap.corner(corner).second));
      }
    }
    const std::vector<uint8_t> counts(count, 1);
    const SampleWork samples = {0,     4,     false, counts.data(), nullptr, addresses.data(),
                                count, stored};
    std::array<SampleWork, kMaxTmus> each_tmu;
    each_tmu[0] = samples;
    const PrimitiveWork primitive = {0, 1, count};
    const Span span = {0, 0, count};
    sink.step(FragmentWork{0, count, false, {&primitive, 1}, {&span, 1}, 1, each_tmu});
  }
}

class PlainCache {
 public:
  explicit PlainCache(const BoardConfig::Cache& keys) : keys_(keys) {}

  void sample(const Tap& tap) {
    std::vector<uint32_t> seen;
    for (uint32_t corner = 0; corner < 4; ++corner) {
      const auto [x, y] = tap.corner(corner);
      const uint32_t line = tap.level.address_of(x, y) / 64;
      if (std::count(seen.begin(), seen.end(), line) != 0) continue;
      seen.push_back(line);
      look_up(sets_[set_of(tap.level, line, x / 4, y / 4)], line);
    }
  }

  uint64_t lookups = 0;
  uint64_t misses = 0;

 private:
  struct Way {
    uint32_t line;
    uint64_t filled;
    uint64_t used;
    int interval;
  };
  using Set = std::vector<Way>;

  uint32_t set_of(const Level& level, uint32_t line, uint32_t x, uint32_t y) const {
    uint32_t key = keys_.index == CacheIndex::kModulo ? line : 0;
    if (keys_.index == CacheIndex::kXor) {
      for (uint32_t above = line; above != 0; above >>= 3) key ^= above;
    }
    if (keys_.index == CacheIndex::kTiled) {
      for (uint32_t bit = 0; bit < 8; ++bit)
        key += ((x >> bit & 1) + 2 * (y >> bit & 1)) << 2 * bit;
      key += level.address / 64;
    }
    const uint32_t sets = keys_.size / 64 / keys_.ways;
    if (keys_.split == CacheSplit::kNone) return key % sets;
    return key % (sets / 2) + (level.odd ? sets / 2 : 0);
  }

  void look_up(Set& set, uint32_t line) {
    const uint64_t now = ++lookups;
    for (Way& way : set) {
      if (way.line != line) continue;
      way = {line, way.filled, now, 0};
      return;
    }
    ++misses;
    (set.size() < keys_.ways ? set.emplace_back() : victim(set)) = {line, now, now, 2};
  }

  Way& victim(Set& set) {
    switch (keys_.policy) {
      case CachePolicy::kLru: return *std::ranges::min_element(set, {}, &Way::used);
      case CachePolicy::kFifo: return *std::ranges::min_element(set, {}, &Way::filled);
      case CachePolicy::kPlru: {
        // At each halving, the half without the latest use.
        std::span<Way> ways = set;
        while (ways.size() > 1) {
          const size_t half = ways.size() / 2;
          const bool latest_is_low =
              std::ranges::max_element(ways, {}, &Way::used) < ways.begin() + half;
          ways = ways.subspan(latest_is_low ? half : 0, half);
        }
        return ways[0];
      }
      case CachePolicy::kSrrip:
        while (std::ranges::count(set, 3, &Way::interval) == 0) {
          for (Way& way : set) ++way.interval;
        }
        return *std::ranges::find(set, 3, &Way::interval);
      default:
        random_ ^= (random_ << 7) % 65536;
        random_ ^= random_ >> 9;
        random_ ^= (random_ << 8) % 65536;
        return set[random_ % set.size()];
    }
  }

  BoardConfig::Cache keys_;
  std::map<uint32_t, Set> sets_;
  uint32_t random_ = 1;
};

const std::vector<Level> kLevels = {{0x4000, 64, false}, {0x8000, 32, true}, {0x9040, 16, false}};

// A walk in each level that often stands still, which makes runs of fragments with the same lines.
std::vector<Tap> random_taps(unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Tap> places = {{kLevels[0], 0, 0}, {kLevels[1], 0, 0}, {kLevels[2], 0, 0}};
  std::vector<Tap> taps;
  for (size_t level = 0; taps.size() < 3000; taps.push_back(places[level])) {
    if (random() % 4 == 0) level = random() % places.size();
    Tap& tap = places[level];
    if (random() % 2 == 0) continue;
    tap.x = (tap.x + tap.level.side + random() % 9 - 4) % tap.level.side;
    tap.y = (tap.y + tap.level.side + random() % 9 - 4) % tap.level.side;
  }
  return taps;
}

Counters counted(const BoardConfig& board, const std::vector<Tap>& taps,
                 const std::vector<Level>& levels = kLevels) {
  TimingModel model(board);
  draw(model, taps, levels);
  return model.counters();
}

TEST(Cache, EveryPolicyIndexAndSplitMatchesAPlainSimulator) {
  unsigned seed = 0;
  for (const auto policy : {CachePolicy::kLru, CachePolicy::kFifo, CachePolicy::kRandom,
                            CachePolicy::kPlru, CachePolicy::kSrrip}) {
    for (const auto index : {CacheIndex::kModulo, CacheIndex::kXor, CacheIndex::kTiled}) {
      for (const auto split : {CacheSplit::kNone, CacheSplit::kLevels}) {
        for (const auto& [sets, ways] : {std::pair(16U, 1U), {4U, 4U}, {2U, 8U}, {6U, 2U}}) {
          if (sets == 6 && index == CacheIndex::kTiled) continue;
          BoardConfig board;
          board.cache = {sets * ways * 64, ways, 64, policy};
          board.cache.index = index;
          board.cache.split = split;
          SCOPED_TRACE(++seed);
          const std::vector<Tap> taps = random_taps(seed);
          PlainCache plain(board.cache);
          for (const Tap& tap : taps) plain.sample(tap);
          const Counters counters = counted(board, taps);
          EXPECT_EQ(counters.tmu[0].lookups, plain.lookups);
          EXPECT_EQ(counters.tmu[0].misses, plain.misses);

          if (policy != CachePolicy::kLru) continue;
          explore::MissCurves curves(board, {&board.cache, 1});
          draw(curves, taps, kLevels);
          Counters quick;
          curves.report(board.cache, quick);
          EXPECT_EQ(quick.tmu[0].misses, plain.misses);
        }
      }
    }
  }
}

TEST(Cache, PrivateCachesEachSeeTheirOwnColumns) {
  BoardConfig board;
  board.cache.size = 1024;
  board.raster.pipelines = 2;
  board.cache.sharing = config::CacheSharing::kPrivate;
  const std::vector<Tap> taps = random_taps(1);
  std::array<PlainCache, 2> plain = {PlainCache(board.cache), PlainCache(board.cache)};
  for (size_t x = 0; x < taps.size(); ++x) plain[x % 2].sample(taps[x]);
  EXPECT_EQ(counted(board, taps).tmu[0].misses, plain[0].misses + plain[1].misses);
}

TEST(Cache, PoliciesChooseTheirOwnVictims) {
  const auto misses = [](CachePolicy policy, uint32_t size) {
    BoardConfig board;
    board.cache = {size, 2, 64, policy};
    std::vector<Tap> taps;
    for (const uint32_t line : {0, 1, 0, 2, 0, 1, 2, 0, 1})
      taps.push_back({kLevels[0], 4 * line, 0});
    return counted(board, taps).tmu[0].misses;
  };
  // LRU hits on the second and third 0, and FIFO on the second alone.
  EXPECT_EQ(misses(CachePolicy::kLru, 128), 7);
  EXPECT_EQ(misses(CachePolicy::kFifo, 128), 8);
  // The generator gives 0x8181, 0x6021, 0xE999 and 0x2E0B, so way 1 always goes and line 0 stays.
  EXPECT_EQ(misses(CachePolicy::kRandom, 128), 6);
  EXPECT_EQ(misses(CachePolicy::kLru, 0), 9);
}

TEST(Cache, TwoLevelsThatAliasThrashUnlessSplit) {
  std::vector<Tap> taps;
  for (size_t i = 0; i < 100; ++i) taps.push_back({kLevels[i % 2], 0, 0});
  BoardConfig board;
  board.cache = {1024, 1};
  EXPECT_EQ(counted(board, taps).tmu[0].misses, 100);
  board.cache.split = CacheSplit::kLevels;
  EXPECT_EQ(counted(board, taps).tmu[0].misses, 2);
}

TEST(Cache, TheTiledIndexHoldsAnyWindowOfItsOwnSize) {
  std::vector<Tap> taps;
  for (uint32_t i = 0; i < 3 * 16; ++i)
    taps.push_back({kLevels[0], 4 * (3 + i % 4), 4 * (5 + i / 4 % 4)});
  BoardConfig board;
  board.cache = {1024, 1};
  EXPECT_EQ(counted(board, taps).tmu[0].misses, 3 * 16);
  board.cache.index = CacheIndex::kTiled;
  EXPECT_EQ(counted(board, taps).tmu[0].misses, 16);
}

TEST(Cache, AnElementLongerThanALineNeedsTwo) {
  BoardConfig board;
  board.cache.line = 8;
  TimingModel model(board);
  const std::array<uint32_t, 4> addresses = {32, 32, 48, 48};
  const uint8_t count = 1;
  const PrimitiveWork primitive = {0, 1, 1};
  const Span span = {0, 0, 1};
  model.step(FragmentWork{0,
                          1,
                          false,
                          {&primitive, 1},
                          {&span, 1},
                          1,
                          {SampleWork{0, 16, true, &count, nullptr, addresses.data(), 1}}});
  EXPECT_EQ(model.counters().tmu[0].lookups, 4);
  EXPECT_EQ(model.counters().memory.bytes_read, 32);
}

TEST(CacheBanks, ABilinearFootprintTakesFourCyclesOfOneBankAndOneOfFour) {
  for (const auto& [banks, cycles] : {std::pair(1U, 4U), {2U, 2U}, {4U, 1U}, {8U, 1U}}) {
    BoardConfig board;
    board.cache.banks = banks;
    const Counters some = counted(board, std::vector<Tap>(128, {kLevels[0], 1, 2}));
    const Counters more = counted(board, std::vector<Tap>(256, {kLevels[0], 1, 2}));
    EXPECT_EQ(more.cycles - some.cycles, 128 * cycles);
    EXPECT_EQ(more[Cause::kBankConflict], 256 * (cycles - 1));
    // The one line is stored a word to a bank each cycle.
    EXPECT_EQ(more[Cause::kCacheFill], 64 / (4 * banks));
  }
}

// Footprints a texel apart cover three columns, and the outer two have the same parity.
TEST(CacheBanks, TwoPipelinesNeedEightBanksToShareACache) {
  std::vector<Tap> taps;
  for (uint32_t x = 0; x < 64; ++x) taps.push_back({kLevels[0], x, 0});
  BoardConfig board;
  board.raster.pipelines = 2;
  board.cache.banks = 4;
  EXPECT_EQ(counted(board, taps)[Cause::kBankConflict], 32);
  board.cache.banks = 8;
  EXPECT_EQ(counted(board, taps)[Cause::kBankConflict], 0);
}

}  // namespace
}  // namespace texsim::board
