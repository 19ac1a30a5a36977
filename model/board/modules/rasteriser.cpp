#include "texsim/board/modules/rasteriser.hpp"

#include <algorithm>
#include <cmath>

#include "texsim/board/raster/gradient_words.hpp"
#include "texsim/board/raster/primitives.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::board {
namespace {

using packet::Primitive;

constexpr uint64_t kMaxImageWords = 64 << 20;

bool is_smooth(const packet::RasterRegisters& raster, Primitive primitive) {
  if (primitive == Primitive::kPoint) return raster.smooth_points != 0 && raster.point_sprites == 0;
  return (primitive == Primitive::kLine ? raster.smooth_lines : raster.smooth_triangles) != 0;
}

bool inside_guard_band(const packet::Vertex& vertex) {
  return std::fabs(vertex.x) <= packet::kGuardBand && std::fabs(vertex.y) <= packet::kGuardBand;
}

}  // namespace

Rasteriser::Rasteriser(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                       const Kernels& kernels, uint32_t batch_fragments,
                       const Framebuffer& framebuffer, WorkLog& log)
    : sc_module(name),
      config_(board.raster),
      tmu_count_(board.tmu.count),
      sends_gradients_(board.command.triangles == config::TriangleFormat::kGradients),
      framebuffer_(framebuffer),
      log_(log),
      writer_(kernels, batch_fragments, [this](FragmentBatch& batch) { send(batch); }) {}

void Rasteriser::run(const Packet& packet) {
  if (packet.opcode == packet::Opcode::kDraw) return draw(packet);
  if (packet.opcode == packet::Opcode::kDrawPixels) return draw_pixels(packet);
  stipple_step_ = 0;
}

void Rasteriser::draw(const Packet& packet) {
  const auto command = packet.command<packet::Draw>();
  const auto corners = static_cast<uint32_t>(command.primitive);
  const packet::VertexCodec codec(command.format);
  const uint32_t primitive_words = corners * codec.words();
  const std::span words = packet.tail<packet::Draw>();
  require(corners >= 1 && corners <= 3 && words.size() % primitive_words == 0,
          "a draw does not hold whole primitives");

  const bool smooth = is_smooth(packet.registers.raster, command.primitive);
  begin(packet, command.format, smooth ? FragmentWord::kCoverage : FragmentWord::kNone,
        command.pass);
  const bool as_gradients = sends_gradients_ && command.primitive == Primitive::kTriangle;
  const uint32_t textures =
      std::min(writer_.draw().stage_count - command.pass * tmu_count_, tmu_count_);
  const uint32_t stipple_before = stipple_step_;
  std::array<packet::Vertex, 3> vertices;
  for (size_t first = 0; first < words.size(); first += primitive_words) {
    for (uint32_t i = 0; i < corners; ++i)
      codec.decode(&words[first + i * codec.words()], vertices[i]);
    writer_.begin_primitive(as_gradients ? gradient_words(vertices, textures) : primitive_words);
    if (std::all_of(vertices.begin(), vertices.end(), inside_guard_band)) {
      rasterise(command.primitive, vertices);
    }
    writer_.end_primitive();
  }
  writer_.end_draw();
  if (!writer_.draw().last_pass) stipple_step_ = stipple_before;
}

void Rasteriser::rasterise(Primitive primitive, const std::array<packet::Vertex, 3>& vertices) {
  const auto& [a, b, c] = vertices;
  switch (primitive) {
    case Primitive::kPoint: return rasterise_point(config_, a, writer_);
    case Primitive::kLine: return rasterise_line(config_, a, b, stipple_step_, writer_);
    case Primitive::kTriangle: return rasterise_triangle(config_, a, b, c, writer_);
  }
}

void Rasteriser::draw_pixels(const Packet& packet) {
  constexpr std::array kWordOfKind = {FragmentWord::kColour, FragmentWord::kDepth,
                                      FragmentWord::kStencil, FragmentWord::kDepthStencil,
                                      FragmentWord::kNone};
  const auto command = packet.command<packet::DrawPixels>();
  const auto kind = static_cast<size_t>(command.kind);
  require(kind < kWordOfKind.size() && image_words(command) <= kMaxImageWords,
          "an image is of no known kind, or over 256 MiB");
  image_.resize(image_words(command));
  if (image_.empty()) return;
  host.read(command.host_address, std::as_writable_bytes(std::span(image_)));
  log_.add(ImageWork{image_.size() * sizeof(uint32_t)});

  uint32_t pass = 0;
  do {
    begin(packet, command.format, kWordOfKind[kind], pass++);
    writer_.begin_primitive(0);
    rasterise_image(command, image_, writer_);
    writer_.end_draw();
  } while (!writer_.draw().last_pass);
}

void Rasteriser::begin(const Packet& packet, packet::VertexFormat format, FragmentWord word,
                       uint32_t pass) {
  const packet::Registers& registers = packet.registers;
  DrawState state = {&registers, format, packet.call, word};
  state.palettes = &packet.palettes;
  if (state.makes_fragments()) {
    for (uint32_t stage = 0; stage < kTextureStages; ++stage) {
      if (registers.stage[stage].enabled != 0) state.stages[state.stage_count++] = stage;
    }
    const uint32_t passes = packet::pass_count(registers, tmu_count_);
    require(pass < passes, "a draw names a pass that its textures do not need");
    state.pass = pass;
    state.last_pass = pass + 1 == passes;
  }
  writer_.begin_draw(state,
                     framebuffer_.surface(registers.target.surface).clip(registers.target.scissor));
}

// The TMUs add their samples to the record as the batch passes them.
void Rasteriser::send(FragmentBatch& batch) {
  FragmentWork& work = batch.work;
  work.call = batch.draw.call;
  work.fragments = batch.count;
  work.blends = batch.draw.pass > 0 || batch.draw.registers->fragment.reads_colour();
  work.primitives = log_.copy(work.primitives);
  work.spans = log_.copy(work.spans);
  work.tmus = 0;
  work.use = {};
  work.outcomes = nullptr;
  if (batch.count != 0) {
    framebuffer_.surface(batch.draw.registers->target.surface).prefetch(batch.spans);
    fragments.send(batch);
  }
  log_.add(work);
}

}  // namespace texsim::board
