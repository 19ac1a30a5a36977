#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace texsim::config {

enum class GlLevel { k1_1, k1_2, kExtended };
enum class BusKind { kPci, kAgp };
enum class CachePolicy { kLru, kFifo, kRandom };
enum class CacheContents { kBlocks, kTexels };
enum class Organisation { kPush, kPull, kSecondLevel };
enum class LayoutOrder { kLinear, kBlocked, kMorton };
enum class RasterOrder { kScanline, kTiled };
enum class Eviction { kLru, kMru, kPriority };
enum class TextureSizes { kAny, kPowerOfTwo };
enum class Oversize { kFitCaptures, kFit, kRefuse };
enum class StoragePolicy { kRequested, k32Bit, k16Bit, kS3tc };

// A board, with the values of `reference`. The key table gives each field its unit, range and help.
struct BoardConfig {
  std::string name = "reference";

  struct Clock {
    uint32_t mhz = 100;
  } clock;

  struct Gl {
    GlLevel level = GlLevel::kExtended;
  } gl;

  struct Bus {
    BusKind kind = BusKind::kAgp;
    uint32_t width = 4;
    uint32_t khz = 66667;
    uint32_t transfers_per_clock = 2;
    uint32_t burst = 256;
    uint32_t burst_overhead = 8;
  } bus;

  struct Command {
    uint32_t fifo_depth = 512;
  } command;

  struct Dma {
    uint32_t cycles_per_pixel = 1;
    uint32_t fifo_bursts = 2;
  } dma;

  struct Converter {
    uint32_t cycles_per_texel = 1;
  } converter;

  struct Memory {
    uint32_t size = 32U << 20;
    Organisation organisation = Organisation::kPush;
    uint32_t width = 16;
    uint32_t banks = 4;
    uint32_t page = 4096;
    uint32_t burst = 2;
    uint32_t t_rcd = 2;
    uint32_t t_rp = 2;
    uint32_t cas = 2;
    uint32_t latency = 0;
    uint32_t refresh_interval = 1560;
    uint32_t refresh_cycles = 7;
    uint32_t block = 1024;
    bool per_tmu = false;
    bool interleaved = false;
  } memory;

  struct Layout {
    LayoutOrder order = LayoutOrder::kBlocked;
    uint32_t block = 4;
  } layout;

  struct Raster {
    RasterOrder order = RasterOrder::kTiled;
    uint32_t tile = 16;
    uint32_t subpixel_bits = 8;
    uint32_t setup_cycles = 12;
    uint32_t span_cycles = 0;
  } raster;

  struct Texture {
    uint32_t max_size = 2048;
    TextureSizes sizes = TextureSizes::kAny;
    std::vector<std::string> formats;  // empty: every storage format
  } texture;

  struct Tmu {
    uint32_t count = 2;
  } tmu;

  struct Cache {
    uint32_t size = 8U << 10;
    uint32_t ways = 4;
    uint32_t line = 64;
    CachePolicy policy = CachePolicy::kLru;
    uint32_t prefetch_depth = 32;
    uint32_t miss_queue = 8;
    CacheContents holds = CacheContents::kBlocks;
  } cache;

  struct Filter {
    uint32_t fraction_bits = 8;
  } filter;

  struct BackEnd {
    uint32_t cycles_per_pixel = 1;
    uint32_t read_percent = 0;  // of a cycle, added to a pixel that blends
    uint32_t clear_pixels_per_cycle = 8;
  } backend;

  struct Driver {
    Eviction eviction = Eviction::kLru;
    StoragePolicy storage = StoragePolicy::kRequested;
    Oversize oversize = Oversize::kFitCaptures;
    uint32_t min_anisotropy = 1;
  } driver;

  // What the board is made in, and the rates that turn its parts into a price.
  struct Cost {
    uint32_t process_nm = 250;
    uint32_t max_mhz = 0;  // 0: what the process reaches
    uint32_t cents_per_mm2 = 15;
    uint32_t cents_per_pin = 4;
    uint32_t cents_per_mib = 100;
    uint32_t cents_per_watt = 50;
    uint32_t cents_per_mj = 1;
  } cost;
};

}  // namespace texsim::config
