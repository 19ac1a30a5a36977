#pragma once

#include <optional>

#include "texsim/cosim/host_reads.hpp"
#include "texsim/cosim/sample_ports.hpp"
#include "texsim/cosim/upload_scoreboard.hpp"
#include "texsim/verify/bench/neighbour.hpp"
#include "texsim/verify/bench/reference.hpp"
#include "texsim/verify/plan/plan.hpp"

namespace texsim::verify {

// Thrown once the findings hold a mismatch, after which nothing more can be trusted.
struct Mismatched {};

// All that surrounds the RTL, a cycle at a time: it keeps offers on the ports until they are taken,
// answers the bus, takes texels, and feeds the scoreboards. Nothing here drains the unit for an
// upload or holds fragments back from one, as that is the RTL's own job.
class Rig {
 public:
  Rig(cosim::Harness& harness, Reference& reference, const Conditions& conditions, Plan* plan);

  // Each offer needs its port to be free, and takes no time.
  std::span<const cosim::Group> expect(const board::FragmentBatch& batch);
  void offer_fragments(const board::FragmentBatch& batch, const cosim::Group& group);
  void offer_map_entry(uint64_t entry);
  void offer_upload(cosim::UploadJob job);

  bool fragment_offered() const { return pins_.fragment_valid_i.high(); }
  bool map_offered() const { return pins_.map_valid_i.high(); }
  bool upload_offered() const { return pins_.upload_valid_i.high(); }
  bool anything_offered() const { return fragment_offered() || map_offered() || upload_offered(); }
  bool uploading() const { return upload_.has_value(); }
  bool idle() const { return !anything_offered() && !uploading() && in_flight_ == 0; }
  bool palettes_loaded() { return samples_.palettes().loaded(); }
  bool rasteriser_stalled() const { return rasteriser_.now(); }

  // One cycle. Throws cosim::RtlStopped or Mismatched.
  void tick();
  void reset();

 private:
  void ask_for_framebuffer();
  void observe_texels();
  void observe_upload(cosim::UploadScoreboard& scoreboard, bool bus_asks);
  void take_offers(bool fragment, bool map, bool upload);
  void check_turn(const char* what, bool other_has_priority) const;
  void withdraw(cosim::Pin& valid, std::initializer_list<cosim::Pin*> data);
  cosim::Block stuck_block() const;
  Activity activity() const;

  cosim::Harness& harness_;
  cosim::Rtl& rtl_;
  cosim::Pins& pins_;
  Reference& reference_;
  const Conditions& conditions_;
  Plan* plan_;

  Random random_;
  Random framebuffer_;
  Stalls rasteriser_;
  Stalls bus_data_;
  Receiver texels_;
  Receiver bus_;
  cosim::HostReads reads_;

  cosim::SamplePorts samples_;
  cosim::SamplePorts::Deal deal_;
  uint64_t in_flight_ = 0;
  cosim::UploadJob offered_job_;
  uint32_t offered_step_ = 0;
  cosim::UploadJob job_;
  uint32_t job_step_ = 0;
  std::optional<cosim::UploadScoreboard> upload_;
};

}  // namespace texsim::verify
