#pragma once

#include <cstdint>

// The marks in apitrace's byte stream.
namespace texsim::stream::trace::format {

enum Event : std::uint8_t { kEnter, kLeave };
enum Detail : std::uint8_t { kEnd, kArgument, kReturned, kBacktrace = 4, kFlags };
enum FrameField : std::uint8_t { kModule = 1, kSourceFile = 3, kOffset = 5 };
enum Tag : std::uint8_t {
  kNull,
  kFalse,
  kTrue,
  kNegative,
  kUnsigned,
  kFloat,
  kDouble,
  kString,
  kBlob,
  kEnum,
  kBitmask,
  kArray,
  kStruct,
  kOpaque,
  kTwoForms,
  kWideString
};

}  // namespace texsim::stream::trace::format
