#include "texsim/board/modules/dma_unpack.hpp"

#include <algorithm>

#include "texsim/board/probe.hpp"
#include "texsim/board/validate.hpp"
#include "texsim/board/zero_fill.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::board {
namespace {

using packet::UploadSource;

UploadWork describe_rows(const packet::Upload& upload, const datapath::HostImage& image) {
  UploadWork work;
  work.element_bytes = describe(upload.storage).bytes;
  if (upload.source >= UploadSource::kColourBuffer) {
    work.source = UploadWork::Source::kFramebuffer;
    return work;
  }
  const bool stored = upload.source == UploadSource::kHostElements;
  work.source = stored ? UploadWork::Source::kStoredBytes : UploadWork::Source::kPixels;
  work.host_bytes = image.row_bytes();
  work.first_bit = image.first_bit();
  work.source_bits = stored ? 8 * work.element_bytes : bits_per_pixel(image.format, image.type);
  return work;
}

}  // namespace

DmaUnpack::DmaUnpack(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                     const Framebuffer& framebuffer, WorkLog& log)
    : sc_module(name),
      memory_size_(packet::texture_address_space(board)),
      framebuffer_(framebuffer),
      log_(log) {}

void DmaUnpack::run(const Packet& packet) {
  switch (packet.opcode) {
    case packet::Opcode::kUpload: return upload(packet.command<packet::Upload>());
    case packet::Opcode::kLoadMemory: return load(packet.command<packet::LoadMemory>());
    case packet::Opcode::kSaveMemory: return save(packet.command<packet::SaveMemory>());
    default: break;
  }
  const auto zero = packet.command<packet::ZeroMemory>();
  const std::span zeros = staging(zero.address, zero.bytes);
  if (Probe* probe = log_.probe()) probe->zeroing(zero);
  memory.write(zero.address, zeros);
  if (zero.bytes == 0) return;
  log_.add(zero_fill(log_.copy(std::span(&zero.address, 1)).first<1>(), zero.bytes));
}

void DmaUnpack::upload(const packet::Upload& upload) {
  validate(upload);
  const datapath::HostImage image = upload.source_image();
  if (image.extent() == 0) return;
  require(image.extent() <= UINT32_MAX - upload.host_address,
          "an upload passes the end of host memory");

  const size_t row_bytes = image.row_bytes();
  row_.resize(row_bytes / sizeof(uint32_t) + 1);
  const std::span bytes = std::as_writable_bytes(std::span(row_)).first(row_bytes);
  const uint32_t buffer =
      upload.source == UploadSource::kDepthBuffer ? packet::kDepthStencilBuffer : upload.buffer;
  SourceRow row = {upload, 0, 0, reinterpret_cast<const uint8_t*>(row_.data()),
                   describe_rows(upload, image)};
  for (row.z = 0; row.z < image.depth; ++row.z) {
    for (row.y = 0; row.y < image.height; ++row.y) {
      if (row.work.source == UploadWork::Source::kFramebuffer) {
        const Surface& surface = framebuffer_.surface(upload.surface);
        const auto y =
            static_cast<int32_t>(std::min<int64_t>(int64_t{upload.window_y} + row.y, INT32_MAX));
        row.work.copied = surface.area_read(
            upload.surface, buffer, {upload.window_x, y, static_cast<int32_t>(image.width), 1});
        surface.read_row(buffer, upload.window_x, int64_t{upload.window_y} + row.y,
                         std::span(row_).first(image.width));
      } else {
        row.work.host_address = upload.host_address + image.row_offset(row.y, row.z);
        host.read(row.work.host_address, bytes);
      }
      row.work.first = row.y == 0 && row.z == 0;
      row.work.last = row.y + 1 == image.height && row.z + 1 == image.depth;
      rows.send(row);
    }
  }
}

void DmaUnpack::load(const packet::LoadMemory& command) {
  const std::span bytes = staging(command.address, command.bytes);
  host.read(command.host_address, std::as_writable_bytes(bytes));
  memory.write(command.address, bytes);
  if (Probe* probe = log_.probe()) probe->loaded(command);
  if (command.reload != 0) log_.add(ResidencyWork{0, command.bytes});

  // Logged as rows of 16-byte elements, which cannot pass the end of memory once aligned.
  constexpr uint32_t kPiece = 16;
  constexpr uint32_t kRowBytes = 64 << 10;
  for (uint32_t done = 0; done < command.bytes; done += kRowBytes) {
    const uint32_t row_bytes = std::min(kRowBytes, command.bytes - done);
    const std::span addresses = log_.allocate<uint32_t>((row_bytes + kPiece - 1) / kPiece);
    for (uint32_t i = 0; i < addresses.size(); ++i)
      addresses[i] = command.address + done + i * kPiece;
    log_.add(UploadWork{UploadWork::Source::kStoredBytes, done == 0,
                        done + row_bytes == command.bytes, command.host_address + done, row_bytes,
                        0, 8 * kPiece, kPiece, addresses});
  }
}

void DmaUnpack::save(const packet::SaveMemory& command) {
  const std::span bytes = staging(command.address, command.bytes);
  memory.read(command.address, bytes);
  host.write(command.host_address, std::as_bytes(bytes));
  if (command.evictions != 0) log_.add(ResidencyWork{command.evictions, 0});
}

std::span<uint8_t> DmaUnpack::staging(uint32_t address, uint32_t bytes) {
  require(address % datapath::kMaxElementBytes == 0 && uint64_t{address} + bytes <= memory_size_,
          "a copy is not aligned to 16 bytes, or passes the end of texture memory");
  staging_.assign(bytes, 0);
  return staging_;
}

}  // namespace texsim::board
