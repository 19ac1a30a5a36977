#include "texsim/gl/texture/palette.hpp"

#include "texsim/driver/texture/base_format.hpp"
#include "texsim/driver/texture/pixel_rows.hpp"

namespace texsim::gl {

void Palette::update_colours() {
  colours.clear();
  for (const Pixel& entry : table.entries) {
    colours.push_back(driver::to_colour(driver::components_of(table.base).spread(entry)));
  }
}

}  // namespace texsim::gl
