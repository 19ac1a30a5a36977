// Each expected cycle count is a closed form worked from docs/timing.md.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "texsim/board/timing/memory/dram.hpp"
#include "texsim/board/timing/timing_model.hpp"
#include "texsim/board/zero_fill.hpp"

namespace texsim::board {
namespace {

using config::BoardConfig;
using datapath::Footprint;

constexpr uint16_t kWords = 15;
constexpr Cycle kSetup = 12;
constexpr Cycle kFirstFragment = kWords + kSetup;
constexpr Cycle kBeats = 4;  // of a 64-byte line
constexpr Cycle kCas = 2;
constexpr Cycle kRcd = 2;
constexpr Cycle kRp = 3;

// The bus moves a word a cycle, and there is no refresh.
BoardConfig plain_board() {
  BoardConfig board;
  board.bus = {config::BusKind::kPci, 4, 100000, 1, 256, 0};
  board.memory.refresh_interval = 0;
  board.memory.t_rp = kRp;
  return board;
}

void draw_plain(TimingModel& model, uint16_t words, uint16_t fragments, bool blends = false) {
  const PrimitiveWork primitive = {words, 1, fragments};
  const Span span = {0, 0, fragments};
  model.step(FragmentWork{0, fragments, blends, {&primitive, 1}, {&span, 1}, 0, {}});
}

// One primitive whose fragments each read their footprint `copies` times, on each of `tmus`.
void draw(TimingModel& model, const std::vector<Footprint>& footprints, uint8_t copies = 1,
          uint32_t tmus = 1) {
  const auto count = static_cast<uint16_t>(footprints.size());
  std::vector<uint32_t> addresses;
  for (int corner = 0; corner < 4 * copies; ++corner) {
    for (const Footprint& footprint : footprints) addresses.push_back(footprint[corner % 4]);
  }
  const std::vector<uint8_t> counts(count, copies);
  const SampleWork samples = {0, 4, false, counts.data(), nullptr, addresses.data(), count};
  const PrimitiveWork primitive = {kWords, 1, count};
  const Span span = {0, 0, count};
  model.step(FragmentWork{0, count, false, {&primitive, 1}, {&span, 1}, tmus, {samples, samples}});
}

std::vector<Footprint> walk(uint32_t fragments, uint32_t stride) {
  std::vector<Footprint> footprints(fragments);
  for (uint32_t i = 0; i < fragments; ++i) footprints[i].fill(i * stride);
  return footprints;
}

Counters walked(const BoardConfig& board, uint32_t fragments, uint32_t stride) {
  TimingModel model(board);
  draw(model, walk(fragments, stride));
  return model.counters();
}

// Rows of 64 four-byte texels, one after another in both memories.
void upload(TimingModel& model, uint32_t rows, uint32_t stride = 4) {
  std::vector<uint32_t> addresses(64);
  for (uint32_t row = 0; row < rows; ++row) {
    for (uint32_t i = 0; i < 64; ++i) addresses[i] = (row * 64 + i) * stride;
    model.step(UploadWork{UploadWork::Source::kPixels, row == 0, row + 1 == rows, row * 256, 256, 0,
                          32, 4, addresses});
  }
}

TEST(Timing, PeakFillRateIsOneFragmentACycle) {
  TimingModel model(plain_board());
  for (int i = 0; i < 10; ++i) draw_plain(model, kWords, 1000);
  EXPECT_EQ(model.counters().cycles, kFirstFragment + 10000);
  model.step(FrameWork{});
  EXPECT_EQ(model.counters()[Cause::kFill], 10000);
  EXPECT_EQ(model.counters()[Cause::kDrain], 8);
}

TEST(Timing, TheLastPixelPassesThePipelineAndOnlyThenTheMemory) {
  BoardConfig board = plain_board();
  board.framebuffer.memory = config::FramebufferMemory::kOwn;
  TimingModel model(board);
  const PrimitiveWork primitive = {kWords, 1, 1};
  const Span span = {0, 0, 1};
  model.step(FragmentWork{0, 1, false, {&primitive, 1}, {&span, 1}, 0, {}, {0, 64, 64}});
  model.step(FrameWork{0, 64, 64});
  const Cycle write = kRcd + board.memory.burst;
  EXPECT_EQ(model.counters().cycles, kFirstFragment + 1 + 8 + write);
}

TEST(Timing, SmallPrimitivesAreBoundBySetUpOrByTheBus) {
  TimingModel short_packets(plain_board());
  TimingModel long_packets(plain_board());
  for (int i = 0; i < 100; ++i) {
    draw_plain(short_packets, 3, 5);
    draw_plain(long_packets, 30, 5);
  }
  EXPECT_EQ(short_packets.counters().cycles, 3 + 100 * kSetup + 5);
  EXPECT_EQ(short_packets.counters()[Cause::kSetup], kSetup + 99 * (kSetup - 5));
  EXPECT_EQ(long_packets.counters().cycles, 100 * 30 + kSetup + 5);
}

TEST(Timing, CommandsShareTheOverheadOfTheirBurst) {
  BoardConfig board = plain_board();
  board.bus = {config::BusKind::kAgp, 4, 50000, 2, 256, 8};  // 40 clocks: 80 cycles for 64 words
  TimingModel model(board);
  for (int i = 0; i < 160; ++i) model.step(CommandWork{4});
  EXPECT_EQ(model.counters().cycles, 10 * 80 + 1);
  EXPECT_EQ(model.counters().bus.bytes, 2560);
}

TEST(Timing, AFullCommandFifoHoldsTheHost) {
  const auto host_free = [](uint32_t depth) {
    BoardConfig board = plain_board();
    board.command.fifo_depth = depth;
    TimingModel model(board);
    draw_plain(model, kWords, 1000);
    for (int i = 0; i < 4; ++i) draw_plain(model, kWords, 1);
    return model.host_free();
  };
  // The second primitive waits in set-up, so three must fit.
  EXPECT_EQ(host_free(3 * kWords), 5 * kWords);
  EXPECT_EQ(host_free(3 * kWords - 1), kFirstFragment + 1000 + 1);
  EXPECT_EQ(host_free(2 * kWords), kFirstFragment + 1000 + kWords);
}

TEST(Timing, ABlockingMissCostsTheWholeLatency) {
  BoardConfig board = plain_board();
  board.cache.prefetch_depth = 0;
  board.memory.latency = 50;
  const Counters counters = walked(board, 64, 64);
  EXPECT_EQ(counters.cycles, kFirstFragment + kRcd + 64 * (kBeats + kCas + 50 + 2));
  EXPECT_EQ(counters[Cause::kCacheMiss], kRcd + 64 * (kBeats + kCas + 50 + 1));
  EXPECT_EQ(counters.memory.bytes_read, 64 * 64);
  EXPECT_EQ(counters.miss_latency[5], 64);
}

TEST(Timing, APageMissCostsPrechargeAndActivation) {
  BoardConfig board = plain_board();
  board.cache.prefetch_depth = 0;
  const Counters one_page = walked(board, 64, 64);
  const Counters one_bank = walked(board, 64, board.memory.page * board.memory.banks);
  EXPECT_EQ(one_page.memory.page_hits, 63);
  EXPECT_EQ(one_bank.memory.page_misses, 64);
  EXPECT_EQ(one_bank.cycles - one_page.cycles, 63 * (kRp + kRcd));
}

TEST(Timing, PrefetchHidesAllButTheFirstLatency) {
  BoardConfig board = plain_board();
  board.cache.prefetch_depth = 128;
  board.memory.latency = 50;
  EXPECT_EQ(walked(board, 1024, 4).cycles, kFirstFragment + kRcd + kBeats + kCas + 50 + 64 * 17);
}

TEST(Timing, AFullPrefetchFifoOrMissQueueLimitsMissesInFlight) {
  const auto for_32_misses = [](uint32_t depth, uint32_t queue) {
    BoardConfig board = plain_board();
    board.cache.prefetch_depth = depth;
    board.cache.miss_queue = queue;
    board.memory.latency = 100;
    return walked(board, 64, 64).cycles - walked(board, 32, 64).cycles;
  };
  EXPECT_EQ(for_32_misses(3, 64), 32 / 4 * (kBeats + kCas + 100 + 2));
  EXPECT_EQ(for_32_misses(64, 2), 32 / 2 * (kBeats + kCas + 100 + 1));
  EXPECT_EQ(for_32_misses(64, 64), 32 * kBeats);
}

TEST(Timing, TmusShareAChannelUnlessEachHasItsOwn) {
  const auto cycles = [](bool per_tmu) {
    BoardConfig board = plain_board();
    board.memory.per_tmu = per_tmu;
    TimingModel model(board);
    draw(model, walk(64, 64), 1, 2);
    return model.counters().cycles;
  };
  EXPECT_EQ(cycles(false), kFirstFragment + kRcd + 128 * kBeats + kCas + 2);
  EXPECT_EQ(cycles(true), kFirstFragment + kRcd + 64 * kBeats + kCas + 2);
}

TEST(Timing, TheFirstFootprintIsReadWhileTheSecondsLineIsOnItsWay) {
  BoardConfig board = plain_board();
  board.cache.size = 0;
  TimingModel model(board);
  draw(model, walk(1, 0), 2);
  EXPECT_EQ(model.counters().cycles, kFirstFragment + kRcd + 2 * kBeats + kCas + 1 + 1);
}

// While one TMU waits for its only entry, memory serves the other.
TEST(Timing, TmusWithShortMissQueuesWaitSideBySide) {
  BoardConfig board = plain_board();
  board.cache.miss_queue = 1;
  board.memory.latency = 50;
  TimingModel model(board);
  draw(model, {{0, 64, 128, 192}}, 1, 2);
  EXPECT_EQ(model.counters().cycles,
            kFirstFragment + kRcd + 4 * (kBeats + kCas + 50 + 1) + kBeats + 1);
}

TEST(Timing, InterleavedTmusEndEachFragmentTogether) {
  BoardConfig board = plain_board();
  board.cache.size = 0;
  board.memory.interleaved = true;
  board.memory.burst = 1;
  const auto per_fragment = [&](uint8_t footprints, uint32_t tmus) {
    const auto cycles = [&](uint32_t fragments) {
      TimingModel model(board);
      draw(model, walk(fragments, 0), footprints, tmus);
      return model.counters().cycles;
    };
    return cycles(11) - cycles(10);
  };
  board.cache.miss_queue = 1;
  EXPECT_EQ(per_fragment(1, 2), 2 + kCas + 1);
  EXPECT_EQ(per_fragment(2, 2), 2 * (2 + kCas + 1));
  // The first footprint is read while the second is on its way.
  board.cache.miss_queue = 2;
  board.cache.prefetch_depth = 0;
  EXPECT_EQ(per_fragment(2, 1), 2 + kCas + 1);
}

TEST(Timing, InterleavedBanksGiveASampleACycleWithNoCache) {
  BoardConfig board = plain_board();
  board.cache.size = 0;
  board.memory.interleaved = true;
  board.memory.burst = 1;
  TimingModel model(board);
  draw(model, std::vector<Footprint>(500, {0, 64, 128, 192}));
  EXPECT_EQ(model.counters().cycles, kFirstFragment + kRcd + 1 + kCas + 500);
  EXPECT_EQ(model.counters().memory.bytes_read, 500 * 16);

  board.cache.miss_queue = 1;
  EXPECT_EQ(walked(board, 500, 0).cycles, kFirstFragment + kRcd + 500 * (1 + kCas + 1));
}

TEST(Timing, InterleavedBanksTakeABeatForEachQuarterOfTheWidth) {
  BoardConfig board = plain_board();
  board.cache.size = 0;
  board.memory.interleaved = true;
  board.memory.burst = 1;
  for (const uint32_t width : {2, 8, 16}) {
    board.memory.width = width;
    EXPECT_EQ(walked(board, 200, 0).cycles - walked(board, 100, 0).cycles, 100 * 16 / width);
  }
}

TEST(Timing, ALineShorterThanABurstArrivesWithItsOwnBeats) {
  BoardConfig board = plain_board();
  board.cache.line = 16;
  board.cache.prefetch_depth = 0;
  board.memory.burst = 8;
  board.memory.latency = 8;
  // Line n of a burst is its beat n.
  constexpr Cycle kBeatsOfEightLines = 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8;
  EXPECT_EQ(walked(board, 8, 16).cycles,
            kFirstFragment + kRcd + kBeatsOfEightLines + 8 * (kCas + 8 + 2));
}

TEST(Timing, ALongReadHasABucketOfItsOwn) {
  BoardConfig board = plain_board();
  board.memory.latency = 100000;
  const Counters counters = walked(board, 1, 0);
  EXPECT_EQ(counters.miss_latency[15], 0);
  EXPECT_EQ(counters.miss_latency[16], 1);
}

TEST(Timing, TheSlowerOfFilterAndBackEndSetsThePace) {
  BoardConfig board = plain_board();
  board.backend.cycles_per_pixel = 3;
  TimingModel model(board);
  draw(model, walk(100, 0), 2);
  EXPECT_EQ(model.counters()[Cause::kFilter], 100);
  EXPECT_EQ(model.counters()[Cause::kBackEnd], 100);
}

// Five fragments of 3 cycles each have left the data stage 10 cycles early.
TEST(Timing, TheFilterHidesPartOfAMissBehindASlowBackEnd) {
  BoardConfig board = plain_board();
  board.backend.cycles_per_pixel = 3;
  board.cache.prefetch_depth = 0;
  board.memory.latency = 50;
  EXPECT_EQ(walked(board, 1024, 4).cycles - walked(board, 512, 4).cycles,
            32 * (16 * 3 + kBeats + kCas + 50 + 1 - 10));
}

TEST(Timing, SpansBlendsAndClearsHaveTheirPrices) {
  BoardConfig board = plain_board();
  board.backend.read_percent = 25;
  board.raster.span_cycles = 3;
  TimingModel model(board);
  draw_plain(model, kWords, 100);
  draw_plain(model, kWords, 100, true);
  model.step(ClearWork{801});
  EXPECT_EQ(model.counters().cycles, kFirstFragment + 2 * 3 + 200 + 25 + 8 + 101);
}

TEST(Timing, AnUploadRunsAtThePaceOfItsSlowestStage) {
  const auto counters = [](const auto& change, uint32_t stride = 4) {
    BoardConfig board = plain_board();
    change(board);
    TimingModel model(board);
    upload(model, 64, stride);
    return model.counters();
  };
  constexpr Cycle kWrite = 2;
  constexpr Cycle kLatency = 4 + 8;
  const Counters bus = counters([](BoardConfig& board) { board.bus.burst_overhead = 16; });
  EXPECT_EQ(bus.cycles, kLatency + 64 * (16 + 64) + 64 + kWrite);
  EXPECT_EQ(bus.bus.bytes, 16384);
  EXPECT_EQ(bus.memory.bytes_written, 16384);
  EXPECT_EQ(counters([](BoardConfig& board) { board.converter.cycles_per_texel = 3; }).cycles,
            kLatency + 64 + (3 * 4095 + 1) + kWrite);
  EXPECT_EQ(counters([](BoardConfig& board) { board.dma.fifo_bursts = 1; }).cycles,
            kLatency + 64 * (64 + 64) + kWrite);
  // Texels a burst apart make a write each, over 32 pages.
  EXPECT_EQ(counters([](BoardConfig&) {}, 32).cycles,
            kLatency + 64 + 1 + 4096 * kWrite + 32 * kRcd + 28 * kRp);
}

// The cycles that each further row adds, when every element falls in one memory burst.
Cycle cycles_per_row(const BoardConfig& board, UploadWork row, uint32_t elements) {
  const std::vector<uint32_t> addresses(elements);
  row.addresses = addresses;
  row.element_bytes = 1;
  TimingModel model(board);
  row.first = true;
  for (int i = 0; i < 20; ++i, row.first = false) model.step(row);
  const Cycle before = model.counters().cycles;
  model.step(row);
  return model.counters().cycles - before;
}

TEST(Timing, ARowOfACopyWaitsTwoCyclesForItsSlot) {
  BoardConfig board = plain_board();
  const UploadWork copied = {.source = UploadWork::Source::kFramebuffer, .addresses = {}};
  board.dma.fifo_bursts = 1;
  EXPECT_EQ(cycles_per_row(board, copied, 1), 2 + 1);
  EXPECT_EQ(cycles_per_row(board, copied, 128), 2 * 2 + 128);
  board.dma.fifo_bursts = 3;
  EXPECT_EQ(cycles_per_row(board, copied, 1), 1);
}

TEST(Timing, AnUploadToHostMemorySkipsTheControllersQueue) {
  BoardConfig board = plain_board();
  board.memory.organisation = config::Organisation::kPull;
  const std::vector<uint32_t> addresses(1);
  UploadWork copied = {.source = UploadWork::Source::kFramebuffer, .addresses = addresses};
  copied.element_bytes = 1;
  copied.first = copied.last = true;
  TimingModel model(board);
  model.step(copied);
  EXPECT_EQ(model.counters().cycles, 4 + 2 + 1 + 7);  // the start, the slot, the pixel, its way
}

TEST(Timing, TheDmaFifoTakesSixteenBytesAndOpensOneBurstInACycle) {
  BoardConfig board = plain_board();
  board.bus = {config::BusKind::kAgp, 16, 100000, 4, 256, 0};
  board.dma.fifo_bursts = 1;
  const UploadWork wide = {.host_bytes = 256, .source_bits = 128, .addresses = {}};
  EXPECT_EQ(cycles_per_row(board, wide, 16), 1 + 256 / 16 + 16);
  // Four bursts for each pixel, each asked for in the cycle after the one before was opened.
  board.bus = {config::BusKind::kAgp, 4, 100000, 1, 4, 9};
  EXPECT_EQ(cycles_per_row(board, wide, 16), 64 * (9 + 1 + 1));
}

// The first write opens its page for 100 cycles. Four more find places meanwhile, and the sixth
// stops the converter. By then the unpacker has done nine pixels.
TEST(Timing, FiveWritesMayWaitBeforeTheConverterStalls) {
  BoardConfig board = plain_board();
  board.memory.t_rcd = 100;
  board.memory.page = 65536;
  board.converter.cycles_per_texel = 4;
  constexpr Cycle kWrite = 2;
  constexpr Cycle kFirstWriteEnds = 4 + 64 + 4 + 8 + 100 + kWrite;
  TimingModel model(board);
  upload(model, 1, 32);
  EXPECT_EQ(model.counters().cycles, (kFirstWriteEnds - 1) + (63 - 9) * 4 + 8 + 2 * kWrite);
}

TEST(Dram, ABurstLongerThanAPageOpensEachOfItsPages) {
  BoardConfig board = plain_board();
  board.memory.page = 64;
  board.memory.burst = 16;
  Counters counters;
  Dram dram(board, counters);
  EXPECT_EQ(dram.serve({Client::kTexture, Direction::kRead, Address(128), Bytes(32), 0}),
            3 * kRcd + 10 + kCas);
  EXPECT_EQ(dram.picks_at(), 4 * kRcd + 16);
  EXPECT_EQ(dram.serve({Client::kUpload, Direction::kWrite, Address(256), Bytes(4), 100}),
            100 + 4 * (kRp + kRcd) + 16);
}

TEST(Dram, ARefreshDelaysTheNextRequestAndClosesItsPage) {
  const auto second_read = [](Cycle at) {
    BoardConfig board = plain_board();
    board.memory.refresh_interval = 100;
    Counters counters;
    Dram dram(board, counters);
    dram.serve({Client::kTexture, Direction::kRead, Address(0), Bytes(64), 0});
    return dram.serve({Client::kTexture, Direction::kRead, Address(64), Bytes(64), at}) - kBeats -
           kCas;
  };
  EXPECT_EQ(second_read(99), 99);
  EXPECT_EQ(second_read(100), 107 + kRcd);
  EXPECT_EQ(second_read(306), 307 + kRcd);
  EXPECT_EQ(second_read(308), 308 + kRcd);
}

TEST(Dram, ARefreshTakesAtLeastACycle) {
  BoardConfig board = plain_board();
  board.memory.refresh_interval = 100;
  board.memory.refresh_cycles = 0;
  Counters counters;
  EXPECT_EQ(Dram(board, counters).serve({.address = Address(0), .bytes = Bytes(64), .at = 100}),
            101 + kRcd + kBeats + kCas);
}

TEST(Cache, AnUploadInvalidatesOnlyTheLinesThatItWrites) {
  TimingModel model(plain_board());
  draw(model, walk(8, 64));
  upload(model, 1);
  draw(model, walk(8, 64));
  EXPECT_EQ(model.counters().tmu[0].invalidations, 4);
  EXPECT_EQ(model.counters().tmu[0].misses, 8 + 4);
}

TEST(Cache, AZeroFillInvalidatesItsLinesInBothLevelsAndTakesNoTime) {
  BoardConfig board = plain_board();
  board.memory.organisation = config::Organisation::kSecondLevel;
  TimingModel model(board);
  draw(model, walk(8, 64));
  const Cycle before = model.counters().cycles;
  const std::array<uint32_t, 1> address = {80};
  model.step(zero_fill(address, 128));
  EXPECT_EQ(model.counters().cycles, before);
  EXPECT_EQ(model.counters().uploads.elements, 0);
  draw(model, walk(8, 64));
  EXPECT_EQ(model.counters().tmu[0].misses, 8 + 3);
  EXPECT_EQ(model.counters().bus.texel_bytes, (8 + 3) * 64);
}

}  // namespace
}  // namespace texsim::board
