#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "study.hpp"
#include "texsim/explore/search/sizing.hpp"
#include "texsim/io/error.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/report/sweep/sweep_outputs.hpp"

namespace texsim::cli {
namespace {

class SizeCommand final : public Command {
 public:
  void declare(Options& options) override {
    study_.board.board = "unified";
    study_.declare(options);
  }

  int run() override {
    if (study_.goal.empty()) throw io::InputError("size needs a goal, as in --goal 60fps");
    const explore::Question question = study_.question();
    explore::SweepRequest request = study_.request();
    report::ReusedFolder folder(output_folder(study_.out), study_.files_in_use());
    if (study_.axes.empty()) study_.axes = explore::usual_axes(request, question);
    request.space = explore::Space(study_.axes, explore::kMaxSearchedPoints);
    study_.choose_frames(request);
    const explore::ResultStore store(study_.out + "/points");
    folder.set_results_aside();
    const explore::Sizing sizing = explore::search_space(
        request, question, store, [&](const explore::Plan& round) { study_.run(round, store); });

    // A board that cannot draw the input is a finding of the search, unless none can.
    explore::SweepResults results = explore::gather(*sizing.plan, store, question);
    results.notes.insert(results.notes.end(), sizing.notes.begin(), sizing.notes.end());
    const bool lost = std::any_of(results.failures.begin(), results.failures.end(),
                                  [](const explore::Row& row) { return row.outcome.was_lost(); });
    if (lost || results.designs.empty()) print_failures(results);
    fmt::print("{}", report::write_sizing(results, study_.out));
    if (results.designs.empty()) return kBadInput;
    folder.delete_previous_results();
    return !lost && expectations_held(results) ? kDone : kCheckFailed;
  }

 private:
  Study study_;
};

const Registration<SizeCommand> kSize("size",
                                      "Find the cheapest buildable board that meets a goal");

}  // namespace
}  // namespace texsim::cli
