#pragma once

#include <functional>
#include <span>

#include "texsim/board/batch.hpp"
#include "texsim/cosim/groups.hpp"

// The RTL's TMUs take an anisotropic group as several ordinary ones: its first probes, then its
// second ones, and so on.
namespace texsim::cosim {

// A single probe, unless the stage is anisotropic.
datapath::AnisotropicRequest probes_of(const board::FragmentBatch& batch, uint32_t stage,
                                       uint32_t fragment);

// Calls visit() with batches whose fragments are the probes of `batch`, in the order of the rounds.
// A probe has the texel of its whole fragment, and one that does not exist has no footprints.
// `stages` holds the stage that each TMU samples, or null.
void for_each_probe_batch(
    const board::FragmentBatch& batch, std::span<const uint32_t* const> stages,
    std::span<const Group> groups,
    const std::function<void(const board::FragmentBatch&, std::span<const Group>)>& visit);

}  // namespace texsim::cosim
