#pragma once

#include <cstdint>
#include <map>

#include "texsim/board/picture.hpp"
#include "texsim/io/png.hpp"

namespace texsim::explore {

using Pictures = std::map<uint64_t, io::Image>;  // by frame

// As RGB, top row first.
io::Image to_image(const board::Picture& picture);

// Keeps a few evenly spaced frames, and the last, of a run whose length is not known in advance.
class FrameSampler {
 public:
  static constexpr size_t kMostFrames = 8;

  void add(uint64_t frame, io::Image picture);
  void add(const board::Picture& picture) { add(picture.frame, to_image(picture)); }
  const Pictures& pictures() const { return pictures_; }

 private:
  Pictures pictures_;
  uint64_t added_ = 0;
  uint64_t stride_ = 1;
};

}  // namespace texsim::explore
