#pragma once

#include <array>
#include <vector>

#include "texsim/verify/bench/reference.hpp"
#include "texsim/verify/plan/coverage.hpp"
#include "texsim/verify/plan/sample_points.hpp"
#include "texsim/verify/plan/upload_points.hpp"

namespace texsim::verify {

enum class Activity { kIdle, kSampling, kUploading };

// The coverage plan of a board. Its own points are about caches, memory and handshakes, and most
// are read off the RTL's ports, so they count what happened and not what was intended.
class Plan {
 public:
  Plan(const config::BoardConfig& board, ports::Sampling sampling);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  const Coverage& coverage() const { return coverage_; }

  void powered_on(const Conditions& conditions);
  void sampled(Reference& reference, const board::FragmentBatch& batch);
  void uploaded(const cosim::UploadJob& job);
  // A cycle has settled.
  void clocked(const cosim::Pins& pins, Activity activity);
  void was_reset(Activity activity);

 private:
  struct Tmu {
    uint32_t misses = 0;  // of the footprint at its tags
    // The line of its latest lookup, which its cache must hold, and such lines once overwritten.
    std::vector<uint32_t> held;
    std::vector<uint32_t> overwritten;
  };

  void looked_up(uint32_t tmu, const datapath::Footprint& footprint);
  void watch_offers(const cosim::Pins& pins, Activity activity);

  config::BoardConfig board_;
  Coverage coverage_;
  UploadPoints uploads_;
  SamplePoints samples_;
  Point& misses_;
  Point& address_bits_;
  Point& overwritten_;
  Point& commands_;
  Point& enabled_;
  Point& offers_;
  Point& contests_;
  Point& stalls_;
  Point& power_on_;
  Point& resets_;
  Point& probes_;
  std::array<Tmu, kMaxTmus> tmus_;
};

}  // namespace texsim::verify
