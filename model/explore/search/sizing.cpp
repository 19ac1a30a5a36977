#include "texsim/explore/search/sizing.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "texsim/config/values.hpp"
#include "texsim/explore/search/search.hpp"
#include "texsim/io/error.hpp"

namespace texsim::explore {
namespace {

// What can be said of a place before it is simulated.
class Screening {
 public:
  Screening(const SweepRequest& request, const Question& question)
      : space_(request.space), measure_(question.minimise) {
    for (size_t input = 0; input < request.inputs.size(); ++input) {
      bases_.push_back(base_board(request, input));
    }
  }

  size_t start() const { return space_.nearest(bases_.front()); }

  std::string reason_against(size_t place) const {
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

  std::optional<double> known_cost(size_t place) {
    auto found = places_.find(place);
    if (found == places_.end()) found = places_.emplace(place, screen(place)).first;
    return spoilt_.contains(found->second.pictures) ? std::nullopt : found->second.cost;
  }

  // Rules out every place that the same replay serves, as it has the same pictures and errors.
  void rule_out_replay_of(size_t place) { spoilt_.insert(screen(place).pictures); }

 private:
  struct Screened {
    std::optional<double> cost;
    size_t pictures = 0;
  };

  Screened screen(size_t place) const {
    if (!reason_against(place).empty()) return {};
    double cost = 0;
    std::string signature;
    for (const config::BoardConfig& base : bases_) {
      const config::BoardConfig board = space_.board(base, place);
      cost = std::max(cost, cost_of(board).of(measure_));
      signature += work_signature(board);
    }
    return {cost, std::hash<std::string>{}(signature)};
  }

  const Space& space_;
  Measure measure_;
  std::vector<config::BoardConfig> bases_;
  std::map<size_t, Screened> places_;
  std::set<size_t> spoilt_;
};

}  // namespace

std::unique_ptr<Plan> search_space(SweepRequest request, const Question& question,
                                   const ResultStore& store,
                                   const std::function<void(const Plan&)>& run) {
  Screening screening(request, question);
  std::optional<size_t> answer;
  Search search(request.space, {question.goal.frame_ms, screening.start(),
                                [&](size_t place) { return screening.known_cost(place); },
                                [&] { return answer; }});
  Trials trials;
  std::unique_ptr<Plan> plan;
  for (std::vector<size_t> round; !(round = search.next_round(trials)).empty();) {
    request.places.insert(request.places.end(), round.begin(), round.end());
    plan = std::make_unique<Plan>(request);
    run(*plan);
    const SweepResults results = gather(*plan, store, question);
    for (const size_t place : round) trials[place] = {};
    for (const Design& design : results.designs) {
      trials[design.place] = {design.frame_ms, design.cost, design.barred.empty()};
      if (design.spoils_pictures) screening.rule_out_replay_of(design.place);
    }
    for (const Row& row : results.failures) {
      if (!row.outcome.was_lost()) screening.rule_out_replay_of(row.point->place);
    }
    const Design* best = results.recommended() ? results.recommended() : results.fastest();
    if (best != nullptr) answer = best->place;
  }
  if (plan) return plan;
  throw io::InputError("no point of this space can be built; at " +
                       request.space.label(screening.start()) + ", " +
                       screening.reason_against(screening.start()));
}

}  // namespace texsim::explore
