#pragma once

#include <memory>
#include <optional>

#include "texsim/explore/analysis/analysis.hpp"
#include "texsim/explore/analysis/screen_maps.hpp"
#include "texsim/io/png.hpp"
#include "texsim/io/worker.hpp"

namespace texsim::explore {

// One frame, seen closely.
struct CloseUp {
  uint64_t frame = 0;
  uint64_t weight = 0;  // how busy it is
  io::Image picture;
  ScreenMaps maps;
};

struct Profile {
  std::optional<CloseUp> close_up;
  std::optional<Findings> findings;  // of every frame, or else of the close-up
};

// Analyses one busy frame, which costs little, or every frame.
class Profiler final : public board::WorkSink {
 public:
  struct Options {
    uint64_t first_frame = 0;
    bool every_frame = false;
    std::optional<uint64_t> close_up_frame;
    std::function<void(const Activity&)> on_draw;  // with every_frame
    std::vector<uint64_t> only_frames = {};        // as in board::BoardOptions
    bool threaded = false;                         // the analysis has a thread of its own
  };

  Profiler(config::BoardConfig board, Options options);

  // Comes just before the chunk that ends its frame.
  void see(const io::Image& picture);
  void consume(const board::SharedChunk& chunk) override;
  void warm(const board::SharedChunk& chunk, uint64_t frame) override;

  Profile finish();

 private:
  using Task = std::function<void()>;

  void weigh(const board::Work& work);
  void begin_frame(uint64_t previous_weight);
  void end_frame();
  bool worth_a_close_up(uint64_t previous_weight);
  void study(const board::WorkChunk& chunk);
  void judge_candidate(uint64_t weight);

  config::BoardConfig board_;
  Options options_;
  uint64_t frame_;
  size_t frames_seen_ = 0;
  uint64_t weight_ = 0;
  uint64_t uploaded_ = 0;  // elements, in this frame
  uint64_t heaviest_tried_ = 0;
  bool trying_ = false;  // this frame

  // Only the worker's tasks use these.
  std::unique_ptr<Analysis> analysis_;
  std::optional<CloseUp> candidate_;
  Profile profile_;
  io::Worker<Task> worker_;
};

}  // namespace texsim::explore
