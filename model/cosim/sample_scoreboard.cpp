#include "texsim/cosim/sample_scoreboard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace texsim::cosim {
namespace {

using datapath::Rgba8;

std::string text_of(Rgba8 colour) {
  return fmt::format("RGBA {} {} {} {}", colour.r, colour.g, colour.b, colour.a);
}

std::string text_of(std::span<const uint32_t> addresses) {
  return fmt::format("[{:#x}]", fmt::join(addresses, " "));
}

std::string text_of(const datapath::Sampler& sampler, const datapath::SampleRequest& request) {
  constexpr std::array kWraps = {
      "repeat",   "clamp",        "clamp-to-edge",        "clamp-to-border",
      "mirrored", "mirror-clamp", "mirror-clamp-to-edge", "mirror-clamp-to-border"};
  constexpr std::array kFilters = {"nearest", "linear"};
  constexpr std::array kMipFilters = {"none", "nearest", "linear"};
  const auto name = [](const auto& names, auto value) { return names[static_cast<size_t>(value)]; };
  const std::string volume =
      sampler.kind != datapath::TextureKind::k3D
          ? ""
          : fmt::format("; r {:#010x}, depth {}, wrap {}", static_cast<uint32_t>(request.r),
                        sampler.size.depth, name(kWraps, sampler.wrap[2]));
  return fmt::format(
      "s {:#010x}, t {:#010x}, rho_squared {:#010x}; {} x {} {} at {:#x}, levels {}, border {}, "
      "wrap {} and {}, magnify {}, minify {}, mip {}{}",
      static_cast<uint32_t>(request.s), static_cast<uint32_t>(request.t), request.rho_squared,
      sampler.size.width, sampler.size.height, describe(datapath::StorageId{sampler.format}).name,
      sampler.address[0][0], sampler.levels, sampler.border, name(kWraps, sampler.wrap[0]),
      name(kWraps, sampler.wrap[1]), name(kFilters, sampler.magnify),
      name(kFilters, sampler.minify), name(kMipFilters, sampler.mip), volume);
}

}  // namespace

void SampleScoreboard::expect(const board::FragmentBatch& batch, const Share& share) {
  make_room(share.groups.size());
  const uint64_t first = std::exchange(expected_, expected_ + share.groups.size());
  for (uint64_t number = first; number < expected_; ++number) {
    static_cast<Progress&>(in_flight(number)) = {};
    in_flight(number).more_probes = share.groups[number - first].more_probes;
  }
  if (share.stage == nullptr) return;

  const datapath::Sampler& sampler = batch.draw.registers->stage[*share.stage].sampler;
  const board::StageLanes& lanes = batch.stage[*share.stage];
  const board::SampleWork& work = batch.work.samples[share.tmu];
  const bool filtered = ports::rtl_filters(sampler);
  const uint64_t in_another_lane = expected_;
  number_of_.assign(batch.count, in_another_lane);
  for (uint64_t number = first; number < expected_; ++number) {
    const Group& group = share.groups[number - first];
    if (!group.fills(share.lane)) continue;
    const uint32_t fragment = group.fragment_in(share.lane);
    if (work.footprint_counts[fragment] == 0) continue;
    number_of_[fragment] = number;
    Sample& sample = in_flight(number);
    sample.sampler = &sampler;
    sample.call = batch.draw.call;
    sample.tmu = share.tmu;
    sample.lane = share.lane;
    sample.element_bytes = work.element_bytes;
    sample.filtered = filtered;
    sample.request = lanes.request(fragment);
    sample.texel = lanes.texel[fragment];
    sample.footprint_count = work.footprint_counts[fragment];
    for (uint32_t index = 0; index < sample.footprint_count; ++index) {
      sample.footprints[index] = work.footprint(fragment, index);
    }
  }
  for (const board::Miss& miss : share.misses) {
    const uint64_t number = number_of_[miss.fragment];
    if (number != in_another_lane) in_flight(number).misses.add(miss.address);
  }
}

