#include "texsim/stream/survey.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>
#include <unordered_map>
#include <utility>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/constants.hpp"
#include "texsim/gl/function.hpp"
#include "texsim/gl/value.hpp"
#include "texsim/stream/board.hpp"
#include "texsim/stream/discarding_link.hpp"
#include "texsim/stream/named_arguments.hpp"

namespace texsim::stream {
namespace {

constexpr std::size_t kSizesListed = 8;

// By the start of a function's name.
constexpr std::pair<std::string_view, std::string_view> kFunctionFeatures[] = {
    {"glBegin", "immediate mode"},        {"glDrawArrays", "vertex arrays"},
    {"glDrawElements", "vertex arrays"},  {"glDrawRangeElements", "vertex arrays"},
    {"glMultiDraw", "vertex arrays"},     {"glArrayElement", "vertex arrays"},
    {"glCallList", "display lists"},      {"glBufferData", "buffer objects"},
    {"glMapBuffer", "mapped buffers"},    {"glMultiTexCoord", "multitexture"},
    {"glCopyTex", "copies to textures"},  {"glCompressedTex", "compressed textures"},
    {"glDrawPixels", "pixel rectangles"}, {"glCopyPixels", "pixel rectangles"},
    {"glReadPixels", "read-back"},        {"glBitmap", "bitmaps"},
    {"glAccum", "accumulation"},          {"glEval", "evaluators"},
    {"glSelectBuffer", "selection"},      {"glFeedbackBuffer", "feedback"},
};

// Capabilities that glEnable turns on.
struct EnabledFeature {
  std::uint32_t first;
  std::uint32_t last;
  std::string_view name;
};
constexpr EnabledFeature kEnabledFeatures[] = {
    {GL_LIGHTING, GL_LIGHTING, "lighting"},
    {GL_FOG, GL_FOG, "fog"},
    {GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_Q, "texgen"},
    {GL_CLIP_PLANE0, GL_CLIP_PLANE5, "clip planes"},
    {GL_TEXTURE_1D, GL_TEXTURE_1D, "1D textures"},
    {GL_TEXTURE_3D, GL_TEXTURE_3D, "3D textures"},
    {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_CUBE_MAP, "cube maps"},
    {GL_TEXTURE_RECTANGLE, GL_TEXTURE_RECTANGLE, "rectangle textures"},
    {GL_ALPHA_TEST, GL_ALPHA_TEST, "alpha test"},
    {GL_STENCIL_TEST, GL_STENCIL_TEST, "stencil"},
    {GL_DEPTH_TEST, GL_DEPTH_TEST, "depth test"},
    {GL_BLEND, GL_BLEND, "blending"},
    {GL_COLOR_LOGIC_OP, GL_COLOR_LOGIC_OP, "logic ops"},
    {GL_POINT_SMOOTH, GL_POINT_SMOOTH, "smooth points"},
    {GL_POINT_SPRITE, GL_POINT_SPRITE, "point sprites"},
    {GL_LINE_SMOOTH, GL_LINE_SMOOTH, "smooth lines"},
    {GL_LINE_STIPPLE, GL_LINE_STIPPLE, "stipple"},
    {GL_POLYGON_STIPPLE, GL_POLYGON_STIPPLE, "stipple"},
};

std::string format_name(std::uint32_t format) {
  constexpr std::uint32_t kByComponents[] = {GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};
  return gl::enum_name(format >= 1 && format <= 4 ? kByComponents[format - 1] : format);
}

class Surveyor final : public Listener {
 public:
  explicit Surveyor(Survey& survey) : survey_(survey) {}

  bool frame_ended(const Progress& progress) override {
    std::vector<Size>& sizes = survey_.frame_sizes;
    const bool known = std::find(sizes.begin(), sizes.end(), progress.frame_size) != sizes.end();
    if (!known && sizes.size() < kSizesListed) sizes.push_back(progress.frame_size);
    return true;
  }

  bool watches_calls() const override { return true; }

