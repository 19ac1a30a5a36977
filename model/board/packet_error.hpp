#pragma once

#include <stdexcept>

namespace texsim::board {

// The board refuses a packet. Board turns this into a TLM error response.
class PacketError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* complaint) {
  if (!condition) throw PacketError(complaint);
}

}  // namespace texsim::board
