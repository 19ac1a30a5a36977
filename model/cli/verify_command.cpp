#include <fmt/format.h>

#include <climits>

#include "command.hpp"
#include "progress_bar.hpp"
#include "rtl_options.hpp"
#include "texsim/cosim/parameters.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/verify/case/case_text.hpp"
#include "texsim/verify/results/results.hpp"

namespace texsim::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Options& options) override {
    board_.declare(options);
    rtl_.declare(options,
                 "How far the cycles of a phase may differ from the model's; 2 by default");
    options.number("--seed", 0, INT_MAX, seed_, "Chooses the random work; 1 by default");
    options.number("--rounds", 1, INT_MAX, rounds_, "Run this many rounds, whatever the coverage");
    options.value("--case", "FILE", case_file_, "Run only this case, such as a shrunk failure");
    options.flag("--strict", strict_, "Do not waive the first release's known fault at power-on");
    options.value("--out", "DIR", out_, "Where the results and a failure's files go");
  }

  int run() override {
    report::ReusedFolder folder(output_folder(out_), {case_file_, board_.board});
    verify::Verification::Settings settings;
    settings.seed = seed_;
    settings.rounds = rounds_;
    settings.strict = strict_;
    settings.tolerance_percent = rtl_.tolerance_percent().value_or(settings.tolerance_percent);
    const config::BoardConfig board = rtl_.simplified(board_.load());
    verify::Case given;
    if (!case_file_.empty())
      given = verify::parse_case(io::read_text(case_file_), case_file_, board);
    // A board that the RTL cannot be is refused before anything is written.
    const config::BoardConfig built = board_of(given, board);
    cosim::rtl_parameters(built);
    io::make_directories(out_);
    folder.set_results_aside();

    // One build with waves serves throughout, so a failure repeats in them bit for bit.
    verify::Verification verification({built, rtl_.library(built, true)}, settings);
    if (case_file_.empty()) {
      ProgressBar bar;
      verification.run(
          [&](double fraction, const std::string& status) { bar.show(fraction, status); });
      verification.shrink_failure();
    } else {
      verification.run_only(given, case_file_);
    }

    const verify::Results results = {
        verification, rtl_.folder,
        write_evidence(verification, out_, rtl_.repeated(board_), case_file_)};
    io::write_file(out_ + "/verify.json", results.json());
    io::write_file(out_ + "/verify.html", results.html());
    io::write_file(out_ + "/junit.xml", results.junit());
    folder.delete_previous_results();
    fmt::print("{}report: {}/verify.html\n", results.terminal(), io::printable(out_));
    return verification.failure() ? kCheckFailed : kDone;
  }

 private:
  BoardOptions board_;
  RtlOptions rtl_;
  int seed_ = 1;
  int rounds_ = 0;
  bool strict_ = false;
  std::string case_file_;
  std::string out_ = "out";
};

const Registration<VerifyCommand> kVerify(
    "verify", "Look for bugs in the RTL with random work, and shrink the first");

}  // namespace
}  // namespace texsim::cli
