#include "texsim/verify/stimulus/phases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/verify/stimulus/random_samples.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

using datapath::PixelFormat;
using datapath::PixelType;
using packet::UploadSource;

constexpr uint32_t kFragments = 4096;
constexpr uint32_t kDistantCycles = 100;

class Phases {
 public:
  Phases(const config::BoardConfig& board, uint32_t seed) : board_(board), random_(seed, ~0U) {
    while (uint64_t{side_} * side_ * 8 * board.tmu.count > texture_room(board)) side_ /= 2;
  }

  std::vector<Phase> all(ports::Sampling sampling) {
    const uint32_t tmus = board_.tmu.count;
    start("hits");
    scan(tmus, 1.0 / 256, 0);
    start("hits in two levels");
    scan(tmus, 1.0 / 256, datapath::kLodOne / 2);
    start("rare misses");
    scan(tmus, 0.5, 0);
    start("frequent misses of one TMU");
    scan(1, 1, 0, true);
    start("frequent misses in two levels");
    scan(tmus, 1.5, datapath::kLodOne / 2);
    start("scattered misses");
    scatter(tmus, kFragments / 8);
    start("rare misses, distant memory", kDistantCycles);
    scan(tmus, 0.5, 0);
    start("scattered misses, distant memory", kDistantCycles);
    scatter(1, kFragments / 8);

    start("upload of narrow pixels");
    upload(UploadSource::kHostPixels, PixelFormat::kLuminance, PixelType::kUnsignedByte, 64, 64);
    start("upload of wide pixels");
    upload(UploadSource::kHostPixels, PixelFormat::kRgb, PixelType::kFloat, 64, 32);
    start("upload of stored elements");
    upload(UploadSource::kHostElements, PixelFormat::kRgba, PixelType::kUnsignedByte, 64, 64);
    start("copies of columns");
    for (int column = 0; column < 16; ++column) {
      upload(UploadSource::kColourBuffer, PixelFormat::kRgba, PixelType::kUnsignedByte, 1, 64);
    }
    start("uploads between draws");
    for (int turn = 0; turn < 16; ++turn) {
      upload(UploadSource::kHostPixels, PixelFormat::kRgba, PixelType::kUnsignedByte, 16, 16);
      scatter(tmus, 32);
    }
    if (sampling == ports::Sampling::kCurrent) {
      start("rare misses in two 3D levels");
      scan(tmus, 0.25, datapath::kLodOne / 2);
      fold_into_slices();
    }
    return std::move(phases_);
  }

 private:
  void start(const char* name, uint32_t more_latency = 0) {
    Case& work = phases_.emplace_back(Phase{name, {}}).work;
    work.conditions.timed = 1;
    if (more_latency == 0) return;
    work.settings = {
        fmt::format("memory.latency={}", std::max(board_.memory.latency, more_latency))};
  }

  void add(Step step) { phases_.back().work.steps.push_back(std::move(step)); }

  // Makes the phase's textures 3D, in no more memory.
  void fold_into_slices() {
    constexpr uint32_t kSlices = 4;
    for (Step& step : phases_.back().work.steps) {
      if (auto* run = std::get_if<Fragments>(&step)) run->r = run->t;
      if (auto* bound = std::get_if<Bind>(&step)) {
        bound->sampler.kind = datapath::TextureKind::k3D;
        bound->sampler.size = {side_, std::max(side_ / kSlices, 1U), kSlices};
      }
    }
  }

  void bind(uint32_t tmus, int32_t detail) {
    for (uint32_t tmu = 0; tmu < tmus; ++tmu) {
      Bind step;
      step.tmu = tmu;
      datapath::Sampler& sampler = step.sampler;
      sampler.size = {side_, side_, 1};
      sampler.address[0][0] = tmu * side_ * side_ * 8;
      if (detail != 0) {
        sampler.levels = 2;
        sampler.mip = datapath::MipFilter::kLinear;
        sampler.address[0][1] = sampler.address[0][0] + side_ * side_ * 4;
      }
      add(step);
    }
  }

  Fragments from_anywhere(uint32_t tmus, int32_t detail) {
    Fragments run;
    for (uint32_t tmu = 0; tmu < tmus; ++tmu) {
      run.s[tmu] = random_.below(1 << datapath::kCoordinateBits);
      run.t[tmu] = random_.below(1 << datapath::kCoordinateBits);
      run.rho_squared[tmu] = detail != 0 ? rho_squared_for(detail) : 0;
    }
    return run;
  }

  // Rows of fragments, so many texels apart.
  void scan(uint32_t tmus, double texels, int32_t detail, bool downward = false) {
    constexpr uint32_t kRows = 8;
    bind(tmus, detail);
    for (uint32_t row = 0; row < kRows; ++row) {
      Fragments run = from_anywhere(tmus, detail);
      run.count = kFragments / kRows;
      const auto step = static_cast<int32_t>(texels * (1 << datapath::kCoordinateBits) / side_);
      std::fill_n((downward ? run.t_step : run.s_step).begin(), tmus, step);
      add(run);
    }
  }

  void scatter(uint32_t tmus, uint32_t fragments) {
    bind(tmus, 0);
    Fragments run = from_anywhere(tmus, 0);
    run.count = fragments;
    const Fragments stride = from_anywhere(tmus, 0);
    run.s_step = stride.s;
    run.t_step = stride.t;
    add(run);
  }

  void upload(UploadSource source, PixelFormat format, PixelType type, uint32_t width,
              uint32_t height) {
    Upload step;
    packet::Upload& command = step.command;
    command.source = source;
    command.image = {format, type, {}, std::min(width, side_), std::min(height, side_)};
    command.host_address = random_.below(1 << 20) * 4;
    command.level_width = command.level_height = side_;
    command.x = random_.below(side_ - command.image.width + 1);
    command.y = random_.below(side_ - command.image.height + 1);
    step.data = {0x3F, 0x12, 0x80};
    add(step);
  }

  const config::BoardConfig& board_;
  Random random_;
  uint32_t side_ = 512;  // of each TMU's texture
  std::vector<Phase> phases_;
};

}  // namespace

std::vector<Phase> timed_phases(const config::BoardConfig& board, uint32_t seed,
                                ports::Sampling sampling) {
  return Phases(board, seed).all(sampling);
}

}  // namespace texsim::verify
