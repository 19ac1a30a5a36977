#pragma once

#include <cstddef>
#include <cstdint>

// What the command and a Verilated texture_unit, built as a shared object, know of each other.

// clang-format off
#define TEXSIM_PINS(PIN)                                                                         \
  PIN(rst_ni) PIN(t_rcd_i) PIN(t_rp_i) PIN(refresh_cycles_i) PIN(refresh_interval_i)             \
  PIN(fragment_valid_i) PIN(fragment_ready_o) PIN(requests_i)                                    \
  PIN(lod_i) PIN(geometry_i) PIN(shading_i) PIN(level_addresses_i)                               \
  PIN(texels_valid_o) PIN(texels_ready_i) PIN(texels_o)                                          \
  PIN(upload_valid_i) PIN(upload_ready_o) PIN(source_i) PIN(target_i) PIN(storage_i)             \
  PIN(transfer_i) PIN(map_valid_i) PIN(map_ready_o) PIN(map_i) PIN(uploading_o)                  \
  PIN(bus_valid_o) PIN(bus_ready_i) PIN(bus_address_o) PIN(bus_bytes_o)                          \
  PIN(bus_data_bytes_i) PIN(bus_data_i)                                                          \
  PIN(dram_refresh_o) PIN(dram_precharge_o) PIN(dram_activate_o) PIN(dram_read_o)                \
  PIN(dram_write_o) PIN(dram_address_o) PIN(dram_lanes_o) PIN(dram_data_o) PIN(dram_strobes_o)   \
  PIN(dram_id_o) PIN(dram_id_i) PIN(dram_data_i)                                                 \
  PIN(pixel_taken_o) PIN(pixel_o) PIN(element_taken_o) PIN(element_address_o) PIN(element_o)     \
  PIN(footprint_taken_o) PIN(footprint_addresses_o) PIN(footprint_blend_o)                       \
  PIN(missed_o) PIN(missed_address_o) PIN(elements_taken_o) PIN(elements_o)

// The first release's RTL lacks these.
#define TEXSIM_LATER_PINS(PIN)                                                                   \
  PIN(test_enable_i) PIN(caches_i) PIN(memory_clk_i) PIN(sdram_timing_i) PIN(sdram_awake_o)      \
  PIN(sdram_command_no) PIN(sdram_bank_o) PIN(sdram_address_o)                                   \
  PIN(port_valid_i) PIN(port_ready_o) PIN(port_address_i) PIN(port_bytes_i)                      \
  PIN(host_write_valid_o) PIN(host_write_ready_i) PIN(host_write_address_o)                      \
  PIN(host_write_data_o) PIN(host_write_strobes_o)                                               \
  PIN(port_moves_o) PIN(port_ends_o) PIN(port_data_i) PIN(port_strobes_i)                       \
  PIN(volumes_i) PIN(palette_valid_i) PIN(palette_i) PIN(last_probes_i) PIN(probe_steps_i)
// clang-format on

extern "C" {

struct TexsimShim {
  // Every register and input starts as zeros (0), ones (1) or random bits (2) from the seed.
  void* (*create)(int start, int seed);
  void (*destroy)(void* top);
  // The little-endian storage of a port, or null if there is none.
  void* (*pin)(void* top, const char* name, size_t* bytes);
  // Sets clk_i and evaluates. Returns null, or what stopped the simulation.
  const char* (*set_clock)(void* top, int level);
  // Assertions are off until this is called, as they mean nothing before a reset.
  void (*check_assertions)(void* top);
  // Null in a build without waves. Closing the file is left to destroy().
  void (*open_waves)(void* top, const char* path);
  void (*dump_waves)(void* top, uint64_t time);
};

const TexsimShim* texsim_shim();

// Takes the place of printf in Verilator's library.
int texsim_print(const char* format, ...);
}
