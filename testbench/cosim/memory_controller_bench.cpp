#include <Vcontroller_lanes.h>
#include <Vcontroller_long.h>
#include <Vcontroller_narrow.h>
#include <Vcontroller_wide.h>
#include <gtest/gtest.h>

#include <optional>
#include <utility>

#include "sample_stimulus.hpp"
#include "texsim/board/timing/memory/dram.hpp"
#include "texsim/ports/dram.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kOrderBits = 7;
constexpr size_t kWriteQueueDepth = 4;

struct Shape {
  uint32_t ports;
  uint32_t read_bytes;  // 0 for interleaved memory
  uint32_t width;
  uint32_t burst;
  uint32_t banks;
  uint32_t page;
};

struct Read {
  uint32_t address = 0;
  uint32_t fragment = 0;
  uint64_t offered = 0;
  uint32_t element_log2 = 0;
};

struct Store {
  uint32_t address = 0;  // of its first byte
  uint32_t bytes = 0;
  std::array<uint8_t, 128> lanes = {};
  uint64_t offered = 0;
};

// The chips refuse any command that comes too soon, and the timing model says when each request
// ends.
template <typename Model>
class Controller {
 public:
  explicit Controller(Shape shape)
      : shape_(shape), write_bytes_(std::max(shape.width * shape.burst, 16U)) {}

  void run_random_requests() {
    for (int round = 0; round < 24 && !testing::Test::HasFailure(); ++round) {
      restart(round);
      const uint32_t read_pace = random_.one_of(std::array{100U, 10U, 2U});
      const uint32_t write_pace = random_.one_of(std::array{60U, 3U, 1U});
      served_ = 0;
      while (now_ < 1000 && !testing::Test::HasFailure()) {
        step(read_pace, now_ % 400 < 100 ? write_pace : 0);
      }
      EXPECT_GT(served_, 3U);
    }
  }

 private:
  // In mid-flight, but for the first time.
  void restart(int round) {
    config::BoardConfig::Memory& memory = board_.memory;
    memory = {.size = RandomMemory::kBytes,
              .width = shape_.width,
              .banks = shape_.banks,
              .page = shape_.page,
              .burst = shape_.burst};
    dut_->t_rcd_i = memory.t_rcd = round % 3 * random_.between(1, 3);
    dut_->t_rp_i = memory.t_rp = round / 3 % 3 * random_.between(1, 3);
    dut_->refresh_cycles_i = memory.refresh_cycles = random_.between(1, 9);
    dut_->refresh_interval_i = memory.refresh_interval =
        round % 4 == 3 ? 0 : random_.between(130, 300);
    memory.cas = random_.between(0, 3);
    dut_->read_valid_i = dut_->write_valid_i = 0;
    dut_.reset();

    chips_.emplace(memory);
    std::copy_n(memory_.bytes.begin(), RandomMemory::kBytes, chips_->bytes().begin());
    timing_.emplace(board_, counters_);
    reads_.assign(shape_.ports, std::nullopt);
    awaited_.assign(shape_.ports, {});
    offered_write_.reset();
    writes_.clear();
    ends_at_.reset();
    now_ = 0;
  }

  uint32_t random_address(uint32_t alignment) {
    const uint32_t reach = random_.percent(80) ? 6 * shape_.page : RandomMemory::kBytes;
    return random_.between(0, reach - 1) / alignment * alignment;
  }

  bool interleaved() const { return shape_.read_bytes == 0; }
  uint32_t bytes_of(uint32_t element_log2) const {
    return interleaved() ? std::max(shape_.width, 4U << element_log2) : shape_.read_bytes;
  }

  void offer_reads(uint32_t pace) {
    std::array<uint32_t, 4> addresses = random_.words<4>();
    uint32_t orders = 0;
    dut_->read_valid_i = dut_->read_size_i = 0;
    for (uint32_t port = 0; port < shape_.ports; ++port) {
      std::optional<Read>& read = reads_[port];
      if (!read && random_.percent(pace)) {
        fragment_ += random_.between(0, 3);
        const uint32_t element_log2 = random_.between(0, 4);
        read = {random_address(interleaved() ? 1U << element_log2 : shape_.read_bytes),
                fragment_ - random_.between(0, 3), now_, element_log2};
      }
      orders |= (read ? read->fragment : random_.word()) % (1U << kOrderBits) << port * kOrderBits;
      dut_->read_size_i |= (read ? read->element_log2 : random_.between(0, 7)) << port * 3;
      if (!read) continue;
      addresses[port] = read->address;
      dut_->read_valid_i |= 1U << port;
    }
    drive(dut_->read_address_i, addresses);
    dut_->read_order_i = orders;
  }

  void offer_write(uint32_t pace) {
    if (!offered_write_ && random_.percent(pace)) {
      const uint32_t bytes = 1U << random_.between(0, 4);
      offered_write_ = {random_address(bytes), bytes,
                        read<decltype(Store::lanes)>(random_.words<32>())};
    }
    dut_->write_valid_i = offered_write_.has_value();
    if (!offered_write_) return;
    const uint32_t lane = offered_write_->address % write_bytes_;
    dut_->write_address_i = offered_write_->address - lane;
    std::array<uint32_t, 4> strobes = {};
    strobes[lane / 32] = ((1U << offered_write_->bytes) - 1) << lane % 32;
    drive(dut_->write_strobes_i, strobes);
    drive(dut_->write_data_i, offered_write_->lanes);
  }

