#include "texsim/driver/texture/quantise.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <set>

#include "texsim/datapath/sampler.hpp"

namespace texsim::driver {
namespace {

using datapath::kPaletteEntries;
using datapath::kRgbaChannels;

// The palette of a larger image is fitted to about this many of its texels.
constexpr size_t kFittedTexels = 8 << 10;
constexpr int kRefinements = 2;

int32_t sum_of(Rgba8 colour) { return colour.r + colour.g + colour.b + colour.a; }

class Moments {
 public:
  void add(Rgba8 colour) {
    ++count_;
    for (size_t i = 0; i < kRgbaChannels.size(); ++i) {
      const uint64_t value = colour.*kRgbaChannels[i];
      sums_[i] += value;
      squares_[i] += value * value;
    }
  }

  bool empty() const { return count_ == 0; }
  bool above_mean(Rgba8 colour, size_t channel) const {
    return colour.*kRgbaChannels[channel] * count_ > sums_[channel];
  }
  // The squared error that the mean leaves in a channel. It is 0 only if all values are equal.
  uint64_t error(size_t channel) const {
    return squares_[channel] - sums_[channel] * sums_[channel] / count_;
  }
  Rgba8 mean() const {
    Rgba8 colour;
    for (size_t i = 0; i < kRgbaChannels.size(); ++i)
      colour.*kRgbaChannels[i] = (sums_[i] + count_ / 2) / count_;
    return colour;
  }

 private:
  uint64_t count_ = 0;
  std::array<uint64_t, 4> sums_ = {};
  std::array<uint64_t, 4> squares_ = {};
};

// The texels that are to share an entry.
struct Cluster {
  std::span<Rgba8> texels;
  Moments moments;
  size_t worst_channel = 0;
  uint64_t error = 0;

  explicit Cluster(std::span<Rgba8> members) : texels(members) {
    for (const Rgba8 texel : texels) moments.add(texel);
    for (size_t channel = 0; channel < kRgbaChannels.size(); ++channel) {
      error += moments.error(channel);
      if (moments.error(channel) > moments.error(worst_channel)) worst_channel = channel;
    }
  }
};

std::optional<std::vector<Rgba8>> own_colours(std::span<const Rgba8> texels) {
  std::set<uint32_t> seen;
  std::vector<Rgba8> colours;
  for (const Rgba8 texel : texels) {
    if (seen.insert(std::bit_cast<uint32_t>(texel)).second) colours.push_back(texel);
    if (colours.size() > kPaletteEntries) return std::nullopt;
  }
  return colours;
}

// Scattered by a multiplicative hash, as an even stride could fall in step with a pattern.
std::vector<Rgba8> some_of(std::span<const Rgba8> texels) {
  constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const size_t stride = texels.size() / kFittedTexels + 1;
  std::vector<Rgba8> chosen;
  for (size_t i = 0; i + stride <= texels.size(); i += stride) {
    chosen.push_back(texels[i + (i * kGoldenRatio >> 32) % stride]);
  }
  return chosen;
}

// Keeps cutting the cluster with the most error in two, at the mean of its worst channel.
std::vector<Rgba8> by_splitting(std::span<Rgba8> texels) {
  std::vector<Cluster> clusters = {Cluster(texels)};
  while (clusters.size() < kPaletteEntries) {
    Cluster& worst = *std::ranges::max_element(clusters, {}, &Cluster::error);
    if (worst.error == 0) break;
    const std::span all = worst.texels;
    const auto lower = std::partition(all.begin(), all.end(), [&](Rgba8 texel) {
      return worst.moments.above_mean(texel, worst.worst_channel);
    });
    worst = Cluster(all.first(lower - all.begin()));
    clusters.emplace_back(all.subspan(lower - all.begin()));
  }
  std::vector<Rgba8> palette;
  palette.reserve(clusters.size());
  for (const Cluster& cluster : clusters) palette.push_back(cluster.moments.mean());
  return palette;
}

// A step of Lloyd's method: each entry moves to the mean of the texels that are nearest to it.
void refine(std::span<Rgba8> palette, std::span<const Rgba8> texels) {
  const PaletteSearch search(palette);
  std::vector<Moments> members(palette.size());
  for (const Rgba8 texel : texels) members[search.nearest(texel)].add(texel);
  for (size_t i = 0; i < palette.size(); ++i) {
    if (!members[i].empty()) palette[i] = members[i].mean();
  }
}

}  // namespace

uint32_t squared_distance(Rgba8 a, Rgba8 b) {
  const auto squared = [](int32_t difference) { return difference * difference; };
  return squared(a.r - b.r) + squared(a.g - b.g) + squared(a.b - b.b) + squared(a.a - b.a);
}

std::vector<Rgba8> choose_palette(std::span<const Rgba8> texels) {
  if (auto colours = own_colours(texels)) return *colours;
  std::vector<Rgba8> fitted = some_of(texels);
  std::vector<Rgba8> palette = by_splitting(fitted);
  for (int step = 0; step < kRefinements; ++step) refine(palette, fitted);
  return palette;
}

PaletteSearch::PaletteSearch(std::span<const Rgba8> palette) {
  for (const Rgba8 colour : palette) {
    by_sum_.push_back({sum_of(colour), colour, static_cast<uint8_t>(by_sum_.size())});
  }
  std::ranges::stable_sort(by_sum_, {}, &Entry::sum);
}

// Two colours whose sums differ by d lie at least d / 2 apart, which ends the search both ways.
uint8_t PaletteSearch::nearest(Rgba8 colour) const {
  const int32_t sum = sum_of(colour);
  uint64_t least = UINT32_MAX;
  uint8_t index = 0;
  const auto search = [&](auto entry, auto end) {
    for (; entry != end; ++entry) {
      const int64_t apart = entry->sum - sum;
      if (static_cast<uint64_t>(apart * apart) >= 4 * least) return;
      const uint32_t distance = squared_distance(entry->colour, colour);
      if (distance >= least) continue;
      least = distance;
      index = entry->index;
    }
  };
  const auto middle = std::ranges::lower_bound(by_sum_, sum, {}, &Entry::sum);
  search(middle, by_sum_.end());
  search(std::make_reverse_iterator(middle), by_sum_.rend());
  return index;
}

}  // namespace texsim::driver
