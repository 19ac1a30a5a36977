#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "texsim/driver/texture/texture.hpp"

namespace texsim::driver {

// What the board samples for a texture that stays on the host: a copy of the sampled levels at a
// size and in a format that the board has.
class StandIn {
 public:
  explicit StandIn(const SampledLevels& sampled);

  bool serves(const SampledLevels& sampled) const;
  // A program that keeps adding to a large atlas must not pay for the whole of it each time.
  void note_change(LevelKey key, const TexelBox& box);
  // Sends what has changed to the board.
  void update();

  // Its level 0 stands for the first that is sampled.
  Texture& texture() { return texture_; }
  // What the board must look up, if the stand-in is indexed.
  std::span<const datapath::Rgba8> palette() const { return palette_; }

 private:
  // A box of one of the stand-in's levels, and the colours that belong there.
  struct Patch {
    LevelKey key;
    TexelBox box;
    std::vector<datapath::Rgba8> colours;
  };

  const StorageFormat& board_format() const;
  void note_all_changed();
  // Calls use(key, box, rows) for each box of the stand-in that is out of date.
  template <typename Use>
  void take_changes(Use use);
  std::vector<Patch> take_patches();
  void quantise();
  // Gives each patch's indices, and returns the mean squared error that they leave.
  double match(std::span<const Patch> patches, std::vector<StoredImage>& indices) const;

  Texture& original_;
  SampledLevels source_;
  Texture texture_;
  std::vector<datapath::Rgba8> palette_;  // the program's, or one that the driver chose
  double palette_error_ = 0;              // of a chosen palette, when it was new
  std::map<uint32_t, TexelBox> changed_;  // in the original, by Texture::index()
};

}  // namespace texsim::driver
