#pragma once

#include <string_view>

// What a trace that texsim recorded holds beyond one of apitrace's, in forms that apitrace passes
// over.
namespace texsim::stream::trace {

// The property that marks a recording. Its value is the board's name.
inline constexpr std::string_view kRecordedOn = "texsim.board";

// A glStringMarkerGREMEDY of this and a name stands for a call that the board did not have.
inline constexpr std::string_view kUnsupportedMark = "texsim: unsupported: ";

}  // namespace texsim::stream::trace
