#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "texsim/datapath/layout.hpp"

// What the driver tells the summary and the report about textures.
namespace texsim::driver {

struct AddressRange {
  uint32_t address = 0;
  uint32_t bytes = 0;
};

struct TextureRecord {
  uint32_t id = 0;        // as in StageRegisters::texture_id; never reused
  uint32_t name = 0;      // GL's
  datapath::Extent size;  // of the first level, without its border
  std::string format;
  uint32_t levels = 0;
  uint64_t bytes = 0;
  std::vector<AddressRange> ranges;  // what is on the board now
  bool resident = false;
  bool deleted = false;
};

// Work that the host does, which takes no board time.
struct HostWork {
  uint64_t imaging_pixels = 0;
  uint64_t mipmap_texels = 0;
  uint64_t compressed_texels = 0;
  uint64_t rescaled_texels = 0;
  uint64_t quantised_texels = 0;  // colours made indices
  uint64_t expanded_texels = 0;   // indices made colours
};

// For each way in which the driver changed textures to suit the board, how many it changed.
using TextureNotes = std::map<std::string, uint64_t>;

}  // namespace texsim::driver