void SampleScoreboard::observe() {
  const Pins& pins = harness_.rtl.pins;
  const auto high = [this](const Pin& pin) { return (pin.flags() >> unit_ & 1) != 0; };
  if (high(pins.missed_o)) {
    in_flight(at_tags_).seen_misses.add(pins.missed_address_o.get<uint32_t>(unit_));
  }
  if (high(pins.footprint_taken_o)) observe_footprint();
  if (high(pins.elements_taken_o)) observe_elements();
}

void SampleScoreboard::make_room(uint32_t samples) {
  const size_t needed = expected_ - oldest_ + samples;
  if (needed <= samples_.size()) return;
  std::vector<Sample> larger(std::bit_ceil(needed));
  for (uint64_t number = oldest_; number < expected_; ++number) {
    larger[number & (larger.size() - 1)] = in_flight(number);
  }
  samples_.swap(larger);
}

SampleScoreboard::Sample& SampleScoreboard::in_flight(uint64_t number) {
  if (number >= expected_) throw RtlStopped(Block::kTop, "a sample that nobody asked for");
  return samples_[number & (samples_.size() - 1)];
}

template <class Describe>
void SampleScoreboard::differ(Sample& sample, Block block, const char* what, Describe&& values) {
  if (std::exchange(sample.differs, true)) return;
  harness_.findings.add_mismatch(block, [&] {
    const auto [model, rtl] = values();
    const bool one_pipeline = harness_.board.raster.pipelines == 1;
    const std::string pipeline = one_pipeline ? "" : fmt::format(" in pipeline {}", sample.lane);
    return Mismatch{block,
                    fmt::format("{} of TMU {}{}", what, sample.tmu, pipeline),
                    text_of(*sample.sampler, sample.request),
                    model,
                    rtl,
                    harness_.frame,
                    sample.call,
                    harness_.rtl.cycle()};
  });
}

void SampleScoreboard::observe_footprint() {
  const Pins& pins = harness_.rtl.pins;
  Sample& sample = in_flight(at_tags_);
  if (sample.addressed == kMostFootprints) throw RtlStopped(Block::kAddress, "a fifth footprint");
  ports::FootprintView& seen = sample.seen[sample.addressed++];
  seen.addresses = pins.footprint_addresses_o.get<datapath::Footprint>(unit_);
  seen.blend.bits = pins.footprint_blend_o.bits(unit_ * ports::Blend::kBits, ports::Blend::kBits);
  if (!seen.blend.last()) return;
  ++at_tags_;
  if (sample.sampler != nullptr) check_lookups(sample);
}

void SampleScoreboard::check_lookups(Sample& sample) {
  if (sample.addressed != sample.footprint_count) {
    differ(sample, Block::kAddress, "the number of footprints", [&] {
      return std::pair(std::to_string(sample.footprint_count), std::to_string(sample.addressed));
    });
  }
  for (uint32_t index = 0; index < sample.addressed; ++index) {
    if (sample.seen[index].addresses == sample.footprints[index]) continue;
    differ(sample, Block::kAddress, "a footprint's addresses", [&] {
      return std::pair(text_of(sample.footprints[index]), text_of(sample.seen[index].addresses));
    });
  }
  if (sample.seen_misses == sample.misses) return;
  differ(sample, Block::kCache, "the misses", [&] {
    const auto text = [](const Misses& misses) {
      const size_t kept = std::min<size_t>(misses.count, misses.addresses.size());
      return text_of(std::span(misses.addresses).first(kept));
    };
    return std::pair(text(sample.misses), text(sample.seen_misses));
  });
}

