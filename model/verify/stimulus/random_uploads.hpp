#pragma once

#include "texsim/verify/case/case.hpp"
#include "texsim/verify/random.hpp"

// Uploads and converter state that favour the boundaries of docs/formats.md.
namespace texsim::verify {

// Into a level of its own.
Upload random_upload(Random& random, const config::BoardConfig& board);
// Into a box of a texture's level that holds this texel, counting the border.
Upload random_upload_over(Random& random, const config::BoardConfig& board,
                          const datapath::Texture& texture, uint32_t level, uint32_t x, uint32_t y);

SetTransfer random_transfer(Random& random);
LoadMap random_map(Random& random);

}  // namespace texsim::verify
