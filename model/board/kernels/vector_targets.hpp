#pragma once

// Include before Highway. Left out are the instruction sets that would add little to the plain
// loops, and those whose vectors have no size and so cannot be members.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
