#pragma once

#include <cstdint>

#include "texsim/packet/registers.hpp"

namespace texsim::gl {

class Context;

// Sets a stage for each unit that has a complete texture enabled, and makes those textures
// resident. Returns the VertexFormat bits of the coordinates that they use.
uint32_t program_stages(Context& gl, packet::Registers& registers);

}  // namespace texsim::gl
