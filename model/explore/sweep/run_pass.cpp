#include "texsim/explore/sweep/run_pass.hpp"

#include <algorithm>
#include <deque>

#include "texsim/explore/sweep/meters.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/worker.hpp"
#include "texsim/sim/simulator.hpp"

namespace texsim::explore {
namespace {

// Hands each chunk to every meter. The meters are dealt out to lanes, a thread each.
class FanOut final : public board::WorkSink {
 public:
  FanOut(const std::vector<std::unique_ptr<Meter>>& meters, uint32_t threads) {
    constexpr size_t kChunksQueued = 16;
    const size_t lanes = std::min<size_t>(threads, meters.size());
    for (size_t lane = 0; lane < lanes; ++lane) {
      lanes_.emplace_back(threads == 1 ? 0 : kChunksQueued, [&meters, lane, lanes](Job& job) {
        for (size_t i = lane; i < meters.size(); i += lanes) {
          job.warm_frame ? meters[i]->warm(job.chunk, *job.warm_frame)
                         : meters[i]->consume(job.chunk);
        }
      });
    }
  }

  void consume(const board::SharedChunk& chunk) override {
    for (auto& lane : lanes_) lane.push({chunk, std::nullopt});
  }

  void warm(const board::SharedChunk& chunk, uint64_t frame) override {
    for (auto& lane : lanes_) lane.push({chunk, frame});
  }

  void drain() {
    for (auto& lane : lanes_) lane.drain();
  }

 private:
  struct Job {
    board::SharedChunk chunk;
    std::optional<uint64_t> warm_frame;
  };

  std::deque<io::Worker<Job>> lanes_;
};

// Alpha is left out, since nobody sees it.
uint64_t hash_with(uint64_t hash, const board::Picture& picture) {
  const io::Image image = to_image(picture);
  const std::string_view bytes(reinterpret_cast<const char*>(image.pixels.data()),
                               image.pixels.size());
  constexpr uint64_t kOddMultiplier = 0x9E3779B97F4A7C15;
  return hash * kOddMultiplier + std::hash<std::string_view>{}(bytes);
}

// What the points of a pass have in common: the untimed counters, the caveats and the pictures.
Outcome replay(const SweepRequest& request, const Pass& pass, FanOut& meters,
               const ResultStore& store, uint32_t threads,
               const std::function<void(double)>& on_progress) {
  const Point& point = *pass.points.front();
  Outcome shared;
  FrameSampler sampler;
  sim::Options options;
  options.timed = false;
  options.first_frame = request.frames.first;
  for (const Point* member : pass.points) {
    options.warm_up_frames =
        std::max(options.warm_up_frames, options.first_frame - first_warm_frame(request, *member));
  }
  options.threads = std::min(threads, 2U);
  options.sinks = {&meters};
  if (!point.pictures_id.empty()) {
    options.on_picture = [&](const board::Picture& picture) {
      if (!request.frames.contains(picture.frame) || picture.pixels.empty()) return;
      sampler.add(picture);
      shared.pictures_hash = hash_with(shared.pictures_hash, picture);
    };
  }
  stream::Options reading = request.reading;
  reading.threaded = threads > 1;
  const std::string& input = request.inputs[point.input];
  const std::unique_ptr<stream::Player> player = stream::open(input, reading);

  sim::Simulator simulator(point.board, options);
  const stream::Result played =
      simulator.play(*player, request.frames.last, [&](const stream::Progress& progress) {
        on_progress(request.frames.fraction_done(progress.frames, progress.fraction));
      });
  require_frames(request.frames, input, played.frames);
  meters.drain();

  shared.totals = simulator.counters();
  shared.caveats = caveats_of(played, simulator.driver());
  request.frames.warn_if_beyond(played.frames, "--frames", shared.caveats.warnings);
  for (const auto& [frame, image] : sampler.pictures()) {
    io::write_png(store.picture_path(point, frame), image);
    shared.pictured_frames.push_back(frame);
  }
  return shared;
}

}  // namespace

void run_pass(const SweepRequest& request, const Pass& pass, const ResultStore& store,
              uint32_t threads, const std::function<void(double)>& on_progress) {
  const std::vector<std::unique_ptr<Meter>> meters = make_meters(request, pass);
  Outcome shared;
  try {
    FanOut fan_out(meters, threads);
    shared = replay(request, pass, fan_out, store, threads, on_progress);
  } catch (const io::InputError& error) {
    shared.error = error.what();
  }
  for (const std::unique_ptr<Meter>& meter : meters) meter->finish();
  for (const Point* point : pass.points) {
    Outcome outcome = shared;
    for (const std::unique_ptr<Meter>& meter : meters) meter->report(*point, outcome);
    store.save(*point, outcome);
  }
}

}  // namespace texsim::explore
