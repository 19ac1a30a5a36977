#include "texsim/verify/case/gl_script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

#include "texsim/datapath/lod.hpp"
#include "texsim/verify/bench/reference.hpp"
#include "texsim/verify/case/gl_images.hpp"

namespace texsim::verify {
namespace {

using datapath::kLodOne;
using datapath::Sampler;
using datapath::TextureKind;

constexpr uint32_t kMostFragments = 8;

// How a script arrives at a sample's level of detail.
enum class Detail { kClamped, kFromSlope };

class Writer {
 public:
  Writer(const config::BoardConfig& board, Detail detail)
      : board_(board), detail_(detail), reference_(board, {}) {}

  std::string write(const Case& work) {
    for (const Step& step : work.steps) {
      std::visit([this](const auto& kind) { add(kind); }, step);
    }
    if (!expressible_) return {};
    std::vector<std::string> settings = work.settings;
    if (images_.longest_side() > board_.texture.max_size)
      settings.emplace_back("texture.max_size=4096");
    const std::string keys =
        settings.empty() ? "" : fmt::format("board {}\n", fmt::join(settings, " "));
    return keys + "window 1 1\n" + images_.definitions() + calls_;
  }

 private:
  template <class... Values>
  void call(fmt::format_string<Values...> text, Values&&... values) {
    calls_ += fmt::format(text, std::forward<Values>(values)...) + '\n';
  }

  // Makes a call only if it changes what `key` names, which starts as `initial`.
  void set(const std::string& key, const std::string& initial, const std::string& call) {
    std::string& held = state_.try_emplace(key, initial).first->second;
    if (std::exchange(held, call) != call) calls_ += call + '\n';
  }

  void add(const Bind& bind) { reference_.bind(bind); }
  void add(const Reset& /*reset*/) { expressible_ = false; }

  void add(const SetTransfer& transfer) {
    const auto set_transfer = [this](const std::string& name, auto initial, auto value) {
      const auto text = [&](auto held) {
        return fmt::format("glPixelTransfer{}(GL_{}, {})",
                           std::is_integral_v<decltype(held)> ? 'i' : 'f', name, held);
      };
      set(name, text(initial), text(value));
    };
    const datapath::TransferState& state = transfer.state;
    uint32_t channel = 0;
    for (const std::string name : {"RED", "GREEN", "BLUE", "ALPHA"}) {
      set_transfer(name + "_SCALE", 1.0F, state.scale[channel]);
      set_transfer(name + "_BIAS", 0.0F, state.bias[channel++]);
    }
    set_transfer("INDEX_SHIFT", 0, state.index_shift);
    set_transfer("INDEX_OFFSET", 0, state.index_offset);
    set_transfer("MAP_COLOR", 0U, state.map_colour);
  }

  void add(const LoadMap& load) {
    constexpr std::string_view kChannels = "RGBA";
    const auto id = static_cast<uint32_t>(load.id);
    call("glPixelMapfv(GL_PIXEL_MAP_{}_TO_{}, {}, [{}])", id < 4 ? 'I' : kChannels[id % 4],
         kChannels[id % 4], load.map.size,
         fmt::join(std::span(load.map.entries).first(load.map.size), " "));
  }

  void add(const Upload& upload) {
    const std::string text = images_.sub_image(upload);
    expressible_ &= !text.empty();
    calls_ += text;
    state_.erase(fmt::format("binding {}", unit_));
  }

  void add(const Fragments& run) {
    fragments_ += run.count;
    expressible_ &= fragments_ <= kMostFragments && std::ranges::max(run.more_probes) == 0;
    if (!expressible_) return;
    const board::FragmentBatch& batch = reference_.sample(run, 0);
    for (uint32_t index = 0; index < batch.count; ++index) draw(batch, index);
  }

  // The driver gives TMUs to the enabled units in order, so an idle one repeats the next.
  void draw(const board::FragmentBatch& batch, uint32_t index) {
    std::array<std::string, 2> coordinates;  // of the pixel's left and right edges
    for (uint32_t unit = 0; unit < board_.tmu.count; ++unit) {
      uint32_t tmu = unit;
      while (tmu < board_.tmu.count && reference_.texture(tmu) == nullptr) ++tmu;
      if (tmu == board_.tmu.count) break;
      const datapath::Texture& texture = *reference_.texture(tmu);
      if (texture.sampler().kind == TextureKind::k3D || texture.format().indexed()) {
        expressible_ = false;
        return;
      }
      const datapath::SampleRequest request = batch.stage[tmu].request(index);
      unit_ = unit;
      set("unit", "glActiveTexture(GL_TEXTURE0)",
          fmt::format("glActiveTexture(GL_TEXTURE{})", unit));
      use(texture, images_.sampled(texture, request, reference_.memory), request.rho_squared);
      for (const int side : {0, 1})
        coordinates[side] += coordinate(texture.sampler(), request, side - 0.5);
    }
    if (coordinates[0] == coordinates[1]) return call("{}glRectf(-1, -1, 1, 1)", coordinates[0]);
    call(
        "glBegin(GL_QUADS)\n{}glVertex2f(-1, 1)\nglVertex2f(-1, -1)\n{}glVertex2f(1, "
        "-1)\nglVertex2f(1, 1)\nglEnd()",
        coordinates[0], coordinates[1]);
  }

