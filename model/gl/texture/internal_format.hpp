#pragma once

#include <optional>

#include "texsim/config/board_config.hpp"
#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/gl/types.hpp"

namespace texsim::gl {

// What a program asks a texture to be stored as.
struct InternalFormat {
  GLenum name = 1;
  GLenum base_name = GL_LUMINANCE;
  const datapath::StorageFormat* wanted = nullptr;  // what a board with every format would store
  bool generic = false;                             // compressed however the driver likes

  datapath::BaseFormat base() const { return wanted->base; }
  bool is_component_count() const { return name <= 4; }
  bool is_sized() const {
    return name == wanted->gl_enum || (wanted->indexed() && name != base_name);
  }
  bool names_blocks() const { return wanted->compressed() && !generic; }
  // As the levels of a complete texture must be.
  bool same_as(const InternalFormat& other) const { return symbol() == other.symbol(); }

 private:
  GLenum symbol() const { return is_component_count() ? base_name : name; }
};

std::optional<InternalFormat> find_internal_format(GLenum name, config::GlLevel level);

// GL_FLOAT, GL_UNSIGNED_NORMALIZED and so on.
GLenum component_type(datapath::Encoding encoding);

}  // namespace texsim::gl
