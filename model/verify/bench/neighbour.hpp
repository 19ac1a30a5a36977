#pragma once

#include <string>
#include <vector>

#include "texsim/cosim/rtl.hpp"
#include "texsim/verify/case/case.hpp"
#include "texsim/verify/random.hpp"

namespace texsim::verify {

// Runs of cycles in which a neighbour of the unit holds back. They depend on the cycle alone.
class Stalls {
 public:
  Stalls(const Conditions& conditions, uint32_t percent, uint64_t stream)
      : random_(conditions.power_on.seed, stream),
        percent_(percent),
        longest_(conditions.longest_stall) {}

  bool now() const { return stalled_; }

  void next_cycle() {
    if (left_ == 0) {
      stalled_ = random_.percent(percent_);
      left_ = random_.from(1, longest_);
    }
    --left_;
  }

 private:
  Random random_;
  uint32_t percent_;
  uint32_t longest_;
  uint32_t left_ = 0;
  bool stalled_ = false;
};

// The receiving end of one of the unit's valid/ready pairs. It holds the unit to the rule that an
// offer stands, unchanged, until it is taken, whatever assertions the RTL has.
class Receiver {
 public:
  struct Port {
    const char* name;
    cosim::Block block;
    const cosim::Pin& valid;
    cosim::Pin& ready;
    std::vector<const cosim::Pin*> data;
  };

  Receiver(Port port, Stalls stalls, bool waits_for_valid)
      : port_(std::move(port)), stalls_(stalls), waits_for_valid_(waits_for_valid) {}

  // Before the cycle settles.
  void drive() {
    stalls_.next_cycle();
    port_.ready.set_flags(!stalls_.now() && (refused_ || !waits_for_valid_) ? 1 : 0);
  }

  // After it has. Returns whether something is taken.
  bool observe() {
    const bool valid = port_.valid.high();
    if (refused_ && (!valid || offer() != refused_offer_)) {
      throw cosim::RtlStopped(port_.block,
                              std::string(port_.name) + " changed before it was taken");
    }
    refused_ = valid && !port_.ready.high();
    if (refused_) refused_offer_ = offer();
    return valid && !refused_;
  }

  bool refused() const { return refused_; }
  void reset() { refused_ = false; }

 private:
  std::vector<uint8_t> offer() const {
    std::vector<uint8_t> bytes;
    for (const cosim::Pin* pin : port_.data) {
      bytes.insert(bytes.end(), pin->bytes().begin(), pin->bytes().end());
    }
    return bytes;
  }

  Port port_;
  Stalls stalls_;
  bool waits_for_valid_;
  bool refused_ = false;
  std::vector<uint8_t> refused_offer_;
};

}  // namespace texsim::verify