  std::string coordinate(const Sampler& sampler, const datapath::SampleRequest& request,
                         double x) const {
    const bool in_texels = sampler.kind == TextureKind::kRectangle;
    const int bits = in_texels ? datapath::kTexelBits : datapath::kCoordinateBits;
    const double rho = std::sqrt(std::abs(std::bit_cast<float>(request.rho_squared)));
    const double slope =
        detail_ == Detail::kClamped ? 0 : rho / (in_texels ? 1 : sampler.size.width);
    return fmt::format("glMultiTexCoord2f(GL_TEXTURE{}, {}, {})\n", unit_,
                       static_cast<float>(std::ldexp(request.s, -bits) + x * slope),
                       static_cast<float>(std::ldexp(request.t, -bits)));
  }

  void use(const datapath::Texture& texture, uint32_t name, uint32_t rho_squared) {
    constexpr std::array kWraps = {"REPEAT",
                                   "CLAMP",
                                   "CLAMP_TO_EDGE",
                                   "CLAMP_TO_BORDER",
                                   "MIRRORED_REPEAT",
                                   "MIRROR_CLAMP_EXT",
                                   "MIRROR_CLAMP_TO_EDGE_EXT",
                                   "MIRROR_CLAMP_TO_BORDER_EXT"};
    constexpr std::array kFilters = {"NEAREST", "LINEAR"};
    constexpr std::array kMips = {"", "_MIPMAP_NEAREST", "_MIPMAP_LINEAR"};
    constexpr std::array kSwizzles = {"RED", "GREEN", "BLUE", "ALPHA", "ZERO", "ONE"};
    const auto word = [](const auto& words, auto value) {
      return std::string(words[static_cast<size_t>(value)]);
    };
    const Sampler& sampler = texture.sampler();
    const std::string_view target = gl_target(sampler.kind);
    set(fmt::format("enabled {}", unit_), "", fmt::format("glEnable({})", target));
    set(fmt::format("binding {}", unit_), "", fmt::format("glBindTexture({}, {})", target, name));
    const auto parameter = [&](const std::string& key, const std::string& initial,
                               const std::string& value) {
      const auto text = [&](const std::string& held) {
        return fmt::format("glTexParameterf{}({}, GL_TEXTURE_{}, {})",
                           held.starts_with('[') ? "v" : "", target, key, held);
      };
      set(fmt::format("{} {}", key, name), text(initial), text(value));
    };
    const bool rectangle = sampler.kind == TextureKind::kRectangle;
    const std::string wrap = rectangle ? "GL_CLAMP_TO_EDGE" : "GL_REPEAT";
    parameter("WRAP_S", wrap, "GL_" + word(kWraps, sampler.wrap[0]));
    parameter("WRAP_T", wrap, "GL_" + word(kWraps, sampler.wrap[1]));
    parameter("MAG_FILTER", "GL_LINEAR", "GL_" + word(kFilters, sampler.magnify));
    parameter("MIN_FILTER", "", "GL_" + word(kFilters, sampler.minify) + word(kMips, sampler.mip));
    const datapath::Rgba8 border = sampler.border_colour;
    parameter("BORDER_COLOR", "[0 0 0 0]",
              fmt::format("[{:.4} {:.4} {:.4} {:.4}]", border.r / 255.0, border.g / 255.0,
                          border.b / 255.0, border.a / 255.0));
    for (size_t channel = 0; channel < 4; ++channel) {
      parameter(fmt::format("SWIZZLE_{}", kSwizzles[channel][0]), "GL_" + word(kSwizzles, channel),
                "GL_" + word(kSwizzles, sampler.swizzle[channel]));
    }
    if (sampler.mip != datapath::MipFilter::kNone)
      parameter("MAX_LEVEL", "", std::to_string(sampler.levels - 1));

    const auto levels = [](int32_t lod) {
      return fmt::format("{}", static_cast<double>(lod) / kLodOne);
    };
    const int32_t lod =
        std::min(datapath::level_of_detail(rho_squared) + sampler.lod_bias, sampler.max_lod);
    const bool clamped = detail_ == Detail::kClamped;
    parameter("MIN_LOD", levels(-datapath::kLodLimit),
              levels(clamped ? std::max(lod, sampler.min_lod) : sampler.min_lod));
    if (clamped) return;
    parameter("MAX_LOD", levels(datapath::kLodLimit), levels(sampler.max_lod));
    parameter("LOD_BIAS", "0", levels(sampler.lod_bias));
  }

  const config::BoardConfig& board_;
  Detail detail_;
  Reference reference_;
  GlImages images_;
  std::map<std::string, std::string> state_;
  std::string calls_;
  uint32_t unit_ = 0;
  uint32_t fragments_ = 0;
  bool expressible_ = true;
};

}  // namespace

std::vector<std::string> gl_scripts_for(const Case& work, const config::BoardConfig& board) {
  const Conditions& conditions = work.conditions;
  if (conditions.timed + conditions.back_end_stalls + conditions.bus_stalls + conditions.noise != 0)
    return {};
  std::vector<std::string> scripts;
  for (const Detail detail : {Detail::kClamped, Detail::kFromSlope}) {
    std::string script = Writer(board, detail).write(work);
    if (!script.empty()) scripts.push_back(std::move(script));
  }
  return scripts;
}

}  // namespace texsim::verify
