#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "texsim/gl/device.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/stream/record/recording.hpp"

namespace texsim::glx {

// The process's one board, as `texsim run` described it. The first call powers it up, and arranges
// for its results to be written when the process ends.
gl::Device& session_device();

// The trace that `--record` asked for; null if there is none, or it has ended.
stream::record::Recording* recording();

// For a call that does not reach a GL context.
void count_unsupported(std::string_view name);

// Ends a frame, and with `swap` shows the back buffer if there is one. Both functions return the
// front buffer as RGBA8, bottom row first, which lasts until the next call.
std::span<const uint8_t> end_frame(gl::Drawable& drawable, bool swap = true);
// For drawing that belongs to no finished frame. The board counts this as a read-back.
std::span<const uint8_t> peek_at_front(const gl::Drawable& drawable);

// If the program never ends a frame, the last drawable that it bound gives the picture.
void note_bound(const std::shared_ptr<gl::Drawable>& drawable);

}  // namespace texsim::glx
