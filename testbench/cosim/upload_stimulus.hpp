#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <vector>

#include "bench.hpp"
#include "texsim/datapath/layout.hpp"
#include "texsim/datapath/upload/convert.hpp"
#include "texsim/ports/upload_encoding.hpp"

// Random uploads, and the host and memory around the upload blocks.
namespace texsim::bench {

using Bytes = std::vector<uint8_t>;
using Word128 = std::array<uint32_t, 4>;

// Every format and type that the RTL converts.
const std::vector<datapath::HostImage>& rtl_images();

// Every storage format that it converts into.
const std::vector<const datapath::StorageFormat*>& rtl_storage();

// A small box of any source that the RTL carries, with random unpack state, inside a random level.
packet::Upload random_upload(Random& random);

// Mostly near [0, 1], with every special value and exponent among the rest.
float random_float(Random& random);

datapath::TransferState random_transfer_state(Random& random);
datapath::PixelMap random_map(Random& random, datapath::MapId id);

// Each row's bytes, as the model addresses them.
std::vector<Bytes> source_rows(const packet::Upload& upload);

// What the model makes of those rows.
Bytes expected_elements(const packet::Upload& upload, const datapath::Transfer& transfer);

// The address of each element of the box, in row order.
std::vector<uint32_t> element_addresses(const packet::Upload& upload, datapath::Tiling tiling);

// The ends_t of element number `index` of the box.
uint8_t ends_of(const packet::Upload& upload, size_t index);

struct Burst {
  uint32_t address;
  uint32_t bytes;
  bool operator==(const Burst&) const = default;
};

// The bursts that docs/timing.md prescribes.
std::vector<Burst> expected_bursts(const packet::Upload& upload, uint32_t burst_bytes);

// Host memory holds a hash of each address.
uint8_t host_byte(uint32_t address);

// Answers a module's bus requests, at a random pace and in random pieces unless `pace` is 100.
class HostBus {
 public:
  uint32_t pace = 100;
  std::vector<Burst> requests;

  template <typename Model>
  void drive(Model& model, Random& random) {
    Word128 data = random.words<4>();
    model.request_ready_i = random.percent(pace);
    model.data_bytes_i = fill(data, random);
    put(model.data_i, data);
  }

  template <typename Model>
  void observe(const Model& model) {
    if (model.request_valid_o == 0 || model.request_ready_i == 0) return;
    requests.push_back({model.request_address_o, model.request_bytes_o});
    pending_.push_back(requests.back());
  }

 private:
  uint32_t fill(Word128& data, Random& random);

  std::deque<Burst> pending_;
};

// A write as the bytes that its strobes select, by address.
using Write = std::map<uint32_t, uint8_t>;

template <typename Model>
Write offered_write(const Model& model) {
  Write write;
  const auto words = get(model.write_data_o);
  for (uint32_t lane = 0; lane < sizeof words; ++lane) {
    if ((model.write_strobes_o >> lane & 1) == 0) continue;
    write[model.write_address_o + lane] = words[lane / 4] >> 8 * (lane % 4);
  }
  return write;
}

// Successive elements in one unit of memory make one write.
std::vector<Write> expected_writes(const std::vector<uint32_t>& addresses, const Bytes& elements,
                                   uint32_t unit_bytes);

}  // namespace texsim::bench