  void calling(gl::Context&, const gl::Function& function,
               std::span<const gl::Value> arguments) override {
    const auto [entry, first_use] = notes_.try_emplace(&function);
    if (first_use) entry->second = meet(function.core().name);
    if (entry->second != nullptr) (this->*entry->second)({function.core(), arguments});
  }

 private:
  using Note = void (Surveyor::*)(const Named&);

  Note meet(std::string_view name) {
    for (const auto& [start, feature] : kFunctionFeatures) {
      if (name.starts_with(start) && name != "glBeginQuery") survey_.features.emplace(feature);
    }
    if (name == "glEnable") return &Surveyor::note_enable;
    if (name == "glActiveTexture") return &Surveyor::note_unit;
    if (name == "glTexParameteri" || name == "glTexParameterf") return &Surveyor::note_parameter;
    if (name.starts_with("glGet")) return nullptr;
    if (name.find("TexImage") != std::string_view::npos) return &Surveyor::note_image;
    if (name.find("TexSubImage") != std::string_view::npos) return &Surveyor::note_upload;
    return nullptr;
  }

  void note_enable(const Named& argument) {
    const std::uint32_t capability = argument("cap");
    for (const EnabledFeature& row : kEnabledFeatures) {
      if (capability >= row.first && capability <= row.last) survey_.features.emplace(row.name);
    }
    if (capability == GL_TEXTURE_2D && upper_unit_) survey_.features.emplace("multitexture");
  }

  void note_unit(const Named& argument) { upper_unit_ = argument("texture") != GL_TEXTURE0; }

  void note_parameter(const Named& argument) {
    if (argument("pname") != GL_TEXTURE_MIN_FILTER) return;
    if (filters_.insert(argument("param")).second) {
      survey_.textures.filters.insert(gl::enum_name(argument("param")));
    }
  }

  void note_upload(const Named& argument) {
    std::uint64_t texels = 1;
    for (const char* side : {"width", "height", "depth"}) texels *= std::max(argument(side, 1), 0);
    ++survey_.textures.uploads;
    survey_.textures.texels += texels;
  }

  void note_image(const Named& argument) {
    const int target = argument("target");
    if (target == GL_PROXY_TEXTURE_1D || target == GL_PROXY_TEXTURE_2D ||
        target == GL_PROXY_TEXTURE_3D) {
      return;
    }
    note_upload(argument);
    const int border = argument("border") == 1 ? 2 : 0;
    const Size size{std::max(argument("width"), border) - border,
                    std::max(argument("height", 1 + border), border) - border};
    if (argument("level") != 0 || size.width == 0 || size.height == 0) return;
    TextureSurvey& textures = survey_.textures;
    ++textures.base_images;
    ++textures.internal_formats[format_name(argument("internalformat"))];
    textures.not_power_of_two += !std::has_single_bit(area(size));
    if (area(size) > area(textures.largest)) textures.largest = size;
  }

  static std::uint64_t area(Size size) { return std::uint64_t{1} * size.width * size.height; }

  Survey& survey_;
  std::unordered_map<const gl::Function*, Note> notes_;
  std::set<int> filters_;
  bool upper_unit_ = false;
};

Survey play(const std::string& path, const std::string& board,
            std::span<const std::string> settings, bool keep_going) {
  Options options;
  options.keep_going = keep_going;
  const std::unique_ptr<Player> player = open(path, options);
  Survey survey;
  survey.format = player->format();
  survey.program = player->program();
  DiscardingLink link;
  driver::Driver driver(board_for(*player, board, settings), link);
  Surveyor surveyor(survey);
  survey.result = player->play(driver, surveyor);
  return survey;
}

}  // namespace

Survey survey(const std::string& path, const std::string& board,
              std::span<const std::string> settings) {
  try {
    return play(path, board, settings, false);
  } catch (const Refused& refused) {
    if (!std::filesystem::is_regular_file(path)) throw;  // A pipe cannot be read again.
    Survey survey = play(path, board, settings, true);
    survey.refusal = refused.what();
    return survey;
  }
}

}  // namespace texsim::stream
