#pragma once

#include <optional>
#include <string>
#include <vector>

#include "texsim/report/compare/stored_result.hpp"

namespace texsim::report {

// Two replays side by side.
struct Comparison {
  struct Section {
    std::string title;
    std::vector<std::vector<std::string>> rows;  // a name, the two values, and the change
  };
  struct PicturePair {
    uint64_t frame = 0;
    std::optional<double> error;  // mean squared; nothing if their sizes differ
  };

  StoredResult first;
  StoredResult second;
  std::string sentence = {};
  std::vector<std::string> warnings = {};
  std::vector<Section> sections = {};
  std::vector<PicturePair> pictures = {};  // of the frames that both saved
};

Comparison compare(StoredResult first, StoredResult second);

// "the same" or "38.2 dB"
std::string likeness(const Comparison::PicturePair& pair);

std::string comparison_text(const Comparison& comparison);
std::string comparison_page(const Comparison& comparison);

}  // namespace texsim::report
