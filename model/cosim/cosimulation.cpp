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
  // Each byte equals the one before it, which is much faster to test.
  return bytes.empty() ||
         (bytes[0] == 0 && std::equal(bytes.begin() + 1, bytes.end(), bytes.begin()));
}

bool substitutes_texels(BlockSet blocks) {
  return blocks.has(Block::kAddress) || blocks.has(Block::kCache) || blocks.has(Block::kFilter);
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
    if (fragments_.framebuffer() == nullptr || !substitutes_texels(substituted)) return;
    config::BoardConfig untimed = board;
    untimed.framebuffer.memory = config::FramebufferMemory::kIdeal;
    painter_ = std::make_unique<Run>(untimed, library, substituted, Waves{});
  }

  void start_at(uint64_t frame) { harness_.frame = frame; }

  Findings finish() {
    model_ = nullptr;
    if (!harness_.model_memory.empty()) settle();
    findings_.rtl_cycles = rtl_.now();
    findings_.untimed_cycles = rtl_.cycle() - rtl_.now();
    return findings_;
  }

  void attach(board::ProbeAccess& model) override {
    model_ = &model;
    if (painter_) painter_->attach(model);
  }

  void logged(const board::Work& work) override {
    with_rtl([&] { std::visit([this](const auto& record) { play(record); }, work); });
  }

  void sampled(const board::FragmentBatch& batch) override {
    harness_.call = batch.draw.call;
    if (findings_.stopped.empty()) return with_rtl([&] { fragments_.load(batch); });
    board::FragmentBatch copy = batch;
    write(copy);
  }

  // A shared framebuffer's traffic depends on each fragment's tests, so the back end must have the
  // batch before it is timed. If the RTL is to draw it, a second copy of the RTL does that first.
  bool passes(board::FragmentBatch& batch) override {
    sampled(batch);
    if (painter_) painter_->paint(batch);
    return fragments_.framebuffer() != nullptr;
  }

  void settle() override {
    with_rtl([this] { drain(); });
  }

  void converted(const board::ConvertedRow& row) override {
    if (painter_) painter_->converted(row);
    with_rtl([&] {
      job_.add_row(row);
      if (SharedFramebuffer* framebuffer = fragments_.framebuffer()) {
        fragments_.hold_until(framebuffer->sweep(row.work.copied, 0));
      }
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
    if (painter_) painter_->loaded(command);
    with_rtl([&] {
      copy(command.address, command.bytes, command.host_address, true);
      release_processor();
    });
  }

  // Fresh memory is zero already, and in no cache.
  void zeroing(const packet::ZeroMemory& command) override {
    if (painter_) painter_->zeroing(command);
    with_rtl([&] {
      const std::span stored = rtl_.channels()[0].bytes().subspan(command.address, command.bytes);
      if (command.address >= sampled_end_ && all_zero(stored)) return;
      drain();
      std::fill_n(&harness_.model_memory[command.address], command.bytes, 0);
      copy(command.address, command.bytes, 0, false);
    });
  }

 private:
  // After the simulation has ended, the board is left alone.
  std::span<uint8_t> texture_memory() override { return model_->texture_memory(); }
  void write(board::FragmentBatch& batch) override {
    if (painted_ != nullptr) {
      painted_->stage = batch.stage;
    } else if (model_ != nullptr && fragments_.framebuffer() == nullptr) {
      model_->write(batch);
    }
  }
  void wait_until(uint64_t cycle) override {
    if (model_ != nullptr && painted_ == nullptr) model_->wait_until(cycle);
  }

  // Gives a batch the RTL's texels.
  void paint(board::FragmentBatch& batch) {
    painted_ = &batch;
    with_rtl([&] {
      fragments_.load(batch);
      fragments_.send(batch.count);
      fragments_.drain();
    });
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

  void play(const board::FragmentWork& work) {
    for (const board::SampleWork& samples : std::span(work.samples).first(work.tmus)) {
      for (const board::StoredLevel& level : samples.stored) {
        sampled_end_ = std::max(sampled_end_, level.address + level.bytes + board_.cache.line);
      }
    }
    if (SharedFramebuffer* framebuffer = fragments_.framebuffer()) framebuffer->load(work);
    front_end_.run(work);
  }

  void play(const board::ImageWork& work) { front_end_.run(work); }

  void play(const board::ClearWork& work) {
    front_end_.resume_at(sweep(work.area, harness_.back_end.visiting_cycles(work)));
  }

  void play(const board::ReadWork& work) {
    const board::Cycle visited = sweep(work.area, harness_.back_end.visiting_cycles(work));
    front_end_.resume_at(harness_.back_end.send_to_host(work, visited));
  }

  // When a command that starts now has visited an area, if it takes `cycles` with an ideal memory.
  board::Cycle sweep(const board::PixelArea& area, board::Cycle cycles) {
    SharedFramebuffer* const framebuffer = fragments_.framebuffer();
    return framebuffer != nullptr ? framebuffer->sweep(area, cycles) : rtl_.now() + cycles;
  }

  void play(const board::FrameWork& work) {
    if (board_.display.vsync && board_.display.hz != 0) {
      fragments_.hold_until(board::stage::next_retrace(board_, rtl_.now()));
    }
    if (SharedFramebuffer* framebuffer = fragments_.framebuffer()) {
      framebuffer->show({work.surface, work.width, work.height});
    }
    release_processor();
    findings_.frame_cycles.push_back(rtl_.now() - std::exchange(frame_start_, rtl_.now()));
    ++harness_.frame;
  }

  // converted(), loaded() and zeroing() bring the bytes as well.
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
  uint32_t sampled_end_ = 0;  // no cache has held a line from here on
  std::unique_ptr<Run> painter_;
  board::FragmentBatch* painted_ = nullptr;  // in a painter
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
