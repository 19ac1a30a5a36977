#include "texsim/cosim/cosimulation.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "texsim/cosim/fragment_driver.hpp"
#include "texsim/cosim/upload_driver.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/ports/upload_encoding.hpp"

namespace texsim::cosim {
namespace {

bool all_zero(std::span<const uint8_t> bytes) {
  return bytes.empty() ||
         (bytes[0] == 0 && std::equal(bytes.begin() + 1, bytes.end(), bytes.begin()));
}

// Leaves unused pages unmapped.
void copy_used_pages(std::span<const uint8_t> from, std::span<uint8_t> to) {
  constexpr size_t kPage = 4096;
  const size_t size = std::min(from.size(), to.size());
  for (size_t first = 0; first < size; first += kPage) {
    const std::span page = from.subspan(first, std::min(kPage, size - first));
    if (!all_zero(page)) std::copy(page.begin(), page.end(), &to[first]);
  }
}

}  // namespace

// The timing model's front end and back end, with the RTL between them.
class Cosimulation::Run final : public board::Probe, private board::ProbeAccess {
 public:
  Run(const config::BoardConfig& board, const std::string& library, BlockSet substituted,
      Waves waves)
      : board_(board),
        rtl_(library, board, std::move(waves)),
        bus_(board, bus_counters_),
        harness_{board_, substituted, rtl_, *this, {}, bus_, findings_},
        fragments_(harness_),
        front_end_(board, bus_, fragments_),
        uploads_(harness_) {
    rtl_.on_interval = [this] {
      io::throw_if_interrupted();
      wait_until(rtl_.now());
    };
    rtl_.on_write = [](const ports::DramCommand& /*command*/) {
      throw RtlStopped(Block::kMemoryController, "a write with no upload under way");
    };
  }

  void start_at(uint64_t frame) { harness_.frame = frame; }

  Findings finish() {
    model_ = nullptr;
    if (!harness_.model_memory.empty()) settle();
    findings_.rtl_cycles = rtl_.now();
    findings_.untimed_cycles = rtl_.cycle() - rtl_.now();
    return findings_;
  }

  void attach(board::ProbeAccess& model) override { model_ = &model; }

  void logged(const board::Work& work) override {
    with_rtl([&] { std::visit([this](const auto& record) { play(record); }, work); });
  }

  void sampled(const board::FragmentBatch& batch) override {
    harness_.call = batch.draw.call;
    if (findings_.stopped.empty()) return with_rtl([&] { fragments_.load(batch); });
    board::FragmentBatch copy = batch;
    write(copy);
  }

  void settle() override {
    with_rtl([this] { drain(); });
  }

  void converted(const board::ConvertedRow& row) override {
    with_rtl([&] {
      job_.add_row(row);
      if (!row.work.last) return;
      if (!ports::rtl_carries(job_.upload)) {
        const std::string format(describe(job_.upload.storage).name);
        findings_.bypassed["conversion of texels to " + format] += job_.addresses.size();
        job_.take_as_converted();
      }
      if (!ports::rtl_carries(job_.upload))
        throw io::InputError("a level is too large for the RTL");
      upload(job_, true);
      release_processor();
    });
  }

  void loaded(const packet::LoadMemory& command) override {
    with_rtl([&] {
      copy(command.address, command.bytes, command.host_address, true);
      release_processor();
    });
  }

  // Fresh memory is zero already, and so is any line of it in a cache.
  void zeroing(const packet::ZeroMemory& command) override {
    with_rtl([&] {
      if (all_zero(rtl_.channels()[0].bytes().subspan(command.address, command.bytes))) return;
      drain();
      std::fill_n(&harness_.model_memory[command.address], command.bytes, 0);
      copy(command.address, command.bytes, 0, false);
    });
  }

 private:
  // After the simulation has ended, the board is left alone.
  std::span<uint8_t> texture_memory() override { return model_->texture_memory(); }
  void write(board::FragmentBatch& batch) override {
    if (model_ != nullptr) model_->write(batch);
  }
  void wait_until(uint64_t cycle) override {
    if (model_ != nullptr) model_->wait_until(cycle);
  }

  // Once the RTL has stopped, the model goes on alone.
  template <class Step>
  void with_rtl(Step&& step) {
    if (!findings_.stopped.empty()) return;
    if (harness_.model_memory.empty()) {
      harness_.model_memory = texture_memory();
      for (ports::Dram& channel : rtl_.channels()) {
        copy_used_pages(harness_.model_memory, channel.bytes());
      }
    }
    try {
      step();
    } catch (const RtlStopped& stop) {
      findings_.stopped = stop.what();
      findings_.add_mismatch(stop.block, [&] {
        return Mismatch{stop.block,  "the RTL stopped", "see the waves", "goes on",
                        stop.what(), harness_.frame,    harness_.call,   rtl_.cycle()};
      });
      fragments_.abandon();
    }
  }

  void play(const board::CommandWork& work) {
    harness_.call = work.call;
    front_end_.run(work);
  }

  void play(const board::FragmentWork& work) { front_end_.run(work); }
  void play(const board::ImageWork& work) { front_end_.run(work); }
  void play(const board::ClearWork& work) {
    front_end_.resume_at(harness_.back_end.run(work, rtl_.now()));
  }
  void play(const board::ReadWork& work) {
    front_end_.resume_at(harness_.back_end.run(work, rtl_.now()));
  }

  void play(const board::FrameWork& /*work*/) {
    release_processor();
    findings_.frame_cycles.push_back(rtl_.now() - std::exchange(frame_start_, rtl_.now()));
    ++harness_.frame;
  }

  // converted() and loaded() bring the bytes as well.
  void play(const board::UploadWork& /*work*/) {}
  void play(const board::ResidencyWork& /*work*/) {}

  void release_processor() { front_end_.resume_at(rtl_.now()); }

  void drain() {
    fragments_.hold_until(front_end_.processor_free());
    fragments_.drain();
  }

  void upload(const UploadJob& job, bool timed) {
    uploads_.run(job, timed);
    board::UploadWork written;
    written.element_bytes = job.element_bytes();
    written.addresses = job.addresses;
    fragments_.invalidate(written);
  }

  void copy(uint32_t address, uint32_t bytes, uint32_t host_address, bool timed) {
    for (uint32_t done = 0; done < bytes;) {
      const UploadJob job =
          copy_job(harness_.model_memory, address + done, bytes - done, host_address + done);
      upload(job, timed);
      done += job.elements.size();
    }
  }

  config::BoardConfig board_;
  board::ProbeAccess* model_ = nullptr;
  Rtl rtl_;
  board::Counters bus_counters_;
  board::BusTiming bus_;
  Findings findings_;
  Harness harness_;
  FragmentDriver fragments_;
  board::stage::FrontEnd front_end_;
  UploadDriver uploads_;
  UploadJob job_;
  uint64_t frame_start_ = 0;
};

Cosimulation::Cosimulation(const config::BoardConfig& board, const std::string& library,
                           BlockSet substituted, Waves waves)
    : run_(std::make_unique<Run>(board, library, substituted, std::move(waves))) {}

Cosimulation::~Cosimulation() = default;

void Cosimulation::attach(board::BoardOptions& options) {
  run_->start_at(options.first_frame);
  options.probe = run_.get();
}

Findings Cosimulation::finish() { return run_->finish(); }

}  // namespace texsim::cosim
