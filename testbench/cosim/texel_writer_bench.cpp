#include <Vtexel_writer_blocked.h>
#include <Vtexel_writer_linear.h>
#include <Vtexel_writer_morton.h>
#include <gtest/gtest.h>

#include <bit>
#include <cstring>

#include "upload_stimulus.hpp"

namespace texsim::bench {
namespace {

using datapath::LayoutOrder;

template <typename Model, LayoutOrder kOrder, uint32_t kUnitBytes, uint32_t kLatency>
class Writer {
 public:
  void run_random_uploads() {
    reset();
    for (int i = 0; i < 150 && !testing::Test::HasFailure(); ++i) {
      if (i % 10 == 9) {
        run(random_upload(random_), false, random_.between(1, 40));
        reset();
      }
      run(random_upload(random_), i % 4 == 0);
    }
  }

 private:
  void reset() {
    dut_->element_valid_i = 0;
    dut_.reset();
  }

  // Checks one upload, unless it is cut short after `limit` cycles.
  void run(const packet::Upload& upload, bool flat_out, uint32_t limit = 0) {
    const uint32_t element_bytes = describe(upload.storage).bytes;
    const std::vector<uint32_t> addresses = element_addresses(upload, {kOrder, 2});
    Sender<Word128> sender;
    Bytes elements(addresses.size() * element_bytes);
    for (size_t i = 0; i < addresses.size(); ++i) {
      sender.items.push_back(random_.words<4>());
      std::memcpy(&elements[i * element_bytes], &sender.items.back(), element_bytes);
    }
    const std::vector<Write> wanted = expected_writes(addresses, elements, kUnitBytes);
    sender.pace = flat_out ? 100 : random_.pace();
    const uint32_t ready_pace = flat_out ? 100 : random_.pace();
    put(dut_->target_i, ports::encode_target(upload));
    dut_->element_log2_i = std::countr_zero(element_bytes);
    dut_.tick();

    uint32_t cycle = 0;
    for (size_t written = 0; written < wanted.size(); ++cycle) {
      if (limit != 0 && cycle == limit) return;
      ASSERT_LT(cycle, 100 * (addresses.size() + 1)) << "stuck";
      offer(sender, ends_of(upload, addresses.size() - sender.items.size()));
      dut_->write_ready_i = random_.percent(ready_pace);
      dut_.settle();
      sender.answer(dut_->element_ready_o != 0);
      if (dut_->write_valid_o != 0 && dut_->write_ready_i != 0) {
        ASSERT_EQ(offered_write(*dut_), wanted[written++]);
        ASSERT_EQ(dut_->write_address_o % sizeof dut_->write_data_o, 0U);
        ASSERT_EQ(dut_->write_last_o, written == wanted.size());
      }
      dut_.tick();
    }
    ASSERT_TRUE(!flat_out || cycle == addresses.size() + kLatency) << "took " << cycle << " cycles";
  }

  void offer(Sender<Word128>& sender, uint8_t ends) {
    const bool valid = sender.offers(random_);
    dut_->element_valid_i = valid;
    put(dut_->element_i, valid ? sender.items.front() : random_.words<4>());
    dut_->element_ends_i = valid ? ends : random_.between(0, 7);
  }

  Bench<Model> dut_;
  Random random_;
};

TEST(TexelWriterRtl, LinearWithUnitsSmallerThanAnElement) {
  Writer<Vtexel_writer_linear, LayoutOrder::kLinear, 8, 2>().run_random_uploads();
}

TEST(TexelWriterRtl, Blocked) {
  Writer<Vtexel_writer_blocked, LayoutOrder::kBlocked, 32, 5>().run_random_uploads();
}

TEST(TexelWriterRtl, Morton) {
  Writer<Vtexel_writer_morton, LayoutOrder::kMorton, 16, 5>().run_random_uploads();
}

}  // namespace
}  // namespace texsim::bench