void SampleScoreboard::observe_elements() {
  Sample& sample = in_flight(at_data_);
  if (sample.fetched == sample.addressed) throw RtlStopped(Block::kCache, "a footprint too many");
  ports::FootprintView& seen = sample.seen[sample.fetched++];
  at_data_ += seen.blend.last() ? 1 : 0;
  if (sample.sampler == nullptr) return;

  seen.elements = harness_.rtl.pins.elements_o.get<decltype(seen.elements)>(unit_);
  for (uint32_t corner = 0; corner < datapath::kCorners && !sample.differs; ++corner) {
    const size_t address = seen.addresses[corner];
    if (address + sample.element_bytes > harness_.model_memory.size()) continue;
    const std::span stored = harness_.model_memory.subspan(address, sample.element_bytes);
    const std::span given = std::span(seen.elements[corner]).first(sample.element_bytes);
    if (std::equal(stored.begin(), stored.end(), given.begin())) continue;
    differ(sample, Block::kCache, "an element", [&] {
      return std::pair(fmt::format("{:02x} at {:#x}", fmt::join(stored, " "), address),
                       fmt::format("{:02x}", fmt::join(given, " ")));
    });
  }
}

void SampleScoreboard::read_model_memory(const Sample& sample,
                                         ports::FootprintView& footprint) const {
  for (uint32_t corner = 0; corner < datapath::kCorners; ++corner) {
    const size_t address = footprint.addresses[corner];
    footprint.elements[corner] = {};
    if (address + sample.element_bytes > harness_.model_memory.size()) continue;
    std::memcpy(footprint.elements[corner].data(), &harness_.model_memory[address],
                sample.element_bytes);
  }
}

Block SampleScoreboard::waiting_block() const {
  if (at_data_ > oldest_) return Block::kFilter;
  const Sample& oldest = samples_[oldest_ & (samples_.size() - 1)];
  return oldest.addressed + oldest.seen_misses.count == 0 ? Block::kAddress : Block::kCache;
}

// What the model's filter makes of the footprints that the RTL showed, from one sample up to
// another.
Rgba8 SampleScoreboard::mean_in_model(uint64_t first, uint64_t end, bool from_model_memory) {
  datapath::ProbeSum sum;
  uint32_t probes = 0;
  for (uint64_t number = first; number < end && in_flight(number).sampler != nullptr; ++number) {
    Sample& sample = in_flight(number);
    const std::span seen = std::span(sample.seen).first(sample.fetched);
    for (ports::FootprintView& footprint : seen) {
      if (from_model_memory) read_model_memory(sample, footprint);
    }
    sum.add(filter_in_model(*sample.sampler, seen, palette_));
    ++probes;
  }
  return sum.mean(std::max(probes, 1U));
}

Rgba8 SampleScoreboard::retire(Rgba8 texel) {
  const uint64_t first = oldest_;
  bool differs = false;
  // An anisotropic fragment has a sample for each round of probes, and they leave together.
  for (bool more = true; more;) {
    if (at_data_ == oldest_) throw RtlStopped(Block::kFilter, "a texel ahead of its elements");
    const Sample& probe = in_flight(oldest_++);
    differs |= probe.differs;
    more = probe.more_probes;
  }
  Sample& sample = in_flight(first);
  if (!sample.filtered) return sample.texel;

  ++harness_.findings.compared.samples;
  if (texel != sample.texel && !differs) {
    // A filter that did as it was told was given the wrong weights.
    const bool obeyed = mean_in_model(first, oldest_, false) == texel;
    differ(sample, obeyed ? Block::kAddress : Block::kFilter,
           obeyed ? "the weights of a texel" : "a texel",
           [&] { return std::pair(text_of(sample.texel), text_of(texel)); });
  }

  const BlockSet& substituted = harness_.substituted;
  if (substituted.has(Block::kFilter)) return texel;
  if (substituted.has(Block::kCache)) return mean_in_model(first, oldest_, false);
  return substituted.has(Block::kAddress) ? mean_in_model(first, oldest_, true) : sample.texel;
}

}  // namespace texsim::cosim
