#include "texsim/gl/objects/display_list.hpp"

#include <algorithm>

#include "texsim/gl/limits.hpp"
#include "texsim/gl/types.hpp"

namespace texsim::gl {
namespace {

constexpr size_t kBlockBytes = 512;

struct VectorParameter {
  GLenum name;
  size_t count;
};

// Every other named parameter has one element.
constexpr VectorParameter kVectorParameters[] = {{GL_AMBIENT, 4},
                                                 {GL_DIFFUSE, 4},
                                                 {GL_SPECULAR, 4},
                                                 {GL_EMISSION, 4},
                                                 {GL_AMBIENT_AND_DIFFUSE, 4},
                                                 {GL_POSITION, 4},
                                                 {GL_SPOT_DIRECTION, 3},
                                                 {GL_COLOR_INDEXES, 3},
                                                 {GL_LIGHT_MODEL_AMBIENT, 4},
                                                 {GL_FOG_COLOR, 4},
                                                 {GL_OBJECT_PLANE, 4},
                                                 {GL_EYE_PLANE, 4},
                                                 {GL_POINT_DISTANCE_ATTENUATION, 3},
                                                 {GL_TEXTURE_ENV_COLOR, 4},
                                                 {GL_TEXTURE_BORDER_COLOR, 4},
                                                 {GL_TEXTURE_SWIZZLE_RGBA, 4},
                                                 {GL_COLOR_TABLE_SCALE, 4},
                                                 {GL_COLOR_TABLE_BIAS, 4},
                                                 {GL_CONVOLUTION_BORDER_COLOR, 4},
                                                 {GL_CONVOLUTION_FILTER_SCALE, 4},
                                                 {GL_CONVOLUTION_FILTER_BIAS, 4}};

}  // namespace

size_t element_count(const Parameter& parameter, std::span<const Value> arguments) {
  switch (parameter.extent) {
    case Extent::kFixed: return parameter.count;
    case Extent::kArgument:
      return std::max(0, static_cast<GLsizei>(arguments[parameter.count].integer()));
    case Extent::kByName:
      for (const VectorParameter& row : kVectorParameters) {
        if (row.name == arguments[parameter.count].integer()) return row.count;
      }
      return 1;
    default: return 0;
  }
}

bool DisplayList::record(Context& gl, const Binding& binding, const Function& function,
                         std::span<const Value> arguments) {
  if (binding.compile != nullptr) {
    RecordedCall call{&function, {arguments.begin(), arguments.end()}, {}};
    if (!binding.compile(gl, call)) return false;
    append_prepared(call);
    return true;
  }
  append_command(function);
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Parameter& parameter = function.first_parameter[i];
    arguments_.push_back(parameter.passing == Passing::kScalar
                             ? arguments[i]
                             : copy(arguments[i].memory(),
                                    element_count(parameter, arguments) * size_of(parameter.type)));
  }
  return true;
}

void DisplayList::append_command(const Function& function) {
  commands_.push_back({&function, arguments_.size()});
  const std::string_view name = function.name;
  if (name.starts_with("glCallList") || name == "glListBase") {
    nesting_commands_.push_back(commands_.back());
  }
}

void DisplayList::append_prepared(RecordedCall& call) {
  append_command(*call.function);
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    const Value& argument = call.arguments[i];
    const bool kept = std::any_of(call.storage.begin(), call.storage.end(), [&](const auto& bytes) {
      return bytes.data() == argument.memory().data();
    });
    const bool scalar = call.function->first_parameter[i].passing == Passing::kScalar;
    arguments_.push_back(scalar || kept ? argument : Value::offset(0));
  }
  for (std::vector<uint8_t>& bytes : call.storage) {
    data_bytes_ += bytes.size();
    blocks_.push_back(std::move(bytes));
  }
}

// Short data stays short, so that the call is refused when it is executed.
Value DisplayList::copy(const Memory& memory, size_t bytes) {
  bytes = std::min({bytes, memory.size, kMaxListBytes});
  if (bytes == 0) return Value::offset(0);
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < bytes) {
    blocks_.emplace_back().reserve(std::max(bytes, kBlockBytes));
  }
  std::vector<uint8_t>& block = blocks_.back();
  block.insert(block.end(), memory.data(), memory.data() + bytes);
  data_bytes_ += bytes;
  return Value::range(&*(block.end() - bytes), bytes);
}

}  // namespace texsim::gl
