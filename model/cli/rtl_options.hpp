#pragma once

#include <optional>
#include <string>

#include "command.hpp"
#include "common_options.hpp"

namespace texsim::cli {

// --rtl-folder and --tolerance, which cosim and verify share.
struct RtlOptions {
  std::string folder;
  std::string tolerance;

  void declare(Options& options, const char* tolerance_help);
  std::optional<double> tolerance_percent() const;

  // A preset without the parts that the RTL lacks, with a warning. Any other board stays as it is.
  config::BoardConfig simplified(config::BoardConfig board) const;
  // Verilates the RTL for the board, unless that has been done.
  std::string library(const config::BoardConfig& board, bool waves) const;
  // The options that choose this board and RTL again, each after a space and quoted for a shell.
  std::string repeated(const BoardOptions& board) const;
};

}  // namespace texsim::cli
