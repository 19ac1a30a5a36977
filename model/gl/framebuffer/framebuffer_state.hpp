#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "texsim/driver/texture/render_image.hpp"
#include "texsim/gl/objects/name_table.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl {

inline constexpr unsigned kMaxColourAttachments = 8;
inline constexpr unsigned kDepthPoint = kMaxColourAttachments;
inline constexpr unsigned kStencilPoint = kDepthPoint + 1;

// In the order of GL's queries for their sizes.
inline constexpr std::array kSizedChannels = {
    datapath::Channel::kRed,   datapath::Channel::kGreen, datapath::Channel::kBlue,
    datapath::Channel::kAlpha, datapath::Channel::kDepth, datapath::Channel::kStencil};

// What an attachment point sees of a renderbuffer or of a texture's image.
struct AttachedImage {
  GLenum format_name = GL_RGBA;
  const datapath::StorageFormat* wanted = nullptr;  // null without storage
  const datapath::StorageFormat* stored = nullptr;  // whose bits it has
  bool stencil_only = false;
  ImageSize size = {0, 0, 1};

  uint32_t bits(datapath::Channel channel) const;
};

struct Renderbuffer {
  GLuint name = 0;
  AttachedImage image;
  std::shared_ptr<driver::RenderImage> pixels;  // null until they are needed
};

struct Attachment {
  std::shared_ptr<Renderbuffer> renderbuffer;
  TextureRef texture = {};
  LevelKey level = {};
  uint32_t layer = 0;  // of a 3D texture or an array

  explicit operator bool() const { return renderbuffer || texture; }
  bool operator==(const Attachment&) const = default;

  AttachedImage image() const;
  // For an attachment of a complete framebuffer. Throws Refusal if the driver has no room.
  std::shared_ptr<driver::RenderImage> pixels(Context& gl) const;
};

struct FramebufferObject {
  GLuint name = 0;
  std::array<Attachment, kStencilPoint + 1> points;
  GLenum draw_buffer = GL_COLOR_ATTACHMENT0;
  GLenum read_buffer = GL_COLOR_ATTACHMENT0;

  // Null if `buffer` is GL_NONE or has nothing attached.
  const Attachment* colour(GLenum buffer) const;
  // The one image that serves for depth, stencil or both; null if none does.
  const Attachment* depth_stencil() const;
  // The pixels that all of its images have.
  ImageSize size() const;

  GLenum status() const;
  // What the board lacks, when the status is GL_FRAMEBUFFER_UNSUPPORTED.
  std::optional<std::string> shortcoming() const;
};

// A share group has both kinds of object in common, as in EXT_framebuffer_object.
struct FramebufferNames {
  NameTable<FramebufferObject> framebuffers;
  NameTable<Renderbuffer> renderbuffers;
};

struct FramebufferState {
  std::shared_ptr<FramebufferNames> names = std::make_shared<FramebufferNames>();
  std::shared_ptr<FramebufferObject> draw;  // null for the window
  std::shared_ptr<FramebufferObject> read;
  std::shared_ptr<Renderbuffer> renderbuffer;

  // For a renderbuffer or texture that is being deleted. Unbound framebuffers keep theirs.
  void detach(const void* object) const;
};

FramebufferState& framebuffer_state(const Context& gl);

// The binding that a target such as GL_READ_FRAMEBUFFER names; null after GL_INVALID_ENUM.
std::shared_ptr<FramebufferObject>* checked_binding(Context& gl, GLenum target);
// The one or two points of the bound object that `name` stands for; none after an error.
std::span<Attachment> checked_points(Context& gl, GLenum target, GLenum name);

}  // namespace texsim::gl
