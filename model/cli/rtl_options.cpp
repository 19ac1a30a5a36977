#include "rtl_options.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include <filesystem>

#include "texsim/cosim/modelled_only.hpp"
#include "texsim/cosim/parameters.hpp"
#include "texsim/cosim/verilate.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/quote.hpp"
#include "texsim/io/spelling.hpp"
#include "texsim/io/text.hpp"

namespace texsim::cli {

void RtlOptions::declare(Options& options, const char* tolerance_help) {
  options.value("--rtl-folder", "DIR", folder, "Your own copy of the RTL");
  options.value("--tolerance", "PERCENT", tolerance, tolerance_help);
}

std::optional<double> RtlOptions::tolerance_percent() const {
  if (tolerance.empty()) return {};
  std::string_view text = io::trimmed(tolerance);
  if (text.ends_with('%')) text.remove_suffix(1);
  double percent = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), percent);
  if (error == std::errc() && end == text.data() + text.size() && std::isfinite(percent) &&
      percent >= 0)
    return percent;
  throw io::InputError(fmt::format("--tolerance: '{}' is not a percentage such as 2 or 0.5",
                                   io::excerpt(tolerance)));
}

std::string RtlOptions::library(const config::BoardConfig& board, bool waves) const {
  return cosim::verilated_library({folder, cosim::rtl_parameters(board), waves}, [] {
    fmt::print(stderr, "texsim: Verilating the RTL for this board, which is done once\n");
  });
}

std::string RtlOptions::repeated(const BoardOptions& board) const {
  std::string text;
  if (board.board != BoardOptions().board) text += " --board " + io::quote_shell(board.board);
  for (const std::string& setting : board.settings) text += " --set " + io::quote_shell(setting);
  return folder.empty() ? text : text + " --rtl-folder " + io::quote_shell(folder);
}

config::BoardConfig RtlOptions::simplified(config::BoardConfig board) const {
  const bool first_release = !folder.empty() && !std::filesystem::exists(folder + "/sdram");
  const std::vector<std::string> settings = cosim::simplify_preset(board, first_release);
  if (!settings.empty()) {
    fmt::print(stderr, "texsim: warning: the RTL lacks parts of {}, so both sides run with {}\n",
               io::printable(board.name), fmt::join(settings, " "));
  }
  return board;
}

}  // namespace texsim::cli
