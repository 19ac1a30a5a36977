#include "texsim/verify/bench/rig.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "texsim/cosim/parameters.hpp"
#include "texsim/cosim/sdram_bench.hpp"

namespace texsim::verify {
namespace {

using cosim::Block;
using cosim::RtlStopped;

enum Stream : uint64_t { kNoise, kRasteriser, kBusData, kBackEnd, kBusRequests, kFramebuffer };

constexpr std::array<uint32_t, kMaxTmus> kOwnStages = {0, 1, 2, 3};

}  // namespace

Rig::Rig(cosim::Harness& harness, Reference& reference, const Conditions& conditions, Plan* plan)
    : harness_(harness),
      rtl_(harness.rtl),
      pins_(rtl_.pins),
      reference_(reference),
      conditions_(conditions),
      plan_(plan),
      random_(conditions.power_on.seed, kNoise),
      framebuffer_(conditions.power_on.seed, kFramebuffer),
      rasteriser_(conditions, conditions.rasteriser_stalls, kRasteriser),
      bus_data_(conditions, conditions.bus_stalls, kBusData),
      texels_({"a texel on offer",
               Block::kFilter,
               pins_.texels_valid_o,
               pins_.texels_ready_i,
               {&pins_.texels_o}},
              {conditions, conditions.back_end_stalls, kBackEnd}, conditions.ready_waits != 0),
      bus_({"a bus request",
            Block::kDmaUnpack,
            pins_.bus_valid_o,
            pins_.bus_ready_i,
            {&pins_.bus_address_o, &pins_.bus_bytes_o}},
           {conditions, conditions.bus_stalls, kBusRequests}, conditions.ready_waits != 0),
      samples_(harness) {
  rtl_.stuck_block = [this] { return stuck_block(); };
  rtl_.on_write = [this](const ports::DramCommand& command) {
    if (!upload_) throw RtlStopped(Block::kMemoryController, "a write with no upload under way");
    upload_->check_write(command);
  };
}

std::span<const cosim::Group> Rig::expect(const board::FragmentBatch& batch) {
  cosim::Stages stages = {};
  for (uint32_t tmu = 0; tmu < harness_.board.tmu.count; ++tmu) {
    if (reference_.texture(tmu) != nullptr) stages[tmu] = &kOwnStages[tmu];
  }
  deal_ = samples_.expect(batch, stages);
  if (plan_ != nullptr) plan_->sampled(reference_, batch);
  return deal_.groups;
}

void Rig::offer_fragments(const board::FragmentBatch& batch, const cosim::Group& group) {
  samples_.set_samplers();
  samples_.set_requests(batch, deal_, group);
  pins_.fragment_valid_i.set_flags(1);
}

void Rig::offer_map_entry(uint64_t entry) {
  pins_.map_i.set(entry);
  pins_.map_valid_i.set_flags(1);
}

void Rig::offer_upload(cosim::UploadJob job) {
  offered_job_ = std::move(job);
  offered_step_ = harness_.call;
  set_upload_pins(pins_, offered_job_, harness_.board);
  pins_.upload_valid_i.set_flags(1);
}

// Any client, place and length, in runs that leave the memory idle, busy or swamped.
void Rig::ask_for_framebuffer() {
  constexpr uint32_t kLongestRequest = 256;
  constexpr uint32_t kMostWaiting = 12;
  constexpr uint32_t kRunCycles = 512;
  constexpr std::array kPercents = {0U, 2U, 0U, 30U};
  cosim::SdramBench* const sdram = rtl_.sdram();
  if (sdram == nullptr || conditions_.timed != 0 || sdram->unfinished() >= kMostWaiting) return;
  const size_t run = rtl_.cycle() / kRunCycles + conditions_.power_on.seed;
  if (!framebuffer_.percent(kPercents[run % kPercents.size()])) return;
  board::Request request;
  request.client =
      static_cast<board::Client>(framebuffer_.from(static_cast<uint32_t>(board::Client::kColour),
                                                   static_cast<uint32_t>(board::Client::kDisplay)));
  const bool writes = request.client != board::Client::kDisplay && framebuffer_.percent(50);
  request.direction = writes ? board::Direction::kWrite : board::Direction::kRead;
  request.bytes = board::Bytes(1 + framebuffer_.of_any_size(kLongestRequest - 1));
  const config::BoardConfig::Memory& memory = harness_.board.memory;
  const uint32_t reach = framebuffer_.percent(50)
                             ? memory.size
                             : std::min(memory.size, 4 * memory.page + kLongestRequest);
  request.address = board::Address(framebuffer_.below(reach - request.bytes.count));
  sdram->ask(request, nullptr);
}

void Rig::tick() {
  if (!idle()) ask_for_framebuffer();
  rasteriser_.next_cycle();
  bus_data_.next_cycle();
  samples_.palettes().drive(in_flight_ == 0 && !fragment_offered());
  texels_.drive();
  bus_.drive();
  uint32_t most_bytes = cosim::HostReads::kBytesPerCycle;
  if (conditions_.bus_stalls != 0 && random_.percent(50)) most_bytes = random_.from(1, most_bytes);
  if (bus_data_.now()) most_bytes = 0;
  upload_ ? reads_.deliver(rtl_, job_, most_bytes) : reads_.deliver_lines(rtl_, most_bytes);

  // A mismatch in an upload is laid to its own step, though later ones may be on offer by now.
  const uint32_t step = harness_.call;
  if (upload_) harness_.call = job_step_;
  rtl_.settle();
  const bool fragment_taken = fragment_offered() && pins_.fragment_ready_o.high();
  const bool map_taken = map_offered() && pins_.map_ready_o.high();
  const bool upload_taken = upload_offered() && pins_.upload_ready_o.high();
  if (fragment_taken && upload_)
    throw RtlStopped(Block::kTop, "a fragment was taken during an upload");
  if (map_taken) check_turn("a map's entry", fragment_offered());
  if (upload_taken) check_turn("an upload", fragment_offered() || map_offered());
  if (idle()) rtl_.made_progress();

  observe_texels();
  const bool bus_asks = bus_.observe();
  if (upload_) {
    observe_upload(*upload_, bus_asks);
  } else if (cosim::pulls(harness_.board) && in_flight_ != 0 && pins_.bus_valid_o.high()) {
    if (bus_asks) reads_.ask_for_line(harness_, conditions_.timed != 0);
  } else if (pins_.bus_valid_o.high() || pins_.pixel_taken_o.high()) {
    throw RtlStopped(Block::kDmaUnpack, "a bus request or a pixel with no upload under way");
  } else if (pins_.element_taken_o.high()) {
    throw RtlStopped(Block::kConverter, "an element with no upload under way");
  }
  if (plan_ != nullptr) plan_->clocked(pins_, activity());
  if (harness_.findings.first_mismatch) throw Mismatched();

  rtl_.rise();
  take_offers(fragment_taken, map_taken, upload_taken);
  if (upload_ && !pins_.uploading_o.high()) {
    upload_->finish();
    upload_.reset();
    reads_.drop(rtl_);
    if (harness_.findings.first_mismatch) throw Mismatched();
  }
  harness_.call = step;
}

void Rig::check_turn(const char* what, bool other_has_priority) const {
  const char* fault = nullptr;
  if (other_has_priority) fault = "ahead of an offer that has priority";
  if (upload_) fault = "during an upload";
  if (in_flight_ != 0) fault = "while fragments were in flight";
  if (fault != nullptr) throw RtlStopped(Block::kTop, fmt::format("{} was taken {}", what, fault));
}

void Rig::observe_texels() {
  samples_.observe();
  if (pins_.texels_valid_o.high() && in_flight_ == 0) {
    throw RtlStopped(Block::kFilter, "a texel that nobody asked for");
  }
  if (!texels_.observe()) return;
  samples_.retire();
  --in_flight_;
  rtl_.made_progress();
}

// Only a timed case waits for the board's bus. The others have stalls in its place.
void Rig::observe_upload(cosim::UploadScoreboard& scoreboard, bool bus_asks) {
  scoreboard.observe();
  if (!bus_asks) return;
  const auto address = pins_.bus_address_o.get<uint32_t>();
  const auto bytes = pins_.bus_bytes_o.get<uint16_t>();
  scoreboard.check_burst(address, bytes);
  const bool waits =
      conditions_.timed != 0 && job_.upload.source < packet::UploadSource::kColourBuffer;
  reads_.ask(address, bytes, waits ? harness_.bus.burst(bytes, rtl_.now()) : 0);
}

void Rig::take_offers(bool fragment, bool map, bool upload) {
  if (fragment) {
    ++in_flight_;
    withdraw(pins_.fragment_valid_i,
             {&pins_.requests_i, &pins_.lod_i, &pins_.geometry_i, &pins_.shading_i,
              &pins_.level_addresses_i, &pins_.volumes_i, &pins_.probe_steps_i});
  }
  if (map) withdraw(pins_.map_valid_i, {&pins_.map_i});
  if (!upload) return;
  withdraw(pins_.upload_valid_i,
           {&pins_.source_i, &pins_.target_i, &pins_.storage_i, &pins_.transfer_i});
  job_ = std::move(offered_job_);
  job_step_ = offered_step_;
  reference_.store(job_);
  samples_.invalidate(job_.as_work());
  upload_.emplace(harness_, job_);
  if (plan_ != nullptr) plan_->uploaded(job_);
}

// Verilator needs zeros above a port's width, so each port's last word is left alone.
void Rig::withdraw(cosim::Pin& valid, std::initializer_list<cosim::Pin*> data) {
  valid.set_flags(0);
  rtl_.made_progress();
  if (conditions_.noise == 0) return;
  for (cosim::Pin* pin : data) {
    const size_t words = pin->bytes().size() / sizeof(uint32_t);
    for (size_t word = 0; word + 1 < words; ++word) pin->put(word, random_.word());
  }
}

void Rig::reset() {
  if (plan_ != nullptr) plan_->was_reset(activity());
  rtl_.reset();
  texels_.reset();
  bus_.reset();
  reads_.drop(rtl_);
  upload_.reset();
  in_flight_ = 0;
  samples_.forget();
  reference_.transfer.maps = {};
  reference_.memory.copy_to_chips();
}

Block Rig::stuck_block() const {
  if (upload_) return upload_->waiting_block();
  return in_flight_ == 0 ? Block::kTop : samples_.waiting_block();
}

Activity Rig::activity() const {
  if (upload_) return Activity::kUploading;
  return in_flight_ != 0 ? Activity::kSampling : Activity::kIdle;
}

}  // namespace texsim::verify
