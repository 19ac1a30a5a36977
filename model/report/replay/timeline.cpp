#include "texsim/report/replay/timeline.hpp"

#include <fmt/format.h>

#include <cmath>

#include "texsim/explore/metrics.hpp"

namespace texsim::report {
namespace {

constexpr int kFrameTrack = 1;
constexpr int kWorkTrack = 2;
constexpr std::array<std::string_view, 5> kActivityNames = {"draw", "upload", "clear", "read back",
                                                            "swap"};

constexpr std::string_view kOpening = R"({"displayTimeUnit":"ns","traceEvents":[
{"ph":"M","pid":1,"name":"process_name","args":{"name":"board"}},
{"ph":"M","pid":1,"tid":1,"name":"thread_name","args":{"name":"frames"}},
{"ph":"M","pid":1,"tid":2,"name":"thread_name","args":{"name":"work"}})";

// Viewers keep whole nanoseconds, and drop a slice that rounding makes overlap the one before.
double to_nanosecond(double microseconds) { return std::round(microseconds * 1e3) / 1e3; }

}  // namespace

Timeline::Timeline(const std::string& path, const config::BoardConfig& board, uint64_t first_frame,
                   explore::FrameRange shown)
    : file_(path),
      mhz_(board.clock.mhz),
      shown_(shown),
      log_(board, first_frame, [this](const explore::Activity& activity) { add(activity); }) {
  file_.write(kOpening);
}

void Timeline::consume(const board::SharedChunk& chunk) {
  if (past_the_end_) return;
  for (const board::Work& work : chunk->records) log_.step(work);
}

void Timeline::commit() {
  log_.flush();
  file_.write("\n]}\n");
  file_.commit();
}

void Timeline::add(const explore::Activity& activity) {
  if (!shown_.contains(activity.frame)) return;
  const board::Counters& cost = activity.cost;
  const std::string_view kind = kActivityNames.at(static_cast<size_t>(activity.kind));
  add_slice(kWorkTrack, fmt::format("{} (call {})", kind, activity.call), activity.start, cost);

  const auto megabytes_a_second = [&](uint64_t bytes) {
    return explore::ratio(bytes, microseconds(cost.cycles));
  };
  add_counter("cache misses (% of lookups)", activity.start, 100 * explore::miss_rate(cost));
  add_counter("memory (MB/s)", activity.start,
              megabytes_a_second(cost.memory.bytes_read + cost.memory.bytes_written));
  add_counter("bus (MB/s)", activity.start, megabytes_a_second(cost.bus.bytes));

  frame_cost_ = frame_cost_ + cost;
  if (activity.kind != explore::Activity::Kind::kSwap) return;
  add_slice(kFrameTrack, fmt::format("frame {}", activity.frame),
            activity.start + cost.cycles - frame_cost_.cycles, frame_cost_);
  frame_cost_ = {};
  past_the_end_ = activity.frame == shown_.last;
}

void Timeline::add_slice(int track, std::string_view name, board::Cycle start,
                         const board::Counters& cost) {
  std::string details = fmt::format(R"("cycles":{},"fragments":{},"cache_misses":{})", cost.cycles,
                                    cost.fragments, explore::all_tmus(cost).misses);
  for (size_t cause = 0; cause < board::kCauseNames.size(); ++cause) {
    if (cost.cycles_by_cause[cause] == 0) continue;
    details +=
        fmt::format(R"(,"cycles_{}":{})", board::kCauseNames[cause], cost.cycles_by_cause[cause]);
  }
  const double begin = to_nanosecond(microseconds(start));
  const double end = to_nanosecond(microseconds(start + cost.cycles));
  file_.write(",\n");
  file_.write(fmt::format(
      R"({{"ph":"X","pid":1,"tid":{},"name":"{}","ts":{:.3f},"dur":{:.3f},"args":{{{}}}}})", track,
      name, begin, end - begin, details));
}

void Timeline::add_counter(std::string_view name, board::Cycle at, double value) {
  file_.write(",\n");
  file_.write(
      fmt::format(R"({{"ph":"C","pid":1,"name":"{}","ts":{:.3f},"args":{{"value":{:.4g}}}}})", name,
                  microseconds(at), value));
}

}  // namespace texsim::report
