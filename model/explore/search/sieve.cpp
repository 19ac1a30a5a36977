#include "texsim/explore/search/sieve.hpp"

#include <algorithm>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"

namespace texsim::explore {

Sieve::Sieve(const SweepRequest& request, Measure measure)
    : space_(request.space), measure_(measure) {
  for (size_t input = 0; input < request.inputs.size(); ++input) {
    bases_.push_back(base_board(request, input));
  }
}

const Sieve::Facts& Sieve::facts(size_t place) {
  const auto [entry, is_new] = known_.try_emplace(place);
  if (!is_new || !reason_against(place).empty()) return entry->second;
  double cost = 0;
  std::string signature;
  for (const config::BoardConfig& base : bases_) {
    const config::BoardConfig board = space_.board(base, place);
    cost = std::max(cost, cost_of(board).of(measure_));
    signature += work_signature(board);
  }
  return entry->second = {cost, std::hash<std::string>{}(signature)};
}

std::string Sieve::reason_against(size_t place) const {
  for (const config::BoardConfig& base : bases_) {
    const config::BoardConfig board = space_.board(base, place);
    try {
      config::validate(board);
    } catch (const io::InputError& error) {
      return error.what();
    }
    if (std::string reason = reason_barred(space_, board); !reason.empty()) return reason;
  }
  return {};
}

}  // namespace texsim::explore
