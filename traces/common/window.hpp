// The window that a scene draws in.
#pragma once

#include <functional>

namespace scene {

constexpr int kWidth = 640;
constexpr int kHeight = 480;
constexpr int kFrames = 32;  // unless the variable SCENE_FRAMES gives another number

/// Opens a window and calls `load`, then `draw` for each frame with its time, from 0 to 1.
/// Returns the program's exit status.
int show(const std::function<void()>& load, const std::function<void(float)>& draw);

}  // namespace scene
