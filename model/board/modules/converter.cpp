#include "texsim/board/modules/converter.hpp"

#include "texsim/board/probe.hpp"
#include "texsim/board/validate.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::board {

Converter::Converter(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                     WorkLog& log)
    : sc_module(name),
      tiling_(packet::tiling(board)),
      memory_size_(packet::texture_address_space(board)),
      log_(log) {}

void Converter::set_transfer(const Packet& packet) {
  if (packet.opcode == packet::Opcode::kSetTransfer) {
    transfer_.state = packet.command<packet::SetTransfer>().state;
    return;
  }
  const auto command = packet.command<packet::LoadPixelMap>();
  validate(command);
  transfer_.map(command.id) = command.map;
}

void Converter::begin(const packet::Upload& upload) {
  const datapath::StorageFormat& format = describe(upload.storage);
  layout_ = {tiling_,
             {format.elements(upload.level_width), format.elements(upload.level_height),
              upload.level_depth},
             format.bytes};
  require(upload.level_address % format.bytes == 0 &&
              upload.level_address + layout_.bytes() <= memory_size_,
          "an upload's level is not aligned, or passes the end of texture memory");
  elements_.resize(size_t{format.elements(upload.image.width)} * format.bytes);
  converter_.reset();
  if (upload.source != packet::UploadSource::kHostElements) {
    converter_.emplace(upload.source_image(), transfer_, format);
  }
}

void Converter::convert(SourceRow& row) {
  const packet::Upload& upload = row.upload;
  if (row.work.first) begin(upload);
  const datapath::StorageFormat& format = describe(upload.storage);
  const uint32_t x = upload.x / format.element_side();
  const uint32_t y = upload.y / format.element_side() + row.y;
  const uint32_t z = upload.z + row.z;
  const uint32_t base = upload.level_address;
  const datapath::LevelLayout layout = layout_;
  const std::span addresses = log_.allocate<uint32_t>(format.elements(upload.image.width));
  for (uint32_t i = 0; i < addresses.size(); ++i) addresses[i] = base + layout.offset(x + i, y, z);

  if (converter_) converter_->convert(row.bytes, elements_.data());
  const uint8_t* elements = converter_ ? elements_.data() : row.bytes;
  memory.scatter(addresses, elements, format.bytes);
  row.work.addresses = addresses;
  if (Probe* probe = log_.probe()) {
    probe->converted({upload, transfer_, row.work, row.bytes, elements});
  }
  log_.add(row.work);
}

}  // namespace texsim::board
