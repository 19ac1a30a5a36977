#include "texsim/config/keys.hpp"

#include <fmt/format.h>

#include <array>
#include <type_traits>
#include <vector>

#include "texsim/io/error.hpp"
#include "texsim/io/nearest_name.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::config {
namespace {

constexpr uint32_t kKi = 1U << 10;
constexpr uint32_t kMi = 1U << 20;
constexpr Effect kTiming = Effect::kTiming;
constexpr Effect kFunction = Effect::kFunction;

constexpr Range powers_of_two(uint32_t min, uint32_t max) { return {min, max, true}; }

constexpr Key number(std::string_view name, Field field, std::string_view unit, Range range,
                     Effect effect, std::string_view help) {
  return {name, field, KeyKind::kNumber, unit, range, "", effect, help};
}

constexpr Key choice(std::string_view name, Field field, std::string_view choices, Effect effect,
                     std::string_view help) {
  return {name, field, KeyKind::kChoice, "", {}, choices, effect, help};
}

// Each with a space before it.
constexpr std::string_view kPolicyNames =
#define TEXSIM_POLICY(enumerator, name) " " #name
#include "texsim/config/cache_policies.inc"
#undef TEXSIM_POLICY
    ;

// A key's name is the path of its field, so the two cannot drift apart.
#define KEY(path)                                                             \
#path, Field {                                                              \
    [](const BoardConfig& b) { return static_cast<uint32_t>(b.path); },       \
        [](BoardConfig& b, uint32_t value) {                                  \
          b.path = static_cast<std::remove_cvref_t<decltype(b.path)>>(value); \
        }                                                                     \
  }

