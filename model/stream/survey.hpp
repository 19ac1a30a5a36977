#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "texsim/stream/player.hpp"

namespace texsim::stream {

// Texture calls as the input makes them; one in a display list counts once.
struct TextureSurvey {
  std::uint64_t base_images = 0;  // of level 0
  std::uint64_t not_power_of_two = 0;
  Size largest;
  Counts internal_formats;    // of the base images
  std::uint64_t uploads = 0;  // of any level, whole or in part
  std::uint64_t texels = 0;
  std::set<std::string> filters;  // for minification
};

// What an input holds, and what replaying it would report.
struct Survey {
  std::string format;
  std::string program;
  std::vector<Size> frame_sizes;  // in order of first use
  TextureSurvey textures;
  std::set<std::string> features;
  Result result;        // as under keep-going
  std::string refusal;  // the error that ends a replay without keep-going, if any
};

// Plays the input through the GL front end alone, set up for a board as by board_for.
// Throws io::InputError for damage.
Survey survey(const std::string& path, const std::string& board,
              std::span<const std::string> settings = {});

}  // namespace texsim::stream