  void step(uint32_t read_pace, uint32_t write_pace) {
    offer_reads(read_pace);
    offer_write(write_pace);
    dut_.settle();
    ASSERT_EQ(dut_->writing_o != 0, !writes_.empty());
    const auto data = read<std::array<uint8_t, 16>>(dut_->dram_data_o);
    const ports::DramCommand command = {dut_->dram_refresh_o != 0,
                                        dut_->dram_precharge_o != 0,
                                        dut_->dram_activate_o != 0,
                                        dut_->dram_read_o != 0,
                                        dut_->dram_write_o != 0,
                                        dut_->dram_address_o,
                                        {},
                                        dut_->dram_id_o,
                                        data.data(),
                                        dut_->dram_strobes_o};
    if (!ends_at_ && (command.precharge || command.activate || command.read || command.write)) {
      ASSERT_NO_FATAL_FAILURE(begin_request());
    }
    ASSERT_NO_THROW(chips_->obey(command, now_));
    check_answer();
    check_end();
    if (offered_write_) {
      ASSERT_EQ(dut_->write_ready_o != 0, writes_.size() < kWriteQueueDepth);
      offered_write_->offered = now_ + 1;
      if (dut_->write_ready_o != 0) writes_.push_back(*std::exchange(offered_write_, std::nullopt));
    }
    dut_.tick();
    ++now_;
  }

  void begin_request() {
    port_.reset();
    if (!writes_.empty()) {
      const Store& write = writes_.front();
      const uint32_t burst = shape_.width * shape_.burst;
      ends_at_ = timing_->serve({board::Client::kUpload, board::Direction::kWrite,
                                 board::Address(write.address / burst * burst),
                                 board::Bytes(write.bytes), write.offered});
      std::copy_n(&write.lanes[write.address % write_bytes_], write.bytes,
                  &memory_.bytes[write.address]);
      return;
    }
    for (uint32_t port = 0; port < shape_.ports; ++port) {
      if (reads_[port] && (!port_ || reads_[port]->fragment < reads_[*port_]->fragment))
        port_ = port;
    }
    ASSERT_TRUE(port_.has_value()) << "a command for no request";
    const Read& read = *reads_[*port_];
    ASSERT_EQ(bench::read<uint32_t>(dut_->dram_lanes_o), read.address);
    const board::Bytes bytes(bytes_of(read.element_log2));
    const board::Address first = board::Address(read.address).start_of(bytes);
    taken_at_ = timing_->serve({board::Client::kTexture, board::Direction::kRead, first, bytes,
                                read.offered}) -
                board_.memory.cas;
    // The beats after the line's own only fill out the burst.
    ends_at_ = timing_->picks_at();
    // Only the last beat of an interleaved read is marked.
    const uint8_t* end = &memory_.bytes[first.value] + bytes.count;
    awaited_[*port_].insert(awaited_[*port_].end(),
                            end - (interleaved() ? shape_.width : bytes.count), end);
  }

  void check_answer() {
    const ports::Dram::Beat* beat = chips_->answer(now_);
    for (uint32_t port = 0; beat != nullptr && port < shape_.ports; ++port) {
      if ((beat->id >> port & 1) == 0) continue;
      std::deque<uint8_t>& awaited = awaited_[port];
      ASSERT_GE(awaited.size(), shape_.width);
      ASSERT_TRUE(std::equal(awaited.begin(), awaited.begin() + shape_.width, beat->data.begin()));
      awaited.erase(awaited.begin(), awaited.begin() + shape_.width);
    }
  }

  void check_end() {
    const bool ends = ends_at_ == now_ + 1;
    const bool taken = ends_at_ && port_ && taken_at_ == now_ + 1;
    ASSERT_EQ(dut_->read_ready_o, taken ? 1U << *port_ : 0) << "in cycle " << now_;
    if (taken) reads_[*port_].reset();
    if (!ends) return;
    ends_at_.reset();
    ++served_;
    if (port_) {
      ASSERT_LE(awaited_[*port_].size(), board_.memory.cas * shape_.width) << "beats went missing";
      return;
    }
    const uint32_t first = writes_.front().address / write_bytes_ * write_bytes_;
    ASSERT_EQ(std::memcmp(&chips_->bytes()[first], &memory_.bytes[first], write_bytes_), 0);
    writes_.pop_front();
  }

  Shape shape_;
  uint32_t write_bytes_;
  Bench<Model> dut_;
  Random random_;
  RandomMemory memory_{random_};
  config::BoardConfig board_;
  board::Counters counters_;
  std::optional<ports::Dram> chips_;
  std::optional<board::Dram> timing_;

  std::vector<std::optional<Read>> reads_;
  std::vector<std::deque<uint8_t>> awaited_;
  std::optional<Store> offered_write_;
  std::deque<Store> writes_;
  std::optional<uint32_t> port_;  // of the request under way; none for a write
  std::optional<uint64_t> ends_at_;
  uint64_t taken_at_ = 0;  // of a read
  uint64_t now_ = 0;
  uint32_t fragment_ = 100;
  uint32_t served_ = 0;
};

TEST(MemoryControllerRtl, ThreePorts) {
  Controller<Vcontroller_wide>({3, 64, 16, 2, 4, 256}).run_random_requests();
}

TEST(MemoryControllerRtl, LinesLongerThanAPageAndElementsLongerThanABurst) {
  Controller<Vcontroller_narrow>({1, 128, 2, 2, 4, 64}).run_random_requests();
}

TEST(MemoryControllerRtl, BurstsLongerThanALineInOneBank) {
  Controller<Vcontroller_long>({2, 16, 8, 8, 1, 4096}).run_random_requests();
}

TEST(MemoryControllerRtl, InterleavedElementsWiderThanALaneAndBurstsLongerThanAPage) {
  Controller<Vcontroller_lanes>({1, 0, 8, 16, 4, 64}).run_random_requests();
}

}  // namespace
}  // namespace texsim::bench
