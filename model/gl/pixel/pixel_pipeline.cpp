#include "texsim/gl/pixel/pixel_pipeline.hpp"

#include <algorithm>
#include <utility>

#include "texsim/datapath/upload/number.hpp"
#include "texsim/driver/driver.hpp"
#include "texsim/driver/texture/base_format.hpp"
#include "texsim/driver/texture/texture_store.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"

namespace texsim::gl {
namespace {

constexpr std::array<float, 16> kIdentity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

// The 2D filter takes precedence over the separable one. An empty filter does nothing.
std::optional<Convolution> filter_in_force(const ImagingState& imaging, Dimensions dimensions) {
  for (const FilterKind kind : {kFilter1D, kFilter2D, kSeparableFilter}) {
    if (!imaging.enabled.filter[kind] || (kind == kFilter1D) != (dimensions == Dimensions::k1))
      continue;
    const ImagingTable& filter = imaging.filters[kind];
    if (filter.width == 0 || filter.height == 0) break;
    return Convolution{kind, &filter, &imaging.modes.filter[kind]};
  }
  return std::nullopt;
}

size_t entry_for(const ImagingTable& table, double component) {
  return datapath::round_within(component * (table.width - 1), 0, table.width - 1);
}

}  // namespace

bool* ImagingEnables::find(GLenum capability) {
  for (size_t i = 0; i < table.size(); ++i) {
    if (capability == kTableTargets[i]) return &table[i];
    if (capability == kFilterTargets[i]) return &filter[i];
  }
  if (capability == GL_HISTOGRAM) return &histogram;
  return capability == GL_MINMAX ? &minmax : nullptr;
}

PixelPipeline::PixelPipeline(Context& gl, PixelKind kind, Dimensions dimensions)
    : gl_(gl), state_(pixel_state(gl)), matrix_(gl.color_matrix()) {
  if (kind != PixelKind::kColour && kind != PixelKind::kIndex) return;
  const ImagingState& imaging = state_.imaging;
  convolution_ = filter_in_force(imaging, dimensions);
  needs_host_ = convolution_ || std::ranges::count(imaging.enabled.table, true) != 0 ||
                imaging.enabled.histogram || imaging.enabled.minmax || matrix_ != kIdentity ||
                imaging.modes.post_matrix != ScaleBias{};
}

bool PixelPipeline::sinks() const {
  const ImagingState& imaging = state_.imaging;
  return needs_host_ && ((imaging.enabled.histogram && imaging.histogram.sink) ||
                         (imaging.enabled.minmax && imaging.minmax.sink));
}

const datapath::Transfer& PixelPipeline::transfer() const { return state_.transfer; }

ImageSize PixelPipeline::result_size(ImageSize source) const {
  return convolution_ ? convolution_->result_size(source) : source;
}

PixelRows PixelPipeline::apply(const ClientPixels& pixels) const {
  PixelRows rows = transferred(pixels, state_.transfer);
  if (!needs_host_) return rows;
  gl_.device().driver().textures().host_work().imaging_pixels += driver::texel_count(rows.size);
  rows = map_pixels(std::move(rows), [this](Pixel& pixel) { look_up(kFirstTable, pixel); });
  if (convolution_) rows = convolution_->apply(std::move(rows));
  return map_pixels(std::move(rows), [this](Pixel& pixel) { finish(pixel); });
}

void PixelPipeline::drain(const ClientPixels& pixels) const {
  if (pixels.data != nullptr) apply(pixels).for_each([](uint32_t, uint32_t, std::span<Pixel>) {});
}

void PixelPipeline::look_up(TableStage stage, Pixel& pixel) const {
  const ImagingTable& table = state_.imaging.tables[stage];
  if (!state_.imaging.enabled.table[stage] || table.width == 0) return;
  const driver::BaseComponents components = driver::components_of(table.base);
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (components.supplies(slot))
      pixel[slot] = components.spread(table.entries[entry_for(table, pixel[slot])])[slot];
  }
}

// The stages after convolution.
void PixelPipeline::finish(Pixel& pixel) const {
  const ImagingModes& modes = state_.imaging.modes;
  if (convolution_) modes.post_convolution.apply(pixel);
  look_up(kPostConvolutionTable, pixel);
  if (matrix_ != kIdentity) {
    const Pixel in = std::exchange(pixel, {});
    for (size_t i = 0; i < matrix_.size(); ++i) pixel[i % 4] += matrix_[i] * in[i / 4];
  }
  modes.post_matrix.apply(pixel);
  look_up(kPostMatrixTable, pixel);
  gather_statistics(pixel);
}

void PixelPipeline::gather_statistics(const Pixel& pixel) const {
  ImagingState& imaging = state_.imaging;
  if (imaging.enabled.histogram) {
    for (unsigned slot = 0; slot < 4 && imaging.histogram.width != 0; ++slot) {
      ++imaging.histogram.entries[entry_for(imaging.histogram, pixel[slot])][slot];
    }
    if (imaging.histogram.sink) return;
  }
  for (unsigned slot = 0; slot < 4 && imaging.enabled.minmax; ++slot) {
    double& least = imaging.minmax.entries[0][slot];
    double& most = imaging.minmax.entries[1][slot];
    least = std::min(least, pixel[slot]);
    most = std::max(most, pixel[slot]);
  }
}

}  // namespace texsim::gl
