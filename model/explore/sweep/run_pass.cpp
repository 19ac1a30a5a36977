#include "texsim/explore/sweep/run_pass.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "texsim/explore/fast_forward.hpp"
#include "texsim/explore/sink_thread.hpp"
#include "texsim/explore/sweep/meters.hpp"
#include "texsim/io/error.hpp"
#include "texsim/sim/simulator.hpp"

namespace texsim::explore {
namespace {

using Meters = std::vector<std::unique_ptr<Meter>>;

// A thread for each lane. Each meter goes to the lane that has the fewest points so far.
std::deque<SinkThread> deal_to_lanes(const Meters& meters, uint32_t threads) {
  std::vector<std::vector<board::WorkSink*>> hands(std::min<size_t>(threads, meters.size()));
  std::vector<size_t> points(hands.size());
  for (const std::unique_ptr<Meter>& meter : meters) {
    const auto fewest = std::ranges::min_element(points);
    *fewest += meter->points();
    hands[fewest - points.begin()].push_back(meter.get());
  }
  std::deque<SinkThread> lanes;
  for (const auto& hand : hands) lanes.emplace_back(hand, threads > 1);
  return lanes;
}

uint64_t hash_with(uint64_t hash, const io::Image& image) {
  const std::string_view bytes(reinterpret_cast<const char*>(image.pixels.data()),
                               image.pixels.size());
  constexpr uint64_t kOddMultiplier = 0x9E3779B97F4A7C15;
  return hash * kOddMultiplier + std::hash<std::string_view>{}(bytes);
}

board::Counters untimed_totals(sim::Simulator& simulator, const FrameSample& sample) {
  if (!sample) return simulator.counters();
  const std::vector<board::Counters> frames = sample.spread(simulator.frame_counters());
  return std::accumulate(frames.begin(), frames.end(), board::Counters{});
}

// What the points of a pass have in common: the untimed counters, the caveats and the pictures.
Outcome replay(const SweepRequest& request, const Pass& pass, const Meters& meters,
               const ResultStore& store, uint32_t threads, bool fast_forward,
               const std::function<void(double)>& on_progress) {
  const Point& point = *pass.points.front();
  Outcome shared;
  FrameSampler sampler;
  sim::Options options;
  options.timed = false;
  options.first_frame = request.frames.first;
  options.only_frames = request.sample_of(point.input).frames();
  options.fast_forward = fast_forward;
  for (const Point* member : pass.points) {
    options.warm_up_frames =
        std::max(options.warm_up_frames, schedule_of(request, *member).warm_up_frames());
  }
  options.threads = std::min(threads, 2U);
  std::deque<SinkThread> lanes = deal_to_lanes(meters, threads);
  for (SinkThread& lane : lanes) options.sinks.push_back(&lane);
  if (!point.pictures_id.empty()) {
    options.on_picture = [&](const board::Picture& picture) {
      if (!request.frames.contains(picture.frame) || picture.pixels.empty()) return;
      io::Image image = to_image(picture);
      shared.pictures_hash = hash_with(shared.pictures_hash, image);
      sampler.add(picture.frame, std::move(image));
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
  for (SinkThread& lane : lanes) lane.drain();

  shared.totals = untimed_totals(simulator, request.sample_of(point.input));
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
  Meters meters;
  Outcome shared;
  try {
    shared = try_fast_forward({}, [&](bool fast_forward) {
      meters = make_meters(request, pass, threads);
      return replay(request, pass, meters, store, threads, fast_forward, on_progress);
    });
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
