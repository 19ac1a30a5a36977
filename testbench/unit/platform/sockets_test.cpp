// What each socket supports, a transaction at a time.
#include <gmock/gmock.h>

#include "packets.hpp"

namespace texsim::board {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

constexpr auto kBothTimings = {SocketTiming::kLoose, SocketTiming::kApproximate};

// Each row of the texture is a burst. The read-back of 4,096 bytes counts as 16 on the bus, and
// goes out as a transaction for each row.
TEST(HostMemory, ItsDelayHoldsTheBus) {
  const Counters instant = run_bench({});
  const Counters slow = run_bench({.host = {.latency = cycles(1000)}});
  EXPECT_EQ(slow[Cause::kReadBack], instant[Cause::kReadBack] + kSide * 1000);
  // A row's 32 cycles of conversion were the longer part, and now pass under the wait.
  EXPECT_GE(slow[Cause::kUploadBus], instant[Cause::kUploadBus] + kSide * (1000 - 32));
  EXPECT_LE(slow[Cause::kUploadBus], instant[Cause::kUploadBus] + kSide * 1000);
  EXPECT_EQ(slow[Cause::kHost], 0);
}

TEST(HostMemory, WaitingIsTheSameAsAnnotating) {
  const Counters annotated = run_bench({.host = {.latency = cycles(1000)}});
  for (const auto delay : {RamStyle::kWaits, RamStyle::kOnlyPhases}) {
    EXPECT_EQ(run_bench({.host = {cycles(1000), delay}}).cycles_by_cause,
              annotated.cycles_by_cause);
  }
}

// With two bursts in flight, 32 of them wait 16 times over.
TEST(HostMemory, ApproximatelyTimedReadsOverlapOnAgpAndNotOnPci) {
  for (const auto& [bus, waits] : {std::pair{"bus.kind=agp", 16}, {"bus.kind=pci", 32}}) {
    Bench bench({.settings = {bus, "bus.transfers_per_clock=1"},
                 .host = {cycles(10000), RamStyle::kPipelined},
                 .timing = SocketTiming::kApproximate},
                [](Thread& thread) { write(thread, upload()); });
    sc_core::sc_start();
    EXPECT_NEAR(bench.board.counters()[Cause::kUploadBus], waits * 10000, 3000) << bus;
  }
}

TEST(HostMemory, NeedsNoDebugTransport) {
  const Counters counters = run_bench(
      {.host = {cycles(1000), RamStyle::kOnlyPhases, false}, .timing = SocketTiming::kApproximate});
  EXPECT_GE(counters.cycles, 2 * kSide * 1000);
  EXPECT_EQ(counters[Cause::kHost], 0);
}

TEST(HostMemory, AnEvictionTakesWhatTheMemoryTakes) {
  for (const SocketTiming timing : kBothTimings) {
    Bench bench({.host = {.latency = cycles(1000)}, .timing = timing}, [](Thread& thread) {
      write(thread, packet_of(packet::SaveMemory{.bytes = 256}) + configure());
      EXPECT_NEAR(wait_until_idle(thread), 1000, 20);
    });
    sc_core::sc_start();
    ASSERT_EQ(bench.host.seen.size(), 1);
    EXPECT_EQ(bench.host.seen[0].requester, Requester::kEviction);
  }
}

// The texture is 64 lines, each read once, and 256 writes of a block's row.
TEST(TextureMemory, OneThatWaitsIsBlamedForItsOwnTime) {
  for (const auto delay : {RamStyle::kWaits, RamStyle::kOnlyPhases}) {
    const Counters counters = run_bench({.textures = RamStyle{cycles(100), delay}});
    EXPECT_EQ(counters[Cause::kHost], 0);
    EXPECT_NEAR(counters[Cause::kCacheMiss], 64 * 100, kSide * kSide);
    EXPECT_NEAR(counters[Cause::kUploadMemory], 256 * 100, kSide * kSide + 100);
  }
}

TEST(TextureMemory, MayGrantDmiByThePage) {
  for (const uint32_t page : {4096, 1000, 6}) {
    run_bench({.textures = RamStyle{.debug = false, .dmi_page = page}});
  }
}

TEST(TextureMemory, MayTakeItsDmiBack) {
  Bench* self = nullptr;
  Bench bench({.textures = RamStyle{.debug = false, .dmi_page = 4096}}, [&](Thread& thread) {
    write(thread, configure() + upload() + draw());
    std::vector<uint8_t> old =
        std::exchange(self->textures->bytes, std::vector(self->textures->bytes));
    std::ranges::fill(old, 0);
    self->textures->socket->invalidate_direct_mem_ptr(kTextureAddress + 5, kTextureAddress + 5);
    write(thread, draw() + read_back());
  });
  self = &bench;
  sc_core::sc_start();
  EXPECT_TRUE(bench.shows_texture());
}

std::vector<Ram::Seen> writes_of(const Words& words, const BenchPlan& plan) {
  Bench bench(plan, [&](Thread& thread) { write(thread, words); });
  sc_core::sc_start();
  return bench.textures->seen;
}

std::vector<std::pair<uint64_t, uint32_t>> extents(const std::vector<Ram::Seen>& writes) {
  std::vector<std::pair<uint64_t, uint32_t>> result;
  result.reserve(writes.size());
  for (const Ram::Seen& write : writes) result.emplace_back(write.address, write.bytes);
  return result;
}

// Texel (3, 1) is the eighth of its block. In Morton order, row 0 begins with texels 0, 1, 4 and 5.
TEST(TextureMemory, APartialWriteNamesItsOwnBytes) {
  EXPECT_THAT(extents(writes_of(upload(1, 1, 3, 1), {.textures = RamStyle{}})),
              ElementsAre(Pair(0x101C, 4)));
  BenchPlan morton{.settings = {"layout.order=morton"}, .textures = RamStyle{}};
  EXPECT_THAT(extents(writes_of(upload(4, 1), morton)),
              ElementsAre(Pair(0x1000, 8), Pair(0x1010, 8)));

  morton.timing = SocketTiming::kApproximate;
  const std::vector<Ram::Seen> burst = writes_of(upload(4, 1), morton);
  ASSERT_THAT(extents(burst), ElementsAre(Pair(0x1000, 32)));
  ASSERT_EQ(burst[0].enables.size(), 32);
  for (size_t i = 0; i < 32; ++i) EXPECT_EQ(burst[0].enables[i] != 0, i % 16 < 8) << i;
}

TEST(TextureMemory, KeepsTheBoardsOrganisation) {
  for (const SocketTiming timing : kBothTimings) {
    const BenchPlan pull{{"memory.organisation=pull"}, {}, RamStyle{cycles(500)}, timing};
    const Counters external = run_bench(pull);
    EXPECT_EQ(external.bus.texel_bytes, kImageBytes);
    EXPECT_EQ(external.cycles, run_bench({.settings = pull.settings}).cycles);

    // Each line crosses the bus once and is kept in the second level.
    const std::vector<Ram::Seen> fills =
        writes_of(configure() + upload() + draw(),
                  {{"memory.organisation=second_level"}, {}, RamStyle{}, timing});
    uint32_t bytes = 0;
    for (const Ram::Seen& fill : fills) bytes += fill.write ? fill.bytes : 0;
    EXPECT_EQ(bytes, kImageBytes);
  }
}

TEST(TextureMemory, ARefusedTransactionIsReportedWithItsAddress) {
  for (const SocketTiming timing : kBothTimings) {
    Bench bench({.textures = RamStyle{}, .timing = timing}, [](Thread& thread) {
      Words words = upload(1, 1), count(2);
      const auto written = transfer(thread, tlm::TLM_WRITE_COMMAND, words, {});
      const auto read = transfer(thread, tlm::TLM_READ_COMMAND, count, {});
      EXPECT_THAT((std::array{written, read}), testing::Contains(tlm::TLM_GENERIC_ERROR_RESPONSE));
    });
    bench.textures->refuses_transport = true;
    sc_core::sc_start();
    EXPECT_THAT(bench.board.last_error(), HasSubstr("texture memory refused an access at 0x1000"));
  }
}

TEST(TextureMemory, ARefusalAfterTheLastWriteIsNotLost) {
  Bench bench({.textures = RamStyle{}, .timing = SocketTiming::kApproximate},
              [](Thread& thread) { write(thread, configure() + draw()); });
  bench.textures->refuses_transport = true;
  sc_core::sc_start();
  EXPECT_THAT(bench.board.last_error(), HasSubstr("texture memory refused an access at 0x1"));
}

TEST(TextureMemory, NeedNotTakeByteEnables) {
  Bench bench({.textures = RamStyle{}, .timing = SocketTiming::kApproximate});
  bench.textures->refuses_byte_enables = true;
  sc_core::sc_start();
  EXPECT_TRUE(bench.shows_texture());
  EXPECT_EQ(bench.board.last_error(), "");
}

TEST(TextureMemory, AWriteInFlightDoesNotUndoALaterOne) {
  Bench bench({.textures = RamStyle{cycles(1000), RamStyle::kWaits}}, [](Thread& thread) {
    write(thread, upload(1, 1));
    sc_core::wait(cycles(500));
    write(thread, packet_of(packet::ZeroMemory{kTextureAddress, 16}));
  });
  tlm::tlm_global_quantum::instance().set(cycles(1));
  sc_core::sc_start();
  ASSERT_EQ(bench.textures->seen.size(), 1);
  EXPECT_THAT(std::span(bench.textures->bytes).subspan(kTextureAddress, 4),
              ElementsAre(0, 0, 0, 0));
}

TEST(Commands, ASecondInitiatorWaitsItsTurn) {
  for (const SocketTiming timing : kBothTimings) {
    Bench bench(
        {{}, {cycles(100), RamStyle::kWaits}, RamStyle{cycles(9), RamStyle::kWaits}, timing},
        [](Thread& thread) { write(thread, configure() + upload()); });
    const Thread second("second", [&](Thread& /*own*/) {
      sc_core::wait(cycles(250));
      write(bench.processor, draw() + read_back());
    });
    sc_core::sc_start();
    EXPECT_TRUE(bench.shows_texture());
    EXPECT_EQ(bench.board.counters().uploads.count, 1);
    EXPECT_EQ(bench.host.seen.size(), 2 * kSide);
  }
}

TEST(Commands, TakesANonBlockingWrite) {
  struct Initiator : sc_core::sc_module {
    explicit Initiator(const sc_core::sc_module_name& name) : sc_module(name) {
      socket.register_nb_transport_bw(this, &Initiator::backward);
    }
    void start_of_simulation() override {
      describe_words(payload, tlm::TLM_WRITE_COMMAND, words);
      tlm::tlm_phase phase = tlm::BEGIN_REQ;
      sc_time delay = cycles(500);
      EXPECT_EQ(socket->nb_transport_fw(payload, phase, delay), tlm::TLM_ACCEPTED);
    }
    tlm::tlm_sync_enum backward(tlm_generic_payload&, tlm::tlm_phase& phase, sc_time&) {
      phases.push_back(phase);
      return tlm::TLM_COMPLETED;
    }

    tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};
    Words words = upload();
    tlm_generic_payload payload;
    std::vector<unsigned> phases;
  };
  const Kernel kernel;
  Board board("board", {});
  Ram host("host", {});
  Initiator initiator("initiator");
  initiator.socket.bind(board.commands);
  board.host_memory.bind(host.socket);
  sc_core::sc_start();
  EXPECT_THAT(initiator.phases, ElementsAre(tlm::BEGIN_RESP));
  EXPECT_TRUE(initiator.payload.is_response_ok());
  EXPECT_EQ(board.counters().uploads.elements, kSide * kSide);
  EXPECT_EQ(board.counters()[Cause::kHost], 500);
}

