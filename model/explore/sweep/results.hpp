#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "texsim/explore/sweep/result_store.hpp"

namespace texsim::explore {

struct Row {
  const Point* point = nullptr;
  Outcome outcome;
  // Mean squared error of the 8-bit channels, against the input's first point that ran.
  std::optional<double> picture_error;

  double frame_ms() const;
};

// A place in the space, judged by its worst input.
struct Design {
  size_t place = 0;
  uint64_t sram_bits = 0;
  uint32_t memory_bytes = 0;
  double frame_ms = 0;
  bool pareto = false;  // no other is as cheap in both ways and as fast, and better in one
};

struct SweepResults {
  const SweepRequest* request = nullptr;
  std::vector<Row> rows;
  std::vector<Row> failures;
  // The places at which every input has timed frames, cheapest first: by memory, then by SRAM.
  std::vector<Design> designs;

  const Design* cheapest_within(double frame_ms) const;
  const Design* fastest() const;
  const Design* design_at(size_t place) const;
};

SweepResults gather(const Plan& plan, const ResultStore& store);

// Sorts the designs and marks the Pareto front.
void rank(std::vector<Design>& designs);

// "60", "60fps" or "16.7ms", as milliseconds a frame. Throws io::InputError.
double parse_goal(std::string_view text);

}  // namespace texsim::explore
