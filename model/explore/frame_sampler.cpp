#include "texsim/explore/frame_sampler.hpp"

#include <cstring>

namespace texsim::explore {

io::Image to_image(const board::Picture& picture) {
  constexpr size_t kChannels = 3;
  io::Image image{static_cast<int>(picture.width), static_cast<int>(picture.height), kChannels, {}};
  // Copying whole pixels is faster; each one's alpha is overwritten by the next.
  image.pixels.resize(picture.pixels.size() * kChannels + 1);
  uint8_t* out = image.pixels.data();
  for (size_t row = picture.height; row-- > 0;) {
    for (const datapath::Rgba8& pixel :
         picture.pixels.subspan(row * picture.width, picture.width)) {
      std::memcpy(out, &pixel, sizeof(pixel));
      out += kChannels;
    }
  }
  image.pixels.pop_back();
  return image;
}

void FrameSampler::add(uint64_t frame, io::Image picture) {
  // Frames may be left out, so the spacing is counted in pictures added.
  if (added_ != 0 && (added_ - 1) % stride_ != 0) pictures_.erase(std::prev(pictures_.end()));
  ++added_;
  if (pictures_.size() == kMostFrames) {
    stride_ *= 2;
    for (auto kept = pictures_.begin(); kept != pictures_.end();) {
      kept = pictures_.erase(std::next(kept));
    }
  }
  pictures_[frame] = std::move(picture);
}

}  // namespace texsim::explore