// clang-format off
constexpr std::array kKeys{
    number(KEY(clock.mhz), "MHz", {1, 2000}, kTiming,
           "The core's clock, in which cycles are counted."),
    choice(KEY(clock.pipelined), "false true", kTiming,
           "The datapaths have the registers that they need for 100 MHz at 350 nm, and their latency."),
    choice(KEY(gl.level), "1.1 1.2 extended", kFunction,
           "The OpenGL version that the driver offers."),

    choice(KEY(bus.kind), "pci agp", kTiming, "AGP overlaps pulled reads and PCI does not. The other bus keys set the speed."),
    number(KEY(bus.width), "bytes", powers_of_two(1, 64), kTiming, "Data moved by one transfer."),
    number(KEY(bus.khz), "kHz", {1000, 2000000}, kTiming, "Bus clock."),
    number(KEY(bus.transfers_per_clock), "transfers", {1, 16}, kTiming,
           "1 for PCI and AGP 1x, 2 for AGP 2x, 4 for AGP 4x."),
    number(KEY(bus.burst), "bytes", powers_of_two(4, 4 * kKi), kTiming, "The longest burst."),
    number(KEY(bus.burst_overhead), "bus clocks", {0, 1024}, kTiming,
           "Arbitration and addressing before each burst."),
    choice(KEY(bus.sideband), "false true", kTiming,
           "AGP sends the addresses of reads beside the data, which hides their overhead."),
    number(KEY(host.latency), "cycles", {0, 100000}, kTiming, "Added to each read of host memory."),

    number(KEY(command.fifo_depth), "words", {1, kMi}, kTiming, "Depth of the command FIFO."),
    choice(KEY(command.triangles), "vertices gradients", kFunction,
           "The bus carries a triangle's vertices, or values and slopes that the host works out."),
    number(KEY(dma.cycles_per_pixel), "cycles", {1, 64}, kTiming,
           "Issue interval of the unpack engine."),
    number(KEY(dma.fifo_bursts), "bursts", {1, 256}, kTiming,
           "Bus bursts that the DMA engine reads ahead."),
    number(KEY(converter.cycles_per_texel), "cycles", {1, 64}, kTiming,
           "Issue interval of the format converter."),

    number(KEY(memory.size), "bytes", {64 * kKi, 1024 * kMi}, kFunction,
           "Memory for textures, and for the framebuffer if that is shared."),
    choice(KEY(memory.organisation), "push pull second_level", kFunction,
           "Textures are copied whole to the board, read over the bus on each miss, or read over "
           "the bus into board memory that acts as a second-level cache."),
    number(KEY(memory.block), "bytes", powers_of_two(64, 16 * kKi), kTiming,
           "What the second-level cache allocates: 1 to 64 cache lines."),
    choice(KEY(memory.per_tmu), "false true", kTiming,
           "Each TMU reads a channel of its own."),
    choice(KEY(memory.textures), "all own", kFunction,
           "With own, each TMU has memory.size of different textures."),
    choice(KEY(memory.interleaved), "false true", kTiming,
           "A footprint's texels lie in separate banks and come in one read. Needs no cache."),
    number(KEY(memory.width), "bytes", powers_of_two(2, 64), kTiming, "A beat: what a channel moves in one clock."),
    choice(KEY(memory.kind), "ideal sdram edo", kTiming, "An ideal memory has only t_rcd, t_rp, cas and refresh."),
    number(KEY(memory.mhz), "MHz", {0, 2000}, kTiming, "The memory's clock; 0 for the core's."),
    number(KEY(memory.channels), "channels", powers_of_two(1, 8), kTiming, "They take turns every 256 bytes. memory.per_tmu overrides this."),
    choice(KEY(memory.mapping), "rotating contiguous xor", kTiming, "Successive pages go round the banks, fill one bank, or are hashed."),
    choice(KEY(memory.scheduler), "in_order first_ready", kTiming, "The oldest request goes next, or one whose page is open."),
    number(KEY(memory.banks), "banks", powers_of_two(1, 64), kTiming,
           "Banks, each with one open page."),
    number(KEY(memory.page), "bytes", powers_of_two(64, 64 * kKi), kTiming, "Size of a DRAM page."),
    number(KEY(memory.burst), "beats", powers_of_two(1, 64), kTiming,
           "The shortest transfer, in beats of the memory's width."),
    number(KEY(memory.t_rcd), "memory clocks", {0, 256}, kTiming, "From opening a page to reading it."),
    number(KEY(memory.t_rp), "memory clocks", {0, 256}, kTiming, "Closing a page."),
    number(KEY(memory.cas), "memory clocks", {0, 256}, kTiming, "From a read command to its first data."),
    number(KEY(memory.t_ras), "memory clocks", {0, 256}, kTiming, "From opening a page to closing it."),
    number(KEY(memory.t_rc), "memory clocks", {0, 256}, kTiming, "Between openings in one bank."),
    number(KEY(memory.t_rrd), "memory clocks", {0, 256}, kTiming, "Between openings in any two banks."),
    number(KEY(memory.t_wr), "memory clocks", {0, 256}, kTiming, "From a write's last beat to closing its page."),
    number(KEY(memory.turnaround), "memory clocks", {0, 256}, kTiming, "Between a read's data and a write's."),
    number(KEY(memory.overhead), "memory clocks", {0, 256}, kTiming, "Before each transfer, as for RDRAM's request packet."),
    number(KEY(memory.latency), "cycles", {0, 100000}, kTiming, "Added to each read."),
    number(KEY(memory.refresh_interval), "memory clocks", {0, 100000000}, kTiming,
           "Time between refreshes; 0 for none."),
    number(KEY(memory.refresh_cycles), "memory clocks", {0, 1024}, kTiming, "Length of a refresh."),

    choice(KEY(layout.order), "linear blocked morton", kFunction,
           "Order of a level's texels in memory."),
    number(KEY(layout.block), "texels", powers_of_two(2, 16), kFunction,
           "Side of a block in the blocked layout."),

    choice(KEY(raster.order), "scanline tiled", kFunction, "Order of a triangle's fragments."),
    number(KEY(raster.tile), "pixels", powers_of_two(4, 64), kFunction,
           "Side of a tile in the tiled order."),
    number(KEY(raster.subpixel_bits), "bits", {1, 8}, kFunction,
           "Fraction bits of window coordinates."),
    number(KEY(raster.setup_cycles), "cycles", {0, 4096}, kTiming, "Set-up of each triangle."),
    number(KEY(raster.span_cycles), "cycles", {0, 256}, kTiming, "Added to each span."),
    number(KEY(raster.primitive_cycles), "cycles", {0, 256}, kTiming, "Added to each primitive, and not overlapped as set-up is."),
    number(KEY(raster.pipelines), "pipelines", {1, 8}, kTiming, "Fragments of one span that are drawn in a cycle."),
    choice(KEY(raster.pairing), "false true", kTiming, "Each pipeline has one TMU, and they join for several textures."),
    choice(KEY(raster.early_depth), "false true", kFunction, "A fragment that fails its depth test is not textured."),

    number(KEY(texture.max_size), "texels", powers_of_two(64, 4096), kFunction,
           "Longest side of a texture. The driver shrinks larger ones."),
    choice(KEY(texture.sizes), "any power_of_two", kFunction,
           "Lengths that a texture's sides may have. GL levels 1.1 and 1.2 need powers of two."),
    Key{"texture.formats", {}, KeyKind::kNames, "", {}, "", kFunction,
        "Storage formats that the board has; an empty list means all of them."},

    number(KEY(tmu.count), "TMUs", {1, 4}, kFunction,
           "Texture mapping units for a fragment. A draw with more textures takes further passes."),

    number(KEY(cache.size), "bytes", {0, 16 * kMi}, kTiming,
           "Cache of each TMU: a multiple of ways times line, or 0 for none."),
    number(KEY(cache.ways), "ways", {1, kMi}, kTiming,
           "Lines in a set; size over line is fully associative."),
    number(KEY(cache.line), "bytes", powers_of_two(8, 1024), kTiming, "Size of a line."),
    choice(KEY(cache.policy), kPolicyNames.substr(1), kTiming, "Which line of a set a miss replaces."),
    number(KEY(cache.prefetch_depth), "fragments", {0, 4096}, kTiming,
           "FIFO between the tag check and the filter; 0 blocks on a miss."),
    number(KEY(cache.miss_queue), "lines", {1, 256}, kTiming, "Misses in flight for each TMU."),
    choice(KEY(cache.holds), "blocks texels", kTiming,
           "A compressed texture is cached as its blocks, or as decoded texels."),
    choice(KEY(cache.index), "modulo xor tiled", kTiming,
           "A line's set comes from its number, from a hash of that, or from its block's x and y."),
    choice(KEY(cache.split), "none levels", kTiming,
           "With levels, even and odd mip levels have half of the sets each."),
    number(KEY(cache.banks), "banks", powers_of_two(0, 8), kTiming,
           "Each has one port, and gives a texel a cycle. 0 is ideal: nothing ever conflicts."),
    choice(KEY(cache.bank_unit), "texel word", kTiming, "A bank gives a texel of any size or, as in the RTL, four bytes."),
    choice(KEY(cache.sharing), "shared private", kTiming, "The pipelines share a cache for each texture, or each has its own."),

    number(KEY(filter.fraction_bits), "bits", {1, 8}, kFunction, "Precision of filter weights."),
    number(KEY(filter.max_anisotropy), "probes", {1, 16}, kFunction,
           "The most samples that anisotropic filtering takes for a fragment; 1 for none."),

    number(KEY(backend.cycles_per_pixel), "cycles", {1, 64}, kTiming,
           "Issue interval of the back end."),
    number(KEY(backend.read_percent), "% of a cycle", {0, 1600}, kTiming,
           "Added to a pixel that blends."),
    number(KEY(backend.clear_pixels_per_cycle), "pixels", {1, 4096}, kTiming, "Rate of a clear."),

    choice(KEY(framebuffer.memory), "ideal own shared", kFunction, "Colour and depth cost nothing, have a memory of their own, or share the textures'."),
    number(KEY(framebuffer.colour_bits), "bits", powers_of_two(16, 32), kFunction, "16 is dithered, with no alpha."),
    number(KEY(framebuffer.depth_bits), "bits", {16, 24}, kFunction, "16, or 24 with 8 of stencil."),
    number(KEY(framebuffer.size), "bytes", {64 * kKi, 1024 * kMi}, kFunction, "Of its own memory, which has the memory keys' timing."),
    number(KEY(framebuffer.width), "bytes", powers_of_two(2, 64), kTiming, "Of its own memory."),
    number(KEY(framebuffer.span), "pixels", powers_of_two(1, 64), kTiming, "The most of a row that the span buffer gathers."),
    number(KEY(framebuffer.spans), "spans", {1, 64}, kTiming, "Spans that can be waiting for memory."),
    choice(KEY(framebuffer.layout), "tiled linear interleaved", kTiming, "A DRAM page holds a rectangle, whole rows, or a rectangle with each depth beside its colour."),
    choice(KEY(framebuffer.depth_bank), "other same", kTiming, "A pixel's depth and colour lie in different banks, or in one."),

    number(KEY(display.hz), "Hz", {0, 240}, kTiming, "The refresh rate; 0 for no scan-out."),
    choice(KEY(display.vsync), "false true", kTiming, "A swap waits for the retrace."),
    number(KEY(display.burst), "bytes", powers_of_two(4, 256), kTiming, "What scan-out reads at a time."),
    choice(KEY(display.bank), "other same", kTiming, "The shown buffer begins in another bank than the drawn one, or in the same."),

    choice(KEY(driver.eviction), "lru mru priority", kFunction,
           "Which texture leaves a full memory: the least recently used, the most recently used "
           "while thrashing, or the one of lowest priority."),
    choice(KEY(driver.storage), "requested 32bit 16bit s3tc palette", kFunction,
           "Store colour textures as the program asks, or all in one class of format."),
    choice(KEY(driver.oversize), "fit_captures fit refuse", kFunction,
           "A texture whose size the board lacks is made to fit, or is a GL error. By default only "
           "a capture's are fitted, as it cannot ask for the limits."),
    number(KEY(driver.min_anisotropy), "probes", {1, 16}, kFunction,
           "Anisotropy forced on mipmapped textures, up to filter.max_anisotropy."),

    number(KEY(cost.process_nm), "nm", {180, 350}, kTiming,
           "The process that the chip is priced in: 350, 250, 180, or one between."),
    number(KEY(cost.max_mhz), "MHz", {0, 2000}, kTiming,
           "The fastest clock that a study may recommend; 0 for what the process reaches."),
    number(KEY(cost.cents_per_mm2), "cents", {0, 1000000}, kTiming, "Price of working silicon."),
    number(KEY(cost.cents_per_pin), "cents", {0, 1000000}, kTiming,
           "Price of a pin, with its pad, its test and its track."),
    number(KEY(cost.cents_per_mib), "cents", {0, 1000000}, kTiming,
           "Price of memory of up to 100 MHz. Faster memory costs more in proportion."),
    number(KEY(cost.cents_per_watt), "cents", {0, 1000000}, kTiming,
           "Price of supplying and cooling the peak power."),
    number(KEY(cost.cents_per_mj), "cents", {0, 1000000}, kTiming,
           "Price of the energy of a mean frame, over the board's life."),
};
// clang-format on

#undef KEY

}  // namespace

std::span<const Key> keys() { return kKeys; }

const Key& find_key(std::string_view name) {
  const std::string wanted = io::normalised(name);
  std::vector<std::string> names;
  for (const Key& key : kKeys) {
    if (key.name == wanted) return key;
    names.emplace_back(key.name);
  }
  throw io::InputError(fmt::format("unknown board key '{}'; the nearest is '{}'", io::excerpt(name),
                                   io::nearest_name(wanted, names)));
}

}  // namespace texsim::config
