#include "texsim/driver/texture/draw_plan.hpp"

#include <algorithm>

#include "texsim/driver/texture/texture.hpp"

namespace texsim::driver {
namespace {

Extent own_size(const SampledLevels& sampled) {
  return sampled.texture->shape({sampled.first}).interior;
}

bool drop_level(SampledLevels& sampled) {
  if (sampled.count == 1) return false;
  ++sampled.first;
  --sampled.count;
  return true;
}

}  // namespace

void DrawPlan::add(Texture& texture, uint32_t first, uint32_t count,
                   std::span<const datapath::Rgba8> palette) {
  if (std::ranges::count(textures_, &texture, &SampledLevels::texture) != 0) return;
  SampledLevels sampled{&texture, first, count, {}};
  sampled.palette = palette;
  const auto too_large = [&] {
    return longest_side(own_size(sampled)) > limits_.max_side(texture.kind());
  };
  sampled.over_size_limit = too_large();
  while (too_large() && drop_level(sampled)) {
  }
  sampled.size = limits_.fitted(texture.kind(), own_size(sampled));
  sampled.rescaled = !too_large() && sampled.size != own_size(sampled);
  textures_.push_back(sampled);
}

void DrawPlan::shrink_to_memory() {
  const auto exceeds_memory = [this](auto size_of) {
    uint64_t total = 0;
    for (const SampledLevels& sampled : textures_) total += (this->*size_of)(sampled);
    return total > limits_.memory_bytes();
  };
  const auto least = [this](const SampledLevels& sampled) { return least_bytes(sampled); };
  const auto spare = [this](const SampledLevels& sampled) {
    return bytes(sampled) - least_bytes(sampled);
  };

  while (exceeds_memory(&DrawPlan::least_bytes))
    textures_.erase(std::ranges::max_element(textures_, {}, least));
  while (exceeds_memory(&DrawPlan::bytes)) {
    SampledLevels& largest = *std::ranges::max_element(textures_, {}, spare);
    drop_level(largest);
    largest.size = halved(largest.size);
    largest.over_memory = true;
  }
}

const SampledLevels* DrawPlan::find(const Texture& texture) const {
  const auto found = std::ranges::find(textures_, &texture, &SampledLevels::texture);
  return found != textures_.end() ? &*found : nullptr;
}

uint64_t DrawPlan::least_bytes(const SampledLevels& sampled) const {
  if (sampled.texture->kind() == TextureKind::kRectangle) return bytes(sampled);
  return bytes({sampled.texture, sampled.first, 1, {1, 1, 1}});
}

uint64_t DrawPlan::bytes(const SampledLevels& sampled) const {
  const LevelShape top = sampled.texture->shape({sampled.first}).on_board().resized(sampled.size);
  return limits_.chain_bytes(sampled.texture->kind(), top, sampled.count);
}

}  // namespace texsim::driver
