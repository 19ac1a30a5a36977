#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

#include "texsim/packet/commands.hpp"

namespace texsim::packet {

using HostBytes = std::shared_ptr<std::vector<uint8_t>>;

struct HostRegion {
  uint32_t address = 0;
  HostBytes bytes;
};

// Whole packets, and the host memory that they name.
struct CommandBuffer {
  std::vector<uint32_t> words;
  std::vector<HostRegion> regions;  // by rising address
};

// The driver's way to a board. Buffers run in order, perhaps after submit has returned.
class BoardLink {
 public:
  virtual ~BoardLink() = default;
  virtual void submit(CommandBuffer buffer) = 0;
  // Returns when the board has run every buffer, so that what it wrote to host memory is there.
  virtual void finish() = 0;
};

template <class Command>
inline constexpr uint32_t kWordsIn = sizeof(Command) / sizeof(uint32_t);

template <class Command>
void append_packet(std::vector<uint32_t>& words, Opcode opcode, const Command& command,
                   std::span<const uint32_t> tail = {}) {
  static_assert(std::is_trivially_copyable_v<Command> && sizeof(Command) % sizeof(uint32_t) == 0);
  words.push_back(header(opcode, kWordsIn<Command> + tail.size()));
  words.resize(words.size() + kWordsIn<Command>);
  std::memcpy(&*(words.end() - kWordsIn<Command>), &command, sizeof(Command));
  words.insert(words.end(), tail.begin(), tail.end());
}

template <class Command>
void append_packet(std::vector<uint32_t>& words, const Command& command,
                   std::span<const uint32_t> tail = {}) {
  append_packet(words, Command::kOpcode, command, tail);
}

}  // namespace texsim::packet
