#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace texsim::config {

enum class GlLevel { k1_1, k1_2, kExtended };
enum class BusKind { kPci, kAgp };
enum class CachePolicy {
#define TEXSIM_POLICY(enumerator, name) enumerator,
#include "texsim/config/cache_policies.inc"
#undef TEXSIM_POLICY
};
enum class CacheIndex { kModulo, kXor, kTiled };
enum class CacheSplit { kNone, kLevels };
enum class CacheSharing { kShared, kPrivate };
enum class BankUnit { kTexel, kWord };
enum class CacheContents { kBlocks, kTexels };
enum class Organisation { kPush, kPull, kSecondLevel };
enum class MemoryKind { kIdeal, kSdram, kEdo };
enum class Scheduler { kInOrder, kFirstReady };
enum class BankMapping { kRotating, kContiguous, kXor };
enum class TmuTextures { kAll, kOwn };
enum class FramebufferMemory { kIdeal, kOwn, kShared };
enum class FramebufferLayout { kTiled, kLinear, kInterleaved };
enum class BufferBank { kOther, kSame };
enum class TriangleFormat { kVertices, kGradients };
enum class LayoutOrder { kLinear, kBlocked, kMorton };
enum class RasterOrder { kScanline, kTiled };
enum class Eviction { kLru, kMru, kPriority };
enum class TextureSizes { kAny, kPowerOfTwo };
enum class Oversize { kFitCaptures, kFit, kRefuse };
enum class StoragePolicy { kRequested, k32Bit, k16Bit, kS3tc, kPalette };

// A board, with the values of `reference`. The key table gives each field its unit, range and help.
struct BoardConfig {
  std::string name = "reference";

  struct Clock {
    uint32_t mhz = 100;
    bool pipelined = false;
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
    bool sideband = false;
  } bus;

  struct Command {
    uint32_t fifo_depth = 512;
    TriangleFormat triangles = TriangleFormat::kVertices;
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
    MemoryKind kind = MemoryKind::kIdeal;
    uint32_t mhz = 0;  // 0: the core's clock
    uint32_t t_ras = 5;
    uint32_t t_rc = 7;
    uint32_t t_rrd = 2;
    uint32_t t_wr = 2;
    uint32_t turnaround = 1;
    uint32_t overhead = 0;
    uint32_t channels = 1;
    Scheduler scheduler = Scheduler::kInOrder;
    BankMapping mapping = BankMapping::kRotating;
    TmuTextures textures = TmuTextures::kAll;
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
    uint32_t primitive_cycles = 0;
    uint32_t pipelines = 1;
    bool pairing = false;
    bool early_depth = false;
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
    CacheIndex index = CacheIndex::kModulo;
    CacheSplit split = CacheSplit::kNone;
    uint32_t banks = 0;  // 0: ideal
    CacheSharing sharing = CacheSharing::kShared;
    BankUnit bank_unit = BankUnit::kTexel;
  } cache;

  struct Filter {
    uint32_t fraction_bits = 8;
    uint32_t max_anisotropy = 1;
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

  struct Framebuffer {
    FramebufferMemory memory = FramebufferMemory::kIdeal;
    uint32_t colour_bits = 32;
    uint32_t depth_bits = 24;
    uint32_t size = 4U << 20;  // these two are of its own memory
    uint32_t width = 8;
    uint32_t span = 16;
    uint32_t spans = 8;
    FramebufferLayout layout = FramebufferLayout::kTiled;
    BufferBank depth_bank = BufferBank::kOther;
  } framebuffer;

  struct Display {
    uint32_t hz = 0;
    bool vsync = false;
    uint32_t burst = 256;
    BufferBank bank = BufferBank::kOther;
  } display;

  struct Host {
    uint32_t latency = 0;
  } host;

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
