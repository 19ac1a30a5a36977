// Written by scripts/synth --cost-table from rtl/, in the OSU 0.35 micron cells. Do not edit.
#pragma once

namespace texsim::explore::logic {

struct Block {
  double cell_um2;
  double flip_flops;
  double memory_bits;
  double longest_path_ns;
};

// texture_cache CacheBytes=1024 Ways=1
inline constexpr Block kCacheOneWay{1657220, 1122, 22413, 3.6};
// texture_cache CacheBytes=1024 Ways=4
inline constexpr Block kCacheFourWays{1879992, 1138, 22477, 10.9};
// memory_controller Width=4
inline constexpr Block kNarrowController{298384, 65, 784, 6.3};
// memory_controller Width=16
inline constexpr Block kWideController{317112, 63, 1360, 5.8};
// texel_writer
inline constexpr Block kTexelWriter{1971436, 657, 0, 16.2};
// dma_unpack
inline constexpr Block kDmaUnpack{3417896, 458, 8224, 11.4};
// address_generator
inline constexpr Block kAddressGenerator{4971776, 1035, 0, 18.9};
// converter
inline constexpr Block kConverter{7822636, 1568, 67584, 9.9};
// filter
inline constexpr Block kFilter{6282192, 284, 0, 11.6};

}  // namespace texsim::explore::logic
