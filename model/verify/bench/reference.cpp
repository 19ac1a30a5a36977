#include "texsim/verify/bench/reference.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "texsim/board/kernels/probes.hpp"
#include "texsim/board/stored_levels.hpp"
#include "texsim/datapath/upload/convert.hpp"
#include "texsim/packet/board_facts.hpp"
#include "texsim/verify/random.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

constexpr uint32_t kPageBytes = 1024;  // no line is longer

// Random bits, but with the values that chance would never bring: all zeros, all ones, and the
// equal ends of a compressed block's colours or alphas.
uint64_t pattern_at(uint32_t word) {
  const uint64_t bits = scrambled(word + 1);
  switch (scrambled(bits) % 32) {
    case 0: return 0;
    case 1: return ~uint64_t{0};
    case 2:
    case 3: return (bits & ~uint64_t{0xFFFF0000}) | (bits & 0xFFFF) << 16;
    case 4:
    case 5: return (bits & ~uint64_t{0xFF00}) | (bits & 0xFF) << 8;
    default: return bits;
  }
}

}  // namespace

PatternedMemory::PatternedMemory(uint32_t size, std::span<ports::Dram> channels)
    : size_(size), chips_({.size = size}), channels_(channels), filled_(size / kPageBytes + 1) {}

const uint8_t* PatternedMemory::element(uint32_t address, uint32_t /*bytes*/) {
  uint8_t* const stored = chips_.bytes().data();
  const uint32_t page = address / kPageBytes;
  if (filled_[page]) return stored + address;
  filled_[page] = true;
  for (uint32_t at = page * kPageBytes; at < (page + 1) * kPageBytes; at += sizeof(uint64_t)) {
    const uint64_t bits = pattern_at(at / sizeof(uint64_t));
    std::memcpy(stored + at, &bits, sizeof(bits));
  }
  copy_page(page);
  return stored + address;
}

void PatternedMemory::copy_to_chips() {
  for (uint32_t page = 0; page < filled_.size(); ++page) {
    if (filled_[page]) copy_page(page);
  }
}

void PatternedMemory::copy_page(uint32_t page) {
  const size_t first = size_t{page} * kPageBytes;
  for (ports::Dram& channel : channels_) {
    std::copy_n(&chips_.bytes()[first], kPageBytes, &channel.bytes()[first]);
  }
}

Reference::Reference(const config::BoardConfig& board, std::span<ports::Dram> channels)
    : memory(texture_room(board), channels),
      board_(board),
      registers_(1),
      batch_(std::make_unique<board::FragmentBatch>()),
      records_(board.tmu.count) {}

void Reference::bind(const Bind& bind) {
  packet::StageRegisters& stage = registers_.emplace_back(registers_.back()).stage[bind.tmu];
  stage.enabled = bind.enabled;
  stage.sampler = bind.sampler;
  textures_[bind.tmu].reset();
  if (bind.enabled == 0) return;
  textures_[bind.tmu].emplace(bind.sampler, packet::tiling(board_), board_.filter.fraction_bits);
  for (uint32_t index = 0; index < datapath::kPaletteEntries; ++index) {
    const uint64_t bits = scrambled(uint64_t{bind.palette} * datapath::kPaletteEntries + index + 1);
    palettes_[bind.tmu][index] = std::bit_cast<datapath::Rgba8>(static_cast<uint32_t>(bits));
  }
  registers_.back().extension[bind.tmu].max_anisotropy = board_.filter.max_anisotropy;
  registers_.back().extension[bind.tmu].palette_mask = bind.palette_mask;
  textures_[bind.tmu]->use_palette(palettes_[bind.tmu], bind.palette_mask);
  records_[bind.tmu].stored = board::stored_levels(*textures_[bind.tmu]);
}

const datapath::Texture* Reference::texture(uint32_t tmu) const {
  const std::optional<datapath::Texture>& bound = textures_[tmu];
  return bound ? &*bound : nullptr;
}

board::FragmentBatch& Reference::sample(const Fragments& run, uint32_t first) {
  board::FragmentBatch& batch = *batch_;
  batch.draw.registers = &registers_.back();
  batch.draw.palettes = &palettes_;
  batch.count = std::min(run.count - first, board::kBatchFragments);
  // With no words and a span that goes on, they cost neither set-up nor rasteriser any time.
  primitive_ = {0, 1, static_cast<uint16_t>(batch.count)};
  span_ = {static_cast<uint16_t>(run.count + first), 0, primitive_.fragments, true};
  batch.work = {};
  batch.work.fragments = batch.count;
  batch.work.primitives = {&primitive_, 1};
  batch.work.spans = {&span_, 1};
  for (uint32_t tmu = 0; tmu < board_.tmu.count; ++tmu) {
    if (texture(tmu) == nullptr) continue;
    sample_on(tmu, run, first);
    batch.work.tmus += batch.work.tmus == tmu ? 1 : 0;
  }
  return batch;
}

