#include "texsim/board/timing/counters.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "texsim/board/zero_fill.hpp"

namespace texsim::board {
namespace {

template <class Operation>
Counters pairwise(const Counters& a, const Counters& b, Operation operation) {
  auto result = std::bit_cast<CounterWords>(a);
  const auto other = std::bit_cast<CounterWords>(b);
  std::transform(result.begin(), result.end(), other.begin(), result.begin(), operation);
  return std::bit_cast<Counters>(result);
}

}  // namespace

Counters operator+(const Counters& a, const Counters& b) { return pairwise(a, b, std::plus{}); }
Counters operator-(const Counters& a, const Counters& b) { return pairwise(a, b, std::minus{}); }

bool operator==(const Counters& a, const Counters& b) {
  return std::bit_cast<CounterWords>(a) == std::bit_cast<CounterWords>(b);
}

void count_untimed(const Work& work, Counters& counters) {
  if (const auto* batch = std::get_if<FragmentWork>(&work)) {
    for (const PrimitiveWork& primitive : batch->primitives) {
      counters.primitives += primitive.words != 0 ? 1 : 0;
    }
    counters.fragments += batch->fragments;
    const uint64_t textured =
        !batch->use.tests_early
            ? batch->fragments
            : std::count(batch->outcomes, batch->outcomes + batch->fragments, Outcome::kPassed);
    for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) counters.tmu[tmu].samples += textured;
  } else if (const auto* row = std::get_if<UploadWork>(&work)) {
    counters.uploads.count += row->first ? 1 : 0;
    counters.uploads.elements += is_zero_fill(*row) ? 0 : row->addresses.size();
  } else if (const auto* command = std::get_if<CommandWork>(&work)) {
    counters.uploads.palette_entries += command->palette_entries;
  } else if (const auto* residency = std::get_if<ResidencyWork>(&work)) {
    counters.residency.evictions += residency->evictions;
    counters.residency.reload_bytes += residency->reload_bytes;
  } else if (std::holds_alternative<FrameWork>(work)) {
    ++counters.frames;
  }
}

}  // namespace texsim::board
