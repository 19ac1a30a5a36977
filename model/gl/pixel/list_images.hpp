#pragma once

#include "texsim/gl/binding.hpp"

// Compile hooks. A display list holds an image as it was unpacked when the list was compiled.
namespace texsim::gl::api {

// For any call whose parameters gl.xml names width, height, depth, format and type. Those that it
// lacks are a bitmap's or a stipple pattern's.
bool keep_image(Context& gl, RecordedCall& call);
bool keep_separable_filter(Context& gl, RecordedCall& call);
bool keep_compressed_image(Context& gl, RecordedCall& call);
// For a call without data that takes a proxy target.
bool keep_unless_proxy(Context& gl, RecordedCall& call);

}  // namespace texsim::gl::api
