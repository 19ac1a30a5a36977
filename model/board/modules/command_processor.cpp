#include "texsim/board/modules/command_processor.hpp"

#include "texsim/board/probe.hpp"
#include "texsim/board/validate.hpp"

namespace texsim::board {
namespace {

using packet::Opcode;

// A draw's vertices are charged with their primitives, and a palette once the pipeline is empty.
// The other three are free.
uint32_t charged_words(Opcode opcode, size_t words) {
  switch (opcode) {
    case Opcode::kDraw: return 1 + packet::kWordsIn<packet::Draw>;
    case Opcode::kLoadPalette:
    case Opcode::kMark:
    case Opcode::kSaveMemory:
    case Opcode::kZeroMemory: return 0;
    default: return words;
  }
}

}  // namespace

void CommandProcessor::run(std::span<const uint32_t> words) {
  Packet packet = {packet::opcode_of(words[0]), words.subspan(1), registers_, call_, palettes_};
  if (!fast_forward_.admits(packet)) return;
  if (const uint32_t charged = charged_words(packet.opcode, words.size()); charged != 0) {
    log_.add(CommandWork{charged, call_});
  }
  switch (packet.opcode) {
    case Opcode::kMark: call_ = packet.command<packet::Mark>().call; return;
    case Opcode::kSetRegisters: return set_registers(packet);
    case Opcode::kLoadPalette: return load_palette(packet);
    case Opcode::kDraw:
    case Opcode::kDrawPixels:
    case Opcode::kResetStipple: check_registers(); return to_rasteriser.send(packet);
    case Opcode::kClear:
    case Opcode::kAccumulate:
    case Opcode::kReadPixels:
    case Opcode::kWritePixels:
    case Opcode::kBlit:
    case Opcode::kReadSampleCount:
    case Opcode::kConfigureSurface:
    case Opcode::kEndFrame: settle_probe(); return to_back_end.send(packet);
    case Opcode::kUpload:
    case Opcode::kLoadMemory: settle_probe(); [[fallthrough]];
    case Opcode::kSaveMemory:
    case Opcode::kZeroMemory: return to_dma.send(packet);
    case Opcode::kSetTransfer:
    case Opcode::kLoadPixelMap: return to_converter.send(packet);
  }
  throw PacketError("a packet has an unknown opcode");
}

void CommandProcessor::settle_probe() {
  if (Probe* probe = log_.probe()) probe->settle();
}

void CommandProcessor::set_registers(const Packet& packet) {
  const uint32_t first = packet.command<packet::SetRegisters>().first;
  const std::span values = packet.tail<packet::SetRegisters>();
  require(first + values.size() <= packet::kRegisterCount,
          "a packet writes past the last register");
  std::memcpy(reinterpret_cast<std::byte*>(&registers_) + first * sizeof(uint32_t), values.data(),
              values.size_bytes());
  registers_checked_ = false;
}

void CommandProcessor::load_palette(const Packet& packet) {
  const auto [stage, first] = packet.command<packet::LoadPalette>();
  const std::span colours = packet.tail<packet::LoadPalette>();
  require(stage < palettes_.size() && first + colours.size() <= datapath::kPaletteEntries,
          "a packet names no palette, or writes past the end of one");
  settle_probe();
  log_.add(ReadWork{});
  log_.add(CommandWork{static_cast<uint32_t>(1 + packet.payload.size()), call_,
                       static_cast<uint32_t>(colours.size())});
  std::memcpy(static_cast<void*>(palettes_[stage].data() + first), colours.data(),
              colours.size_bytes());
}

// Registers may pass through any values; they need to make sense only when something is drawn.
void CommandProcessor::check_registers() {
  if (registers_checked_) return;
  validate(registers_);
  registers_checked_ = true;
}

}  // namespace texsim::board
