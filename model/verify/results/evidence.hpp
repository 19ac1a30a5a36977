#pragma once

#include <string>

#include "texsim/verify/verification.hpp"

namespace texsim::verify {

// The files that show a failure, and the shell commands that run it again. Each is empty if there
// is none.
struct Evidence {
  std::string case_file;
  std::string script_file;
  std::string waves_file;
  std::string case_command;
  std::string script_command;
};

// Removes an earlier run's files from the folder, except `keep`, and writes this one's. `options`
// are those that choose the board and the RTL, quoted for a shell.
Evidence write_evidence(const Verification& verification, const std::string& folder,
                        const std::string& options, const std::string& keep);

}  // namespace texsim::verify