TEST(Commands, AWrongShapeGetsItsOwnErrorAndHasNoEffect) {
  Bench bench({}, [](Thread& thread) {
    Words words = configure() + upload() + draw() + read_back();
    write(thread, {words.front()});
    words.erase(words.begin());
    const auto attempt = [&](const std::function<void(tlm_generic_payload&)>& change) {
      return transfer(thread, tlm::TLM_WRITE_COMMAND, words, change);
    };
    std::array<uint8_t, 2> enables = {TLM_BYTE_ENABLED, TLM_BYTE_DISABLED};
    const auto enable = [&](tlm_generic_payload& payload) {
      payload.set_byte_enable_ptr(enables.data());
      payload.set_byte_enable_length(enables.size());
      payload.set_streaming_width(4);
    };
    EXPECT_EQ(attempt(enable), tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    EXPECT_EQ(attempt([](auto& p) { p.set_streaming_width(2); }), tlm::TLM_BURST_ERROR_RESPONSE);
    EXPECT_EQ(attempt([](auto& p) { p.set_data_length(6); }), tlm::TLM_BURST_ERROR_RESPONSE);
    EXPECT_EQ(attempt([](auto& p) { p.set_command(tlm::TLM_IGNORE_COMMAND); }),
              tlm::TLM_OK_RESPONSE);
    enables[1] = TLM_BYTE_ENABLED;
    EXPECT_EQ(attempt(enable), tlm::TLM_OK_RESPONSE);

    // A streaming read starts again at the count's lower word.
    const uint32_t count = wait_until_idle(thread);
    Words beats(3);
    transfer(thread, tlm::TLM_READ_COMMAND, beats, [](auto& p) { p.set_streaming_width(4); });
    EXPECT_THAT(beats, ElementsAre(count, count, count));
  });
  sc_core::sc_start();
  EXPECT_TRUE(bench.shows_texture());
}

}  // namespace
}  // namespace texsim::board
