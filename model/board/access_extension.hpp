#pragma once

#include <cstdint>
#include <tlm>

namespace texsim::board {

// The first five use board memory. An upload also reads host memory, which the last three use.
enum class Requester : uint8_t {
  kTexture,
  kUpload,
  kColour,
  kDepth,
  kDisplay,
  kImage,
  kReadBack,
  kEviction,
};

// Comes with each transaction that the board sends to a memory. A target may ignore it.
struct AccessExtension final : tlm::tlm_extension<AccessExtension> {
  Requester requester = Requester::kTexture;
  uint32_t tmu = 0;  // of a texture read
  // The whole request, which may go out as several transactions, in order of address.
  uint64_t request_address = 0;
  uint32_t request_bytes = 0;

  tlm::tlm_extension_base* clone() const override { return new AccessExtension(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const AccessExtension&>(other);
  }
};

}  // namespace texsim::board
