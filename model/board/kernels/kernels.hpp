#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "texsim/board/batch.hpp"
#include "texsim/board/framebuffer.hpp"
#include "texsim/board/raster/interpolants.hpp"
#include "texsim/datapath/texture.hpp"

namespace texsim::board {

// Texture memory as a TMU reads it.
class TexelSource : public datapath::ElementReader {
 public:
  // The memory from address 0, as far as it can be read directly. It may be empty.
  virtual std::span<const uint8_t> direct() = 0;
};

// The writable side of a SampleWork. Each array is padded to a multiple of kMaxLanes.
struct SampleRecord {
  uint8_t* footprint_counts = nullptr;
  uint8_t* levels = nullptr;
  uint32_t* addresses = nullptr;
  uint32_t stride = 0;

  uint32_t* corner(uint32_t footprint, uint32_t corner) const {
    return addresses + (footprint * 4 + corner) * stride;
  }
};

// The loops over a batch. Every set gives the same bits as `plain`, which calls the datapath.
struct Kernels {
  std::string_view name;
  // Fills the values of the fragments from `first` to the end of the batch, which the spans cover.
  void (*interpolate)(const Interpolants& planes, std::span<const Span> spans, uint32_t first,
                      FragmentBatch& batch);
  void (*sample)(const datapath::Texture& texture, TexelSource& memory, uint32_t count,
                 StageLanes& lanes, const SampleRecord& record);
  // Texture environments, secondary colour, fog and coverage, into batch.colour.
  void (*shade)(FragmentBatch& batch);
  // Tests, blends and stores. Returns how many fragments passed, and fills batch.outcome if the
  // batch's work has outcomes.
  uint32_t (*write)(FragmentBatch& batch, Surface& surface);
};

extern const Kernels kPlainKernels;

// The sets that this processor can run, fastest first. The last is kPlainKernels.
std::vector<const Kernels*> available_kernels();

// The plain loop for one stage's requests, for the kinds of texture that vector code leaves alone.
// batch.x and batch.y must be filled.
void interpolate_stage_plainly(const Interpolants& planes, uint32_t stage, uint32_t first,
                               FragmentBatch& batch);

}  // namespace texsim::board