void Reference::sample_on(uint32_t tmu, const Fragments& run, uint32_t first) {
  const datapath::Texture& bound = *texture(tmu);
  board::StageLanes& lanes = batch_->stage[tmu];
  for (uint32_t index = 0; index < batch_->count; ++index) {
    const datapath::SampleRequest request = run.request(tmu, first + index, bound.sampler());
    lanes.s[index] = request.s;
    lanes.t[index] = request.t;
    lanes.r[index] = request.r;
    lanes.rho_squared[index] = request.rho_squared;
  }
  Record& record = records_[tmu];
  const board::SampleRecord log = {record.footprint_counts.data(), record.levels.data(),
                                   record.addresses.data(), kStride};
  if (batch_->draw.takes_probes(tmu)) {
    lanes.probe_rows.assign(batch_->count, run.probe_row(tmu));
    sample_probes(board::kPlainKernels, bound, memory, batch_->count, lanes, log);
  } else {
    board::kPlainKernels.sample(bound, memory, batch_->count, lanes, log);
  }

  board::SampleWork& work = batch_->work.samples[tmu];
  work.element_bytes = bound.format().bytes;
  work.compressed = bound.format().compressed();
  work.footprint_counts = record.footprint_counts.data();
  work.levels = record.levels.data();
  work.addresses = record.addresses.data();
  work.stride = kStride;
  work.stored = record.stored;
  // A TMU also fetches the corners that take the border colour.
  for (uint32_t index = 0; index < batch_->count; ++index) {
    for (uint32_t footprint = 0; footprint < work.footprint_counts[index]; ++footprint) {
      for (const uint32_t address : work.footprint(index, footprint)) memory.element(address, 1);
    }
  }
}

cosim::UploadJob Reference::convert(const Upload& upload) const {
  cosim::UploadJob job;
  const packet::Upload& command = job.upload = upload.command;
  job.transfer = transfer;
  job.host.resize(upload.host_span());
  for (size_t at = 0; at < job.host.size(); at += upload.data.size()) {
    std::copy_n(upload.data.begin(), std::min(upload.data.size(), job.host.size() - at),
                &job.host[at]);
  }

  const datapath::StorageFormat& format = describe(command.storage);
  const datapath::HostImage image = command.source_image();
  const datapath::LevelLayout layout = layout_of(command, board_);
  const uint32_t width = format.elements(command.image.width);
  const uint32_t side = format.element_side();
  std::vector<datapath::RawPixel> pixels(width);
  job.elements.resize(size_t{width} * image.height * image.depth * format.bytes);
  for (uint32_t row = 0; row < image.height * image.depth; ++row) {
    const uint8_t* source = &job.host[job.row_start(row)];
    uint8_t* elements = &job.elements[job.addresses.size() * format.bytes];
    if (job.raw()) {
      std::copy_n(source, image.row_bytes(), elements);
    } else {
      unpack_raw_row(image, source, pixels);
      convert_pixels(image, transfer, format, pixels, elements);
    }
    for (uint32_t x = 0; x < width; ++x) {
      job.addresses.push_back(command.level_address +
                              layout.offset(command.x / side + x,
                                            command.y / side + row % image.height,
                                            command.z + row / image.height));
    }
  }
  return job;
}

void Reference::store(const cosim::UploadJob& job) {
  const uint32_t bytes = job.element_bytes();
  for (size_t place = 0; place < job.addresses.size(); ++place) {
    memory.element(job.addresses[place], bytes);
    std::copy_n(&job.elements[place * bytes], bytes, &memory.bytes()[job.addresses[place]]);
  }
}

std::vector<board::UploadWork> rows_of(const cosim::UploadJob& job) {
  using Source = board::UploadWork::Source;
  const datapath::HostImage image = job.upload.source_image();
  board::UploadWork each;
  each.element_bytes = job.element_bytes();
  each.source = Source::kFramebuffer;
  if (job.upload.source < packet::UploadSource::kColourBuffer) {
    each.source = job.raw() ? Source::kStoredBytes : Source::kPixels;
    each.host_bytes = image.row_bytes();
    each.first_bit = image.first_bit();
    each.source_bits =
        job.raw() ? 8 * each.element_bytes : bits_per_pixel(image.format, image.type);
  }
  std::vector rows(image.height * image.depth, each);
  const size_t width = job.addresses.size() / rows.size();
  for (uint32_t row = 0; row < rows.size(); ++row) {
    rows[row].host_address = job.host_address() + job.row_start(row);
    rows[row].addresses = std::span(job.addresses).subspan(row * width, width);
  }
  rows.front().first = rows.back().last = true;
  return rows;
}

}  // namespace texsim::verify
