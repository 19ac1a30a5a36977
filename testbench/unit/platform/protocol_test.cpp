// All three sockets at once, under random delays, early completions and back-pressure.
#include <gmock/gmock.h>

#include "texsim/board/dram_target.hpp"
#include "unruly.hpp"

#ifdef TEXSIM_PROTOCOL_CHECKER
#include <tlm2_base_protocol_checker.h>
#endif

namespace texsim::board {
namespace {

using testing::Contains;
using testing::Key;

// Joins two sockets, through Doulos's checker where the build has it.
class Link {
 public:
  template <class Initiator, class Target>
  Link([[maybe_unused]] const char* name, Initiator& initiator, Target& target) {
#ifdef TEXSIM_PROTOCOL_CHECKER
    // Its warnings count too, and it must not stop checking.
    sc_core::sc_report_handler::set_actions("tlm2_protocol_checker", sc_core::SC_THROW);
    Checker::set_num_checks(UINT64_MAX);
    checker_.emplace(name);
    initiator.bind(checker_->target_socket);
    checker_->initiator_socket.bind(target);
  }

 private:
  using Checker = tlm_utils::tlm2_base_protocol_checker<>;
  std::optional<Checker> checker_;
#else
    initiator.bind(target);
  }
#endif
};

void run_unruly(uint32_t seed, SocketTiming host_timing, SocketTiming memory_timing,
                const std::vector<std::string>& settings) {
  Scene scene("unified", settings);
  const Counters alone = scene.replay();
  scene.options.external_memory = true;
  scene.options.host_memory_timing = host_timing;
  scene.options.texture_memory_timing = memory_timing;

  const Kernel kernel;
  Board board("board", scene.board, scene.options);
  sim::CaptureHost host("host", scene.board, stream::open(scene.path));
  Ram textures("textures", {.size = scene.board.memory.size});
  UnrulyInitiator processor("processor", seed);
  UnrulyTarget host_memory("host_memory", seed + 100, seed % 3 != 0);
  UnrulyTarget board_memory("board_memory", seed + 200, true);
  host.commands.bind(processor.from_host);
  host_memory.memory.bind(host.memory);
  board_memory.memory.bind(textures.socket);
  const Link commands("commands_link", processor.socket, board.commands);
  const Link to_host("host_link", board.host_memory, host_memory.socket);
  const Link to_memory("memory_link", board.texture_memory(), board_memory.socket);
  if (seed % 2 == 0) tlm::tlm_global_quantum::instance().set(cycles(50));
  sc_core::sc_start();

  EXPECT_EQ(host.result().frames, alone.frames);
  EXPECT_TRUE(scene.pictures == scene.expected);
  EXPECT_TRUE(processor.balanced());
  EXPECT_EQ(board.counters().memory.bytes_written, alone.memory.bytes_written);
  // The last response and the display's last request come later, by up to 200 cycles a phase.
  EXPECT_NEAR(sc_time_stamp() / cycles(1), board.counters().cycles, 2000);
  EXPECT_EQ(host_memory.most_in_flight > 1, host_timing == SocketTiming::kApproximate);
  EXPECT_EQ(board_memory.most_in_flight > 1, memory_timing == SocketTiming::kApproximate);
  for (const Requester requester : {Requester::kUpload, Requester::kImage, Requester::kReadBack}) {
    EXPECT_THAT(host_memory.transactions, Contains(Key(requester)));
  }
  const bool shared = scene.board.framebuffer.memory == config::FramebufferMemory::kShared;
  EXPECT_EQ(board_memory.transactions.size(), shared ? 5 : 2);
}

class Protocol : public testing::TestWithParam<uint32_t> {};

TEST_P(Protocol, HoldsOnEverySocket) {
  const std::array<std::vector<std::string>, 3> boards = {
      {{"memory.size=1M", "display.hz=240"},
       {"memory.size=1M", "framebuffer.memory=ideal", "display.hz=0", "layout.order=morton"},
       {"memory.size=1M", "display.hz=240", "memory.organisation=second_level"}}};
  const uint32_t seed = GetParam();
  const auto timing = [](bool loose) {
    return loose ? SocketTiming::kLoose : SocketTiming::kApproximate;
  };
  run_unruly(seed, timing(seed % 5 == 4), timing(seed % 4 == 3), boards[seed / 2 % boards.size()]);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Protocol, testing::Range(0U, 20U));

TEST(OwnTargets, KeepTheProtocolToo) {
  Scene scene("unified");
  scene.options.external_memory = true;
  scene.options.host_memory_timing = scene.options.texture_memory_timing =
      SocketTiming::kApproximate;
  const Kernel kernel;
  Board board("board", scene.board, scene.options);
  sim::CaptureHost host("host", scene.board, stream::open(scene.path));
  DramTarget dram("dram", scene.board);
  const Link commands("commands_link", host.commands, board.commands);
  const Link to_host("host_link", board.host_memory, host.memory);
  const Link to_memory("memory_link", board.texture_memory(), dram.socket);
  sc_core::sc_start();
  EXPECT_EQ(host.result().frames, 3);
  EXPECT_GT(dram.counters().page_hits, 0);
}

#ifdef TEXSIM_PROTOCOL_CHECKER
TEST(Checker, ObjectsToAFault) {
  const Kernel kernel;
  Thread faulty("faulty", [](Thread& thread) {
    tlm_generic_payload payload;
    payload.set_read();
    sc_time delay;
    EXPECT_THROW(thread.socket->b_transport(payload, delay), sc_core::sc_report);
  });
  Ram ram("ram", {});
  const Link link("link", faulty.socket, ram.socket);
  sc_core::sc_start();
}
#endif

}  // namespace
}  // namespace texsim::board
