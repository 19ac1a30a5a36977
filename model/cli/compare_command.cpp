#include <fmt/core.h>

#include <filesystem>

#include "command.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/compare/comparison.hpp"
#include "texsim/report/reused_folder.hpp"

namespace texsim::cli {
namespace {

class CompareCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("FIRST", first_, "The folder of a replay");
    options.argument("SECOND", second_, "The folder of another");
    options.value("--out", "DIR", out_, "Write a report with charts and pictures here");
  }

  int run() override {
    const report::Comparison both =
        report::compare(report::read_result(first_), report::read_result(second_));
    if (!out_.empty()) write_report(both);
    for (const std::string& warning : both.warnings) {
      fmt::print(stderr, "texsim: warning: {}\n", io::printable(warning));
    }
    fmt::print("{}", report::comparison_text(both));
    if (!out_.empty()) fmt::print("Wrote {}/report.html\n", io::printable(out_));
    return kDone;
  }

 private:
  void write_report(const report::Comparison& both) const {
    for (const std::string& compared : {both.first.folder, both.second.folder}) {
      if (std::error_code absent; std::filesystem::equivalent(compared, out_, absent)) {
        throw io::InputError(fmt::format("--out: {} holds one of the results", out_));
      }
    }
    io::make_directories(out_);
    report::ReusedFolder folder(out_, {});
    folder.set_results_aside();
    io::write_file(out_ + "/report.html", report::comparison_page(both));
    folder.delete_previous_results();
  }

  std::string first_;
  std::string second_;
  std::string out_;
};

const Registration<CompareCommand> kCompare("compare",
                                            "Set the results of two replays side by side");

}  // namespace
}  // namespace texsim::cli
