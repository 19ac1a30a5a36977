#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "texsim/gl/numbers.hpp"

namespace texsim::packet {
struct Registers;
}

namespace texsim::gl {

class Context;

// The texture and pixel half of a context, as the rest of the state machine sees it.
// Texture matrices, coordinate generation and the choice of active unit are not part of it.
class ImageModule {
 public:
  // Puts back what a push saved.
  using Restore = std::function<void()>;

  virtual ~ImageModule() = default;

  // Each is asked only about names that the core does not know, and returns false or nothing if
  // it does not know them either.
  virtual bool set_enabled(GLenum capability, bool enabled) = 0;
  virtual std::optional<bool> is_enabled(GLenum capability) const = 0;
  virtual bool get(GLenum name, Results& results) const = 0;

  virtual Restore push_attributes(GLbitfield mask) = 0;
  virtual Restore push_client_attributes(GLbitfield mask) = 0;

  // Makes the textures of the enabled units resident and fills in `stage` and
  // `raster.sprite_stages`, which arrive with their reset values. Stage n is unit n. It is called
  // before a draw whenever a call that is not `geometry` has been made or a frame has ended.
  // Returns the VertexFormat bits of the coordinates that it can use: st, and r where it matters.
  virtual uint32_t prepare_draw(packet::Registers& registers) = 0;

  // Gives up this context's texture objects for those of `other`.
  virtual void share_objects_with(ImageModule& other) = 0;
};

// The context's device, level and texture_units are ready when this is called.
std::unique_ptr<ImageModule> make_image_module(Context& gl);

}  // namespace texsim::gl
