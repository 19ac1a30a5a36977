#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <vector>

#include "bench.hpp"
#include "texsim/ports/sampler_encoding.hpp"

// Random textures and samples, and the memory that they lie in.
namespace texsim::bench {

// 64 KiB of random bytes, which repeat at higher addresses.
class RandomMemory final : public datapath::ElementReader {
 public:
  static constexpr uint32_t kBytes = 64 << 10;
  std::vector<uint8_t> bytes;

  explicit RandomMemory(Random& random);

  const uint8_t* element(uint32_t address, uint32_t /*bytes*/) override {
    return &bytes[address % kBytes];
  }
  ports::Element piece(uint32_t address) const;
};

// Any texture that the RTL filters, with sides up to `longest` and levels below `last_address`.
// It is 3D if `volume` is set.
datapath::Sampler random_sampler(Random& random, uint32_t longest, uint32_t last_address,
                                 bool volume = false);

// Often on or beside an edge of a texel or of the texture, and a threshold of the level of detail.
datapath::SampleRequest random_request(Random& random, const datapath::Sampler& sampler);

// Sets a port of any width from the start of a value.
template <typename Port, typename Value>
void drive(Port& port, const Value& value) {
  std::memcpy(static_cast<void*>(&port), &value, std::min(sizeof port, sizeof value));
}

// The port as an array of Value.
template <typename Value, typename Port>
Value read(const Port& port, size_t index = 0) {
  Value value = {};
  const size_t first = index * sizeof value;
  std::memcpy(static_cast<void*>(&value), reinterpret_cast<const uint8_t*>(&port) + first,
              std::min(sizeof value, sizeof port - first));
  return value;
}

template <typename Model>
void drive_samplers(Model& model, const ports::SamplerBits& bits) {
  drive(model.lod_i, bits.lod);
  drive(model.geometry_i, bits.geometry);
  drive(model.shading_i, bits.shading);
  drive(model.level_addresses_i, bits.addresses);
}

// One sampler's shading_t. A null sampler is a TMU that is not enabled.
using Shading = std::array<uint32_t, 3>;
Shading shading_of(const datapath::Sampler* sampler);

// The cycles in which a receiver at this pace is willing.
inline uint8_t willing(Random& random, uint32_t pace) { return random.percent(pace) ? 1 : 0; }

}  // namespace texsim::bench
