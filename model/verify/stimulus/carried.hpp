#pragma once

#include "texsim/ports/upload_encoding.hpp"
#include "texsim/verify/case/case.hpp"

// Which uploads the RTL converts by itself. The stimulus and the plan keep to these.
namespace texsim::verify {

inline bool rtl_unpacks(datapath::PixelFormat format, datapath::PixelType type) {
  packet::Upload upload = Upload().command;
  upload.image.format = format;
  upload.image.type = type;
  return check_pairing(format, type) == datapath::Pairing::kLegal && ports::rtl_carries(upload);
}

inline bool rtl_converts_to(datapath::StorageId storage) {
  packet::Upload upload = Upload().command;
  upload.storage = storage;
  return ports::rtl_decodes(describe(storage)) && ports::rtl_carries(upload);
}

}  // namespace texsim::verify
