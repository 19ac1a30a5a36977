#include "texsim/board/modules/memory_client.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace texsim::board {
namespace {

[[noreturn]] void refuse(uint32_t address) {
  throw PacketError(fmt::format(
      "texture memory refused an access at {:#x}, both by DMI and by debug transport", address));
}

template <size_t kBytes>
void scatter_directly(std::span<const uint32_t> addresses, const uint8_t* elements,
                      uint8_t* memory) {
  for (const uint32_t address : addresses) {
    std::memcpy(memory + address, elements, kBytes);
    elements += kBytes;
  }
}

}  // namespace

MemoryClient::MemoryClient() {
  socket.register_invalidate_direct_mem_ptr(this, &MemoryClient::forget_regions);
}

const uint8_t* MemoryClient::element(uint32_t address, uint32_t bytes) {
  if (size_t{address} + bytes <= window().size()) return &window()[address];
  const uint32_t number = address / kLineBytes;
  const uint32_t offset = address % kLineBytes;
  // Rows and levels lie a power of two apart, so the upper bits must count too.
  const uint32_t index = (number ^ (number / kLines) ^ (number / kLines / kLines)) % kLines;
  const uint64_t bit = uint64_t{1} << index;
  Line& line = lines_[index];
  if ((lines_held_ & bit) == 0 || line.number != number) {
    line.number = number;
    lines_held_ = try_read(address - offset, line.bytes) ? lines_held_ | bit : lines_held_ & ~bit;
  }
  if ((lines_held_ & bit) != 0 && offset + bytes <= kLineBytes) return &line.bytes[offset];
  scratch_.resize(bytes);
  read(address, scratch_);
  return scratch_.data();
}

bool MemoryClient::try_read(uint32_t address, std::span<uint8_t> bytes) {
  return access(tlm::TLM_READ_COMMAND, address, bytes);
}

void MemoryClient::read(uint32_t address, std::span<uint8_t> bytes) {
  if (!try_read(address, bytes)) refuse(address);
}

void MemoryClient::write(uint32_t address, std::span<const uint8_t> bytes) {
  if (before_write) before_write(address, address + bytes.size());
  store(address, bytes);
}

void MemoryClient::scatter(std::span<const uint32_t> addresses, const uint8_t* elements,
                           uint32_t element_bytes) {
  uint32_t highest = 0;
  for (const uint32_t address : addresses) highest = std::max(highest, address);
  const size_t end = size_t{highest} + element_bytes;
  if (before_write && !addresses.empty()) before_write(std::ranges::min(addresses), end);
  if (end <= window().size()) {
    if (element_bytes == 4) return scatter_directly<4>(addresses, elements, window().data());
    if (element_bytes == 2) return scatter_directly<2>(addresses, elements, window().data());
  }
  for (const uint32_t address : addresses) {
    store(address, {elements, element_bytes});
    elements += element_bytes;
  }
}

std::span<uint8_t> MemoryClient::window() {
  if (window_) return *window_;
  const tlm::tlm_dmi dmi = ask_for_dmi(tlm::TLM_WRITE_COMMAND, 0);
  if (!dmi.is_read_write_allowed() || dmi.get_start_address() != 0) return window_.emplace();
  return window_.emplace(dmi.get_dmi_ptr(),
                         std::min<uint64_t>(dmi.get_end_address(), INT32_MAX) + 1);
}

void MemoryClient::store(uint32_t address, std::span<const uint8_t> bytes) {
  if (address + bytes.size() <= window().size()) {
    std::copy(bytes.begin(), bytes.end(), window().begin() + address);
  } else if (!access(tlm::TLM_WRITE_COMMAND, address,
                     {const_cast<uint8_t*>(bytes.data()), bytes.size()})) {
    refuse(address);
  }
}

// Goes a region at a time. Debug transport too may move fewer bytes than it is asked for.
bool MemoryClient::access(tlm::tlm_command command, uint64_t address, std::span<uint8_t> bytes) {
  while (!bytes.empty()) {
    Region region = region_at(command, address);
    const auto inside = [&] { return std::min(bytes.size() - 1, region.last - address) + 1; };
    size_t moved = 0;
    if (region.bytes == nullptr) {
      describe_access(payload_, command, address, bytes.data(), inside());
      moved = std::min<size_t>(socket->transport_dbg(payload_), inside());
      // A target that refuses DMI often leaves the range as it was, which says "everywhere".
      if (moved == 0) region = ask_for_region(command, address);
    }
    if (region.bytes != nullptr) {
      moved = inside();
      uint8_t* const stored = region.bytes + (address - region.first);
      if (command == tlm::TLM_READ_COMMAND) std::memcpy(bytes.data(), stored, moved);
      if (command == tlm::TLM_WRITE_COMMAND) std::memcpy(stored, bytes.data(), moved);
    }
    if (moved == 0) return false;
    address += moved;
    bytes = bytes.subspan(moved);
  }
  return true;
}

MemoryClient::Region MemoryClient::region_at(tlm::tlm_command command, uint64_t address) {
  const auto known = regions_[command].lower_bound(address);
  if (known != regions_[command].end() && known->second.first <= address) return known->second;
  return ask_for_region(command, address);
}

MemoryClient::Region MemoryClient::ask_for_region(tlm::tlm_command command, uint64_t address) {
  const tlm::tlm_dmi dmi = ask_for_dmi(command, address);
  const bool granted =
      command == tlm::TLM_READ_COMMAND ? dmi.is_read_allowed() : dmi.is_write_allowed();
  const Region region{dmi.get_start_address(), dmi.get_end_address(),
                      granted ? dmi.get_dmi_ptr() : nullptr};
  if (address < region.first || address > region.last) return {address, UINT64_MAX, nullptr};
  return regions_[command][region.last] = region;
}

tlm::tlm_dmi MemoryClient::ask_for_dmi(tlm::tlm_command command, uint64_t address) {
  tlm::tlm_dmi dmi;
  describe_access(payload_, command, address, nullptr, 0);
  if (!socket->get_direct_mem_ptr(payload_, dmi)) dmi.allow_none();
  return dmi;
}

void MemoryClient::forget_regions(sc_dt::uint64 first, sc_dt::uint64 last) {
  window_.reset();
  for (auto& regions : regions_) {
    std::erase_if(regions, [&](const auto& entry) {
      return entry.second.first <= last && first <= entry.second.last;
    });
  }
}

}  // namespace texsim::board
