#pragma once

#include <set>
#include <string>
#include <vector>

#include "common_options.hpp"
#include "texsim/explore/sweep/results.hpp"

namespace texsim::cli {

struct Shard {
  uint32_t index = 0;
  uint32_t count = 1;
};

// What `sweep` and `size` share: their options, and running a plan here or on Slurm.
class Study {
 public:
  std::vector<std::string> inputs;
  BoardOptions board;
  std::vector<std::string> axes;
  std::string goal;
  std::string out = "out";
  bool slurm = false;

  void declare(Options& options);

  explore::Question question() const;
  // With every option but the space.
  explore::SweepRequest request() const;
  // For --sample. It reads the inputs, so it comes after the checks of the options.
  void choose_frames(explore::SweepRequest& request) const;
  std::vector<std::string> files_in_use() const;

  // Runs the points that the store lacks. A later plan may repeat an earlier one's points.
  void run(const explore::Plan& plan, const explore::ResultStore& store, Shard shard = {});

 private:
  void forget_unreliable(const explore::Point& point, const std::string& input,
                         const explore::ResultStore& store) const;
  std::vector<std::string> task_arguments(const explore::SweepRequest& request,
                                          uint32_t cores) const;

  FrameOptions frames_;
  StreamOptions stream_;
  std::string minimise_ = "price";
  std::string min_psnr_;
  std::vector<std::string> sbatch_;
  bool fresh_ = false;
  int jobs_ = 0;
  std::set<std::string> planned_;  // the ids of earlier plans
};

bool expectations_held(const explore::SweepResults& results);
void print_failures(const explore::SweepResults& results);

}  // namespace texsim::cli
