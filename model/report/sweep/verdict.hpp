#pragma once

#include <string>
#include <vector>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::report {

// What a sweep recommends.
struct Verdict {
  std::string sentence;
  size_t place = 0;  // of the point that the sentence recommends
  double goal_ms = 0;
};

Verdict verdict_of(const explore::SweepResults& results, double goal_ms);

// "83.2 kbit of SRAM and 32 MiB of memory"
std::string cost_of(const explore::Design& design);
std::string bits(double count);

// Each distinct caveat of the points that ran, with its input, and each distinct failure.
std::vector<std::string> caveat_lines(const explore::SweepResults& results);
std::vector<std::string> failure_lines(const explore::SweepResults& results);

// Peak signal-to-noise ratio in decibels; infinite for equal pictures.
double psnr(double mean_squared_error);

}  // namespace texsim::report
