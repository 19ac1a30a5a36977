#pragma once

#include "texsim/board/kernels/kernels.hpp"

// Anisotropic filtering of a batch, in terms of the ordinary kernels.
namespace texsim::board {

// Turns a stage's requests, from `first` to the end of the batch, into rows of probes.
void spread_probes(const Interpolants& planes, uint32_t stage, uint32_t first,
                   FragmentBatch& batch);

uint32_t most_probes(const StageLanes& lanes, uint32_t count);

// As Kernels::sample. A fragment's footprints are those of its probes, one after another.
void sample_probes(const Kernels& kernels, const datapath::Texture& texture, TexelSource& memory,
                   uint32_t count, StageLanes& lanes, const SampleRecord& record);

}  // namespace texsim::board
