// Compiles the vector kernels once for each instruction set: Highway includes this file again.
#include "texsim/board/kernels/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "texsim/board/kernels/vector.cpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "texsim/board/kernels/kernels.hpp"
#include "texsim/datapath/dither.hpp"
#include "texsim/datapath/lod.hpp"
#include "texsim/datapath/upload/block.hpp"

#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
#include "texsim/board/kernels/vector/lanes-inl.hpp"

#include "texsim/board/kernels/vector/address-inl.hpp"
#include "texsim/board/kernels/vector/decode-inl.hpp"
#include "texsim/board/kernels/vector/filter-inl.hpp"
#include "texsim/board/kernels/vector/flat-sample-inl.hpp"
#include "texsim/board/kernels/vector/interpolate-inl.hpp"
#include "texsim/board/kernels/vector/sample-inl.hpp"
#include "texsim/board/kernels/vector/shade-inl.hpp"
#include "texsim/board/kernels/vector/write-inl.hpp"

namespace texsim::board::HWY_NAMESPACE {
const Kernels kKernels = {
    HWY_TARGET == HWY_AVX3 ? "avx512" : (HWY_TARGET == HWY_AVX2 ? "avx2" : "neon"), interpolate,
    sample, shade, write};
}  // namespace texsim::board::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace texsim::board {

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> sets;
  const auto offer = [&](int64_t target, const Kernels* kernels) {
    if (kernels != nullptr && (hwy::SupportedTargets() & target) != 0) sets.push_back(kernels);
  };
  offer(HWY_AVX3, HWY_CHOOSE_AVX3(kKernels));
  offer(HWY_AVX2, HWY_CHOOSE_AVX2(kKernels));
  offer(HWY_NEON, HWY_CHOOSE_NEON(kKernels));
  sets.push_back(&kPlainKernels);
  return sets;
}

}  // namespace texsim::board
#endif
