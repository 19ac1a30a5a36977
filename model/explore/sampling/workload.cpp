#include "texsim/explore/sampling/workload.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <map>

#include "texsim/driver/driver.hpp"
#include "texsim/io/error.hpp"
#include "texsim/packet/upload.hpp"

namespace texsim::explore {
namespace {

using packet::Opcode;
using Words = std::span<const uint32_t>;

// The rough cycles of a fragment, footprint, byte, row, primitive, texel, byte and pixel.
constexpr Workload kCyclesEach = {0.5, 0.25, 0.4, 0.3, 0.1, 2, 15, 2, 0.02, 0.25};

template <class Command>
Command command_in(Words payload) {
  Command command;
  std::memcpy(static_cast<void*>(&command), payload.data(), sizeof command);
  return command;
}

// Of a triangle whose corners are point(0), point(1) and point(2).
template <class Point>
double area_of(Point point) {
  const auto [ax, ay] = point(0);
  const auto [bx, by] = point(1);
  const auto [cx, cy] = point(2);
  const double area = std::abs(double{bx - ax} * (cy - ay) - double{cx - ax} * (by - ay)) / 2;
  return std::isfinite(area) ? area : 0;
}

// Stands where the board would. What is read back is zero.
class WorkloadMeter final : public packet::BoardLink, public stream::Listener {
 public:
  explicit WorkloadMeter(FrameRange range) : range_(range) {}

  void submit(packet::CommandBuffer buffer) override {
    for (Words rest = buffer.words; !rest.empty();) {
      const Words payload = rest.subspan(1, packet::payload_words_of(rest[0]));
      run(packet::opcode_of(rest[0]), payload);
      rest = rest.subspan(1 + payload.size());
    }
  }
  void finish() override {}
  bool frame_ended(const stream::Progress& progress) override {
    return progress.frames <= range_.last;
  }

  std::vector<Workload> take_frames() { return std::move(frames_); }

 private:
  void run(Opcode opcode, Words payload) {
    switch (opcode) {
      case Opcode::kSetRegisters:
        std::memcpy(reinterpret_cast<std::byte*>(&registers_) + payload[0] * sizeof(uint32_t),
                    payload.data() + 1, payload.subspan(1).size_bytes());
        return;
      case Opcode::kDraw: return draw(payload);
      case Opcode::kDrawPixels: {
        const auto image = command_in<packet::DrawPixels>(payload);
        return fill(1.0 * image.width * image.height);
      }
      case Opcode::kUpload: {
        const datapath::HostImage image = command_in<packet::Upload>(payload).image;
        work_[kUploads] += 1.0 * image.width * image.height * image.depth;
        return;
      }
      case Opcode::kConfigureSurface: {
        const auto [surface, width, height] = command_in<packet::ConfigureSurface>(payload);
        pixels_[surface] = 1.0 * width * height;
        return;
      }
      case Opcode::kClear:
      case Opcode::kAccumulate:
      case Opcode::kBlit: work_[kAreas] += target_pixels(); return;
      case Opcode::kReadPixels: {
        const packet::Rectangle area = command_in<packet::ReadPixels>(payload).area;
        work_[kUploads] += 1.0 * area.width * area.height;
        return;
      }
      case Opcode::kEndFrame: return end_frame();
      default: return;
    }
  }

  double target_pixels() {
    const packet::Rectangle& scissor = registers_.target.scissor;
    return std::min(pixels_[registers_.target.surface], 1.0 * scissor.width * scissor.height);
  }

  void draw(Words payload) {
    const auto command = command_in<packet::Draw>(payload);
    if (command.pass != 0) return;
    note_textures();
    if (!range_.contains(frame_)) return;
    const auto corners = static_cast<uint32_t>(command.primitive);
    const packet::VertexCodec codec(command.format);
    const double most_pixels = target_pixels();
    std::array<packet::Vertex, 3> vertices;
    for (Words rest = payload.subspan(packet::kWordsIn<packet::Draw>); !rest.empty();) {
      for (uint32_t i = 0; i < corners; ++i, rest = rest.subspan(codec.words())) {
        codec.decode(rest.data(), vertices[i]);
      }
      work_[kPrimitives] += 1;
      if (command.primitive == packet::Primitive::kTriangle) {
        triangle(vertices, most_pixels);
      } else {
        const auto& [a, b, unused] = vertices;
        const double pixels =
            corners == 1 ? a.point_size * a.point_size : std::hypot(b.x - a.x, b.y - a.y);
        fill(std::fmin(pixels, most_pixels));
      }
    }
  }

