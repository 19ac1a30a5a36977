#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "texsim/driver/texture/allocator.hpp"
#include "texsim/driver/texture/eviction.hpp"
#include "texsim/driver/texture/format_choice.hpp"

namespace texsim::driver {
namespace {

using config::Eviction;
using config::StoragePolicy;

TEST(Allocator, RoundsUpAndTakesTheSmallestHoleThatFits) {
  Allocator allocator(1024 + 63);
  EXPECT_EQ(allocator.allocate(129), 0);
  EXPECT_EQ(allocator.allocate(1), 192);
  EXPECT_EQ(allocator.allocate(128), 256);
  EXPECT_EQ(allocator.allocate(64), 384);
  allocator.release(0, 129);
  allocator.release(256, 128);
  EXPECT_EQ(allocator.allocate(100), 256);
  EXPECT_EQ(allocator.allocate(577), std::nullopt);
  EXPECT_EQ(allocator.allocate(576), 448);
}

// The oracle is a flag for each 64 bytes.
TEST(Allocator, NeverOverlapsAndFailsOnlyWhenNoRunIsLongEnough) {
  constexpr size_t kUnits = 200;
  Allocator allocator(kUnits * 64);
  std::vector<char> used(kUnits);
  std::vector<std::pair<uint64_t, uint64_t>> live;
  std::mt19937 random(1);
  for (int step = 0; step < 5000; ++step) {
    const uint64_t units = 1 + random() % 24;
    if (random() % 2 == 0 && !live.empty()) {
      std::swap(live[random() % live.size()], live.back());
      allocator.release(live.back().first * 64, live.back().second * 64);
      std::fill_n(&used[live.back().first], live.back().second, 0);
      live.pop_back();
    } else if (const auto address = allocator.allocate(units * 64)) {
      ASSERT_LE(*address / 64 + units, kUnits);
      char* first = &used[*address / 64];
      ASSERT_EQ(std::count(first, first + units, 1), 0);
      std::fill_n(first, units, 1);
      live.emplace_back(*address / 64, units);
    } else {
      ASSERT_EQ(std::search_n(used.begin(), used.end(), units, 0), used.end());
    }
    ASSERT_EQ(allocator.free_bytes(), 64 * std::count(used.begin(), used.end(), 0));
  }
}

TEST(Eviction, EachPolicyChoosesItsVictim) {
  const std::vector<EvictionCandidate> candidates = {
      {30, 6, 0.5}, {10, 5, 1}, {40, 6, 1}, {20, 5, 0.5}};
  EXPECT_EQ(make_eviction(Eviction::kLru)->choose(candidates, 6), 1);
  EXPECT_EQ(make_eviction(Eviction::kPriority)->choose(candidates, 6), 3);
  EXPECT_EQ(make_eviction(Eviction::kMru)->choose(candidates, 6), 2) << "all were used a frame ago";
  EXPECT_EQ(make_eviction(Eviction::kMru)->choose(candidates, 7), 1) << "one has sat out a frame";
}

std::string chosen(std::vector<std::string> formats, std::string_view wanted,
                   StoragePolicy policy = StoragePolicy::kRequested, bool blocks_allowed = true) {
  config::BoardConfig board;
  board.texture.formats = std::move(formats);
  board.driver.storage = policy;
  const auto* format =
      FormatChoice(board).choose(*datapath::find_storage_format(wanted), blocks_allowed);
  return format != nullptr ? std::string(format->name) : "none";
}

TEST(FormatChoice, AFullBoardStoresWhatIsAskedFor) {
  for (const datapath::StorageFormat& format : datapath::storage_formats())
    EXPECT_EQ(chosen({}, format.name), format.name);
}

TEST(FormatChoice, PicksTheNearestThatHasTheChannels) {
  const std::vector<std::string> formats = {"rgb332", "a8",     "i8",     "l4a4",
                                            "l8a8",   "rgb565", "rgb5a1", "rgba4"};
  for (const auto& [wanted, nearest] : {std::pair{"rgb8", "rgb565"},
                                        {"rgb4", "rgb565"},
                                        {"rgba8", "rgba4"},
                                        {"rgb10a2", "rgba4"},
                                        {"rgba2", "rgba4"},
                                        {"l16", "i8"},
                                        {"a4", "a8"},
                                        {"l6a2", "l8a8"},
                                        {"dxt1", "rgb565"},
                                        {"dxt1a", "rgb5a1"},
                                        {"rgba16f", "rgba4"},
                                        {"depth16", "none"},
                                        {"srgb8", "none"},
                                        {"r8ui", "none"}}) {
    EXPECT_EQ(chosen(formats, wanted), nearest) << wanted;
  }
  EXPECT_EQ(chosen({"rgb565"}, "a8"), "none");
  EXPECT_EQ(chosen({"rgb565", "rgb8"}, "dxt1"), "rgb8");
}

TEST(FormatChoice, AStoragePolicyOverridesColourFormatsOnly) {
  EXPECT_EQ(chosen({}, "rgba4", StoragePolicy::k32Bit), "rgba8");
  EXPECT_EQ(chosen({}, "dxt1", StoragePolicy::k32Bit), "rgb8");
  EXPECT_EQ(chosen({}, "rgb8", StoragePolicy::k16Bit), "rgb565");
  EXPECT_EQ(chosen({}, "rgb5a1", StoragePolicy::k16Bit), "rgb5a1");
  EXPECT_EQ(chosen({}, "rgba8", StoragePolicy::kS3tc), "dxt5");
  EXPECT_EQ(chosen({}, "rgb8", StoragePolicy::kS3tc, false), "rgb8");
  EXPECT_EQ(chosen({"rgb565", "rgb8"}, "rgb8", StoragePolicy::kS3tc), "rgb8");
  EXPECT_EQ(chosen({}, "depth24", StoragePolicy::k16Bit), "depth24");
  EXPECT_EQ(chosen({}, "rgba32f", StoragePolicy::k32Bit), "rgba32f");
}

}  // namespace
}  // namespace texsim::driver
