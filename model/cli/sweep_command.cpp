#include <fmt/format.h>

#include "command.hpp"
#include "study.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/report/sweep/sweep_outputs.hpp"

namespace texsim::cli {
namespace {

Shard parse_shard(const std::string& text) {
  Shard shard;
  if (text.empty()) return shard;
  const std::vector<std::string> parts = io::split(text, '/');
  if (parts.size() != 2 || !io::read_whole_number(parts[0], shard.index) ||
      !io::read_whole_number(parts[1], shard.count) || shard.index >= shard.count) {
    throw io::InputError(
        fmt::format("--shard: '{}' is not K/N with K from 0 to N-1", io::excerpt(text)));
  }
  return shard;
}

std::vector<size_t> parse_places(const std::string& text, const explore::Space& space) {
  std::vector<size_t> places;
  for (const std::string& item : io::split(text, ',')) {
    const double place = parse_decimal("--points", item, 0, static_cast<double>(space.size() - 1));
    places.push_back(static_cast<size_t>(place));
  }
  return places;
}

class SweepCommand final : public Command {
 public:
  void declare(Options& options) override {
    study_.goal = "60fps";
    study_.declare(options);
    options.flag("--quick", quick_, "Only LRU misses, for every size and ways from one pass");
    options.value("--shard", "K/N", shard_,
                  "Run only this share of the points, and write no report");
    options.value("--points", "N,N..", places_, "Run only these points, counted from 0");
  }

  int run() override {
    const explore::Question question = study_.question();
    const Shard shard = parse_shard(shard_);
    explore::SweepRequest wanted = request();
    report::ReusedFolder folder(output_folder(study_.out), study_.files_in_use());
    study_.choose_frames(wanted);
    const explore::Plan plan(std::move(wanted));
    const explore::ResultStore store(study_.out + "/points");
    folder.set_results_aside();
    study_.run(plan, store, shard);
    if (!shard_.empty()) return kDone;

    const explore::SweepResults results = explore::gather(plan, store, question);
    print_failures(results);
    fmt::print("{}", report::write_sweep(results, study_.out));
    if (results.rows.empty()) return kBadInput;
    folder.delete_previous_results();
    return results.failures.empty() && expectations_held(results) ? kDone : kCheckFailed;
  }

 private:
  explore::SweepRequest request() const {
    if (study_.axes.empty() && !quick_) {
      throw io::InputError("sweep needs --vary, as in --vary cache.size=1K..64K, or --quick");
    }
    if (study_.slurm && !shard_.empty()) throw io::InputError("--slurm chooses the shards itself");
    const std::vector<std::string> usual_curves{"cache.size=1K..256K", "cache.ways=1..8"};
    explore::SweepRequest request = study_.request();
    request.space =
        explore::Space(study_.axes.empty() ? usual_curves : study_.axes,
                       places_.empty() ? explore::kMaxPoints : explore::kMaxSearchedPoints);
    if (!places_.empty()) request.places = parse_places(places_, request.space);
    request.quick = quick_;
    return request;
  }

  Study study_;
  std::string shard_;
  std::string places_;
  bool quick_ = false;
};

const Registration<SweepCommand> kSweep("sweep", "Vary board keys, and run every combination");

}  // namespace
}  // namespace texsim::cli