  void triangle(const std::array<packet::Vertex, 3>& vertices, double most_pixels) {
    const double pixels = std::min(
        most_pixels, area_of([&](int i) { return std::pair(vertices[i].x, vertices[i].y); }));
    fill(pixels);
    const auto [lowest, highest] = std::minmax({vertices[0].y, vertices[1].y, vertices[2].y});
    work_[kSpans] += std::fmin(highest - lowest, most_pixels);
    for (uint32_t stage = 0; stage < packet::kTextureStages; ++stage) {
      if (registers_.stage[stage].enabled == 0) continue;
      const datapath::Sampler& sampler = registers_.stage[stage].sampler;
      double texels = area_of([&](int i) {
        return std::pair(vertices[i].texture[stage][0], vertices[i].texture[stage][1]);
      });
      if (sampler.kind != datapath::TextureKind::kRectangle) texels *= texels_of(sampler);
      // Mipmaps keep a pixel near one texel; without them it can read a footprint of its own.
      const double most_per_pixel = sampler.mip == datapath::MipFilter::kNone ? 4 : 1;
      work_[kTexelTraffic] += std::min(texels, most_per_pixel * pixels) * texel_bytes(sampler);
      const bool two_levels = sampler.mip == datapath::MipFilter::kLinear && texels > pixels;
      work_[kFootprints] += two_levels ? 2 * pixels : pixels;
    }
  }

  void fill(double pixels) {
    const packet::FragmentRegisters& state = registers_.fragment;
    work_[kFragments] += pixels;
    if (state.reads_colour()) work_[kBlending] += pixels;
    if (state.depth_stencil.depth_compare != datapath::Compare::kAlways) {
      work_[kDepthTests] += state.depth_stencil.depth_write != 0 ? 2 * pixels : pixels;
    }
  }

  static double texels_of(const datapath::Sampler& sampler) {
    return 1.0 * sampler.size.width * sampler.size.height;
  }
  static double texel_bytes(const datapath::Sampler& sampler) {
    const datapath::StorageFormat& format =
        datapath::describe(static_cast<datapath::StorageId>(sampler.format));
    return 1.0 * format.bytes / (format.element_side() * format.element_side());
  }

  void note_textures() {
    for (const packet::StageRegisters& stage : registers_.stage) {
      if (stage.enabled == 0) continue;
      uint64_t& used_before = used_before_[stage.texture_id];
      if (used_before < frame_) {
        work_[kNewTextures] += texels_of(stage.sampler) * texel_bytes(stage.sampler);
      }
      used_before = frame_ + 1;
    }
  }

  void end_frame() {
    for (size_t kind = 0; kind < kWorkKinds; ++kind) work_[kind] *= kCyclesEach[kind];
    if (range_.contains(frame_++)) frames_.push_back(work_);
    work_ = {};
  }

  FrameRange range_;
  packet::Registers registers_;
  std::map<uint32_t, double> pixels_;         // of each surface
  std::map<uint32_t, uint64_t> used_before_;  // by texture: the frame after its latest
  uint64_t frame_ = 0;
  Workload work_ = {};
  std::vector<Workload> frames_;
};

}  // namespace

std::vector<Workload> survey_workloads(const std::string& input, const stream::Options& reading,
                                       FrameRange frames) {
  if (std::error_code unknown; std::filesystem::is_other(input, unknown)) {
    throw io::InputError(input + ": is a pipe; --sample needs a file that it can read again");
  }
  // One board for every survey, so that all boards time the same frames. It never runs out of room.
  config::BoardConfig board;
  board.memory.organisation = config::Organisation::kPull;
  WorkloadMeter meter(frames);
  driver::Driver driver(board, meter);
  require_frames(frames, input, stream::open(input, reading)->play(driver, meter).frames);
  return meter.take_frames();
}

}  // namespace texsim::explore
