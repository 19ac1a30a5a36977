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
inline constexpr Block kCacheOneWay{1456364, 1122, 22413, 4.0};
// texture_cache CacheBytes=1024 Ways=4
inline constexpr Block kCacheFourWays{1812144, 1206, 22445, 6.2};
// memory_controller Width=4
inline constexpr Block kNarrowController{271504, 97, 784, 7.1};
// memory_controller Width=16
inline constexpr Block kWideController{279564, 95, 1360, 6.8};
// texel_writer
inline constexpr Block kTexelWriter{1960684, 1268, 0, 7.2};
// dma_unpack
inline constexpr Block kDmaUnpack{3586924, 729, 8192, 6.7};
// address_generator
inline constexpr Block kAddressGenerator{6719052, 3635, 0, 8.6};
// converter
inline constexpr Block kConverter{9982924, 2353, 67584, 8.5};
// filter
inline constexpr Block kFilter{6674260, 718, 32768, 6.3};
// probes Units=1
inline constexpr Block kProbes{1201528, 189, 192, 5.0};

}  // namespace texsim::explore::logic
