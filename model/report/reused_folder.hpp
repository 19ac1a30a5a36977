#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace texsim::report {

// Keeps an earlier run's results from passing for those of this one. They move to the subfolder
// previous-results, and are deleted once this run has its own. A file counts as a result by its
// name and its contents together, so nobody else's is touched.
class ReusedFolder {
 public:
  // The files `in_use` are this run's inputs, and stay.
  ReusedFolder(std::string folder, std::vector<std::string> in_use);
  // Sets the results aside if the run failed before it did so.
  ~ReusedFolder();
  ReusedFolder(const ReusedFolder&) = delete;
  ReusedFolder& operator=(const ReusedFolder&) = delete;

  // Call it once the inputs are read, and before anything is written. Throws io::OutputError.
  void set_results_aside();
  void delete_previous_results() const;

 private:
  std::vector<std::string> results_in(const std::string& folder) const;

  std::string folder_;
  std::vector<std::string> in_use_;
  bool set_aside_ = false;
};

// A board file under a comment that seals it. Once it is edited, it is no longer a result.
std::string sealed_board_file(std::string_view toml);

}  // namespace texsim::report
