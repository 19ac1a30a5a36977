#include "texsim/stream/record/pointed_data.hpp"

#include <algorithm>
#include <string_view>

#include "texsim/gl/limits.hpp"
#include "texsim/gl/objects/display_list.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"
#include "texsim/stream/named_arguments.hpp"
#include "texsim/stream/trace/limits.hpp"

namespace texsim::stream::record {
namespace {

using Form = Pointed::Form;

std::size_t not_negative(int count) { return std::max(count, 0); }

std::size_t image_bytes(const gl::Context& gl, const Named& argument, std::string_view pointer) {
  constexpr int kStippleSide = 32;
  const bool stipple = argument.values.size() == 1;
  int width = argument("width", argument("count", kStippleSide));
  int height = argument("height", stipple ? kStippleSide : 1);
  if (pointer == "column") width = height;
  if (pointer == "row" || pointer == "column") height = 1;
  const int depth = argument("depth", 1);

  const auto* format = datapath::find_pixel_format(argument("format", GL_COLOR_INDEX));
  const auto* type = datapath::find_pixel_type(argument("type", GL_BITMAP));
  if (format == nullptr || type == nullptr || std::min({width, height, depth}) <= 0 ||
      check_pairing(format->id, type->id) != datapath::Pairing::kLegal) {
    return 0;
  }
  datapath::PixelStore store = gl::pixel_state(gl).unpack;
  if (!argument.has("depth")) store.image_height = store.skip_images = 0;
  const datapath::HostImage image{format->id,
                                  type->id,
                                  store,
                                  static_cast<std::uint32_t>(width),
                                  static_cast<std::uint32_t>(height),
                                  static_cast<std::uint32_t>(depth)};
  return image.extent();
}

std::size_t map_numbers(const Named& argument) {
  // From GL_MAP1_COLOR_4 or GL_MAP2_COLOR_4.
  constexpr std::size_t kComponents[] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
  const bool surface = argument.has("uorder");
  const std::size_t kind = argument("target") - (surface ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
  const int orders[] = {argument("order", argument("uorder")), argument("vorder", 1)};
  if (kind >= std::size(kComponents) || std::ranges::min(orders) < 1 ||
      std::ranges::max(orders) > gl::kMaxEvaluatorOrder) {
    return 0;
  }
  return (orders[0] - 1) * not_negative(argument("stride", argument("ustride"))) +
         (orders[1] - 1) * not_negative(argument("vstride")) + kComponents[kind];
}

// Of an index, or of a list's name.
std::size_t bytes_of(gl::GLenum type) {
  if (type >= GL_2_BYTES && type <= GL_4_BYTES) return type - GL_2_BYTES + 2;
  return gl::size_of(gl::type_from_enum(type));
}

std::optional<Pointed> measure(const gl::Context& gl, const Named& argument,
                               const gl::Parameter& parameter) {
  const std::string_view name = argument.function.name;
  const auto unless_bound = [&](gl::GLenum target, Pointed pointed) {
    return gl.bound_buffer(target) != nullptr ? Pointed{Form::kOffset} : pointed;
  };
  const std::size_t element = gl::size_of(parameter.type);
  const Form form = parameter.type == gl::Type::kVoid ? Form::kBlob : Form::kArray;

  // Draws of later versions are refused, so their data is never read.
  if (name.find("Instanced") != name.npos || name.find("BaseVertex") != name.npos ||
      name.find("Indirect") != name.npos) {
    return Pointed{Form::kNothing};
  }
  // Each draw brings its own arrays.
  if (name.ends_with("Pointer") || name == "glInterleavedArrays") {
    return unless_bound(GL_ARRAY_BUFFER, {Form::kNothing});
  }
  if (name == "glDrawElements") {
    const std::size_t bytes = not_negative(argument("count")) * bytes_of(argument("type"));
    return unless_bound(GL_ELEMENT_ARRAY_BUFFER, {form, bytes});
  }
  if (name == "glCallLists") {
    return Pointed{form, not_negative(argument("n")) * bytes_of(argument("type"))};
  }
  if (name.starts_with("glMap1") || name.starts_with("glMap2")) {
    return Pointed{form, map_numbers(argument) * element};
  }
  if ((argument.has("format") && argument.has("type")) || name == "glBitmap" ||
      name == "glPolygonStipple") {
    return unless_bound(GL_PIXEL_UNPACK_BUFFER, {name == "glBitmap" ? Form::kBlob : form,
                                                 image_bytes(gl, argument, parameter.name)});
  }
  if (parameter.extent == gl::Extent::kUnknown) return std::nullopt;
  const Pointed counted{form, gl::element_count(parameter, argument.values) * element};
  const bool unpacks = name.starts_with("glCompressed") || name.starts_with("glPixelMap");
  return unpacks ? unless_bound(GL_PIXEL_UNPACK_BUFFER, counted) : counted;
}

}  // namespace

std::optional<Pointed> pointed_data(const gl::Context& gl, const gl::Function& function,
                                    std::span<const gl::Value> arguments, std::size_t position,
                                    bool failed) {
  const gl::Function& core = function.core();
  const std::optional<Pointed> pointed =
      measure(gl, {core, arguments}, core.parameters()[position]);
  if (!pointed || pointed->form == Form::kOffset) return pointed;
  const bool wild = pointed->form == Form::kBlob ? failed || pointed->bytes > trace::kMaxBlobBytes
                                                 : pointed->bytes > trace::kMaxValues;
  return wild || arguments[position].memory().is_null() ? Pointed{Form::kNothing} : pointed;
}

}  // namespace texsim::stream::record
