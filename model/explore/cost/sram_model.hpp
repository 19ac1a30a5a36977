#pragma once

#include <cstdint>

// The area and energy of on-chip SRAM. The constants are fitted to CACTI 3.0's caches of 2K, 8K and
// 32K at 350 nm, and .ci/checks/cacti holds the model against its other sizes and processes.
namespace texsim::explore {

struct Sram {
  double bits = 0;
  double columns = 0;  // bits that are sensed at once
  uint32_t ports = 1;
  uint32_t banks = 1;
};

// A square array with a read port and a write port, as behind a FIFO.
Sram queue_sram(double bits);

// Areas and switching energies both go with the square of the feature size. This is 1 at 350 nm.
double shrink(uint32_t process_nm);

double area_mm2(const Sram& sram, uint32_t process_nm);

// Of one read of 64 bits from one bank, with `ways` tags compared.
double read_nanojoules(const Sram& sram, uint32_t ways, uint32_t process_nm);

}  // namespace texsim::explore
