#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "texsim/config/board_config.hpp"

namespace texsim::ports {

// What a single-data-rate SDRAM's data sheet demands. Times are in nanoseconds.
struct SdramSheet {
  double clock = 10;
  double power_up = 100'000;  // the pause before the first command
  double t_rcd = 0;
  double t_rp = 0;
  double t_ras = 0;
  double t_ras_max = 0;  // 0 for none
  double t_rc = 0;
  double t_rrd = 0;
  double t_wr = 0;
  double t_rfc = 0;
  double turnaround = 0;        // with no driver, from a read's data to a write's
  double refresh_interval = 0;  // 0 for none
  double refresh_delay = 0;     // how late each may be
  uint32_t cas = 2;             // in clocks
};

// The slowest part that a board's keys describe: each time is its whole number of clocks.
SdramSheet sheet_of(const config::BoardConfig& board);

struct SdramPins {
  uint32_t command = 7;  // RAS#, CAS# and WE#
  uint32_t bank = 0;
  uint32_t address = 0;
};

// The protocol of one SDRAM, with no storage. It follows the pins, and accepts nothing that the
// data sheet forbids. It shares no code with the controller or the timing model.
class Sdram {
 public:
  struct Beat {
    bool writes = false;
    uint32_t address = 0;  // of the board's memory
  };

  // `memory` gives the shape alone: the banks, pages, width, burst and mapping.
  Sdram(const config::BoardConfig::Memory& memory, const SdramSheet& sheet);

  // One rise of the clock. Returns the beat that it reads or writes. Throws DramViolation.
  std::optional<Beat> clock(const SdramPins& pins);

 private:
  static constexpr double kLongAgo = -1e18;
  struct Bank {
    std::optional<uint32_t> row;
    double activated = kLongAgo;
    double precharged = kLongAgo;
    double written = kLongAgo;
  };

  bool since(double event, double time) const;
  void obey(const SdramPins& pins);
  void activate(Bank& bank, uint32_t row);
  void precharge(Bank& bank);
  void access(const SdramPins& pins, bool writes);
  void refresh();
  void set_mode(const SdramPins& pins);
  void insist_idle() const;
  uint32_t page_of(uint32_t bank, uint32_t row) const;

  config::BoardConfig::Memory memory_;
  SdramSheet sheet_;
  std::vector<Bank> banks_;
  uint64_t clocks_ = 0;
  double now_ = 0;

  bool precharged_all_ = false;
  uint32_t refreshes_ = 0;
  std::optional<double> mode_set_;
  double refreshed_ = kLongAgo;
  double refresh_due_ = 0;
  double activated_ = kLongAgo;
  double read_data_ends_ = kLongAgo;

  Beat burst_;  // its next beat
  Bank* burst_bank_ = nullptr;
  uint32_t beats_left_ = 0;
};

}  // namespace texsim::ports
