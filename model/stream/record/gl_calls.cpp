#include "texsim/stream/record/gl_calls.hpp"

#include "texsim/gl/binding.hpp"
#include "texsim/gl/buffer.hpp"
#include "texsim/stream/record/pointed_data.hpp"
#include "texsim/stream/record/program_memory.hpp"
#include "texsim/stream/trace/recording_marks.hpp"

namespace texsim::stream::record {
namespace {

using Form = Pointed::Form;

bool forwards(const gl::Function& function) {
  const gl::Binding* binding = gl::bindings_by_function()[function.core_index];
  return binding != nullptr && (binding->flags & gl::Binding::kForwards) != 0;
}

bool is_remark(std::string_view name) {
  return name.ends_with("GREMEDY") || name.find("Debug") != std::string_view::npos;
}

std::uint64_t count_errors(const gl::Context& gl) {
  std::uint64_t total = 0;
  for (const auto& [name, count] : gl.device().gl_errors()) total += count;
  return total;
}

Item scalar_item(gl::Type type, const gl::Value& value) {
  switch (type) {
    case gl::Type::kFloat: return static_cast<float>(value.real());
    case gl::Type::kDouble: return value.real();
    case gl::Type::kEnum: return Enum{static_cast<std::uint32_t>(value.integer())};
    case gl::Type::kHandle: return Pointer{static_cast<std::uint64_t>(value.integer())};
    default: return value.integer();
  }
}

std::optional<Item> result_item(const gl::Function& function, const gl::Value& result) {
  if (function.result == gl::Type::kVoid) return std::nullopt;
  if (std::string_view(function.name) == "glGetString" && result.integer() != 0) {
    return Text{reinterpret_cast<const char*>(result.memory().data())};
  }
  return scalar_item(function.result, result);
}

// A replayer needs the names that glGen gave, and the size of a selection or feedback buffer.
bool is_needed_output(const gl::Function& function, const gl::Parameter& parameter) {
  return !function.is_query() && parameter.extent == gl::Extent::kArgument &&
         parameter.type != gl::Type::kVoid;
}

}  // namespace

void GlCalls::calling(gl::Context& gl, const gl::Function& function,
                      std::span<const gl::Value> arguments) {
  if (forwards(function) || depth_++ > 0) return;
  errors_before_ = count_errors(gl);
  write_mapping(gl, function, arguments);
}

void GlCalls::called(gl::Context& gl, const gl::Function& function,
                     std::span<const gl::Value> arguments, const gl::Value& result) {
  if (forwards(function) || --depth_ > 0) return;
  if (!function.implemented()) {
    if (!function.is_query()) mark_unsupported(function.name);
  } else if (!is_remark(function.name)) {
    write(gl, function, arguments, result, count_errors(gl) != errors_before_);
  }
}

void GlCalls::mark_unsupported(std::string_view name) {
  const std::string text = std::string(trace::kUnsupportedMark).append(name);
  writer_.fake("glStringMarkerGREMEDY", {{"len", std::ssize(text)}, {"string", Text{text}}});
}

// What the program wrote through a mapping goes in before the call that hands it over.
void GlCalls::write_mapping(const gl::Context& gl, const gl::Function& function,
                            std::span<const gl::Value> arguments) {
  const std::string_view name = function.core().name;
  const bool whole = name == "glUnmapBuffer";
  if (!whole && name != "glFlushMappedBufferRange") return;
  const gl::Buffer* buffer = gl.bound_buffer(arguments[0].integer());
  if (buffer == nullptr || (buffer->map_flags & GL_MAP_WRITE_BIT) == 0) return;
  std::string_view bytes(reinterpret_cast<const char*>(buffer->bytes.data()) + buffer->map_offset,
                         buffer->map_length);
  if (!whole) {
    bytes = bytes.substr(std::min<std::size_t>(arguments[1].integer(), bytes.size()),
                         arguments[2].integer());
  }
  if (!bytes.empty()) write_copy(writer_, reinterpret_cast<std::uintptr_t>(bytes.data()), bytes);
}

void GlCalls::write(const gl::Context& gl, const gl::Function& function,
                    std::span<const gl::Value> arguments, const gl::Value& result, bool failed) {
  const auto elements = failed ? std::nullopt : gl::elements_drawn(gl, function, arguments);
  if (elements) arrays_.write(gl, *elements);

  written_.clear();
  if (copies_.size() < arguments.size()) copies_.resize(arguments.size());
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const gl::Parameter& parameter = function.parameters()[i];
    Item& item = written_.emplace_back(Argument{parameter.name, Pointer{0}}).item;
    if (parameter.passing == gl::Passing::kScalar) {
      item = scalar_item(parameter.type, arguments[i]);
      continue;
    }
    const bool has_data = parameter.passing == gl::Passing::kInput ||
                          is_needed_output(function, function.core().parameters()[i]);
    const std::optional<Pointed> pointed =
        has_data ? pointed_data(gl, function, arguments, i, failed) : Pointed{Form::kOffset};
    if (!pointed) return mark_unsupported(std::string("recording ") + function.name);

    const std::uintptr_t address = arguments[i].memory().address;
    const auto data = [&] { return read_memory(address, pointed->bytes, copies_[i]); };
    if (pointed->form == Form::kOffset) item = Pointer{address};
    if (pointed->form == Form::kBlob) item = Blob{data()};
    if (pointed->form == Form::kArray) item = Array{parameter.type, data()};
  }
  writer_.call(function.name, written_, result_item(function, result));
}

}  // namespace texsim::stream::record
