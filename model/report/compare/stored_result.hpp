#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace texsim::report {

// What a replay left in a folder, whichever release wrote it.
struct StoredResult {
  std::string folder;
  std::string input;
  std::string input_fingerprint;  // empty if it is not known
  std::string board_name;
  bool timed = true;
  bool complete = true;
  uint64_t first_frame = 0;
  uint64_t frames = 0;
  std::map<std::string, std::string> keys;  // as people write them

  // Every number of stats.json by its JSON pointer, such as /cost/price, in the file's order.
  std::vector<std::pair<std::string, double>> numbers;
  std::map<uint64_t, std::string> pictures;  // paths, by frame

  // Null if the file has no such number.
  const double* number(const std::string& pointer) const;
};

// Takes a folder, or the stats.json in it. Throws io::InputError.
StoredResult read_result(const std::string& path);

}  // namespace texsim::report
