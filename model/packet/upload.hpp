#pragma once

#include <cstdint>
#include <type_traits>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/datapath/upload/transfer.hpp"
#include "texsim/packet/commands.hpp"

namespace texsim::packet {

enum class UploadSource : uint32_t {
  kHostPixels,    // unpacked and converted
  kHostElements,  // tightly packed rows of storage elements, such as compressed blocks, unchanged
  kColourBuffer,  // presented to the converter as RGBA, unsigned byte
  kDepthBuffer,   // presented as depth-stencil, unsigned int 24_8
};

// Fills a box of one texture level. Sizes and offsets are in texels and count the border, so the
// border's corner is (0, 0, 0). For compressed storage, x and y are multiples of 4.
struct Upload {
  static constexpr Opcode kOpcode = Opcode::kUpload;
  UploadSource source = UploadSource::kHostPixels;
  uint32_t host_address = 0;  // of the application's pointer, before any skip
  int32_t window_x = 0;       // of a framebuffer rectangle's lower left corner
  int32_t window_y = 0;
  uint32_t surface = 0;
  uint32_t buffer = kBackBuffer;
  // The box's size; for kHostPixels also the format, type and unpack state.
  datapath::HostImage image{};

  uint32_t level_address = 0;
  uint32_t level_width = 0;
  uint32_t level_height = 1;
  uint32_t level_depth = 1;
  datapath::StorageId storage{};
  uint32_t x = 0;
  uint32_t y = 0;
  uint32_t z = 0;

  // The source as the DMA engine walks it. Storage elements appear as rows of single bytes.
  datapath::HostImage source_image() const {
    using datapath::PixelFormat;
    using datapath::PixelType;
    if (source == UploadSource::kHostPixels) return image;
    datapath::HostImage plain{PixelFormat::kRgba,
                              PixelType::kUnsignedByte,
                              datapath::kTightlyPacked,
                              image.width,
                              image.height,
                              image.depth};
    if (source == UploadSource::kDepthBuffer) {
      plain.format = PixelFormat::kDepthStencil;
      plain.type = PixelType::kUnsignedInt248;
    } else if (source == UploadSource::kHostElements) {
      const datapath::StorageFormat& format = describe(storage);
      plain.format = PixelFormat::kRed;
      plain.width = format.elements(image.width) * format.bytes;
      plain.height = format.elements(image.height);
    }
    return plain;
  }
};

struct SetTransfer {
  static constexpr Opcode kOpcode = Opcode::kSetTransfer;
  datapath::TransferState state{};
};

struct LoadPixelMap {
  static constexpr Opcode kOpcode = Opcode::kLoadPixelMap;
  datapath::MapId id{};
  datapath::PixelMap map{};
};

static_assert(std::has_unique_object_representations_v<Upload> && alignof(Upload) == 4);
static_assert(std::is_trivially_copyable_v<SetTransfer> && alignof(SetTransfer) == 4);
static_assert(std::is_trivially_copyable_v<LoadPixelMap> && alignof(LoadPixelMap) == 4);

}  // namespace texsim::packet
