#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::explore {

// What can be said of a place without simulating it.
class Sieve {
 public:
  struct Facts {
    std::optional<double> cost;  // without energy; nothing if the place is invalid or barred
    size_t replay = 0;           // equal for places with the same pictures and errors
  };

  Sieve(const SweepRequest& request, Measure measure);

  // The place of the base board, or the nearest.
  size_t start() const { return space_.nearest(bases_.front()); }
  const Facts& facts(size_t place);
  // Empty if the place has a cost.
  std::string reason_against(size_t place) const;

 private:
  const Space& space_;
  Measure measure_;
  std::vector<config::BoardConfig> bases_;  // for each input
  std::map<size_t, Facts> known_;
};

}  // namespace texsim::explore
