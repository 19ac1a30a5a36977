#include "texsim/explore/analysis/screen_maps.hpp"

namespace texsim::explore {

void ScreenMaps::add(const board::FragmentWork& batch, const board::TimingModel& timing) {
  reads_.assign(batch.fragments, 0);
  for (uint32_t tmu = 0; tmu < batch.tmus; ++tmu) {
    for (const board::Miss& miss : timing.misses(tmu)) ++reads_[miss.fragment];
  }
  uint32_t fragment = 0;
  for (const board::Span& span : batch.spans) {
    for (Pixel& pixel : std::span(pixels_of(span), span.fragments)) {
      ++pixel.fragments;
      pixel.reads += reads_[fragment];
      if (batch.tmus != 0) pixel.level = 1 + batch.samples[0].levels[fragment];
      ++fragment;
    }
  }
}

ScreenMaps::Pixel* ScreenMaps::pixels_of(const board::Span& span) {
  if (span.y >= rows_.size()) rows_.resize(span.y + 1);
  std::vector<Pixel>& row = rows_[span.y];
  row.resize(std::max<size_t>(row.size(), span.x + span.fragments));
  return row.data() + span.x;
}

}  // namespace texsim::explore
