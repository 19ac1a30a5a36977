#include "texsim/cosim/upload_scoreboard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "texsim/datapath/upload/convert.hpp"

namespace texsim::cosim {
namespace {

std::string hex(const uint8_t* bytes, size_t count) {
  return fmt::format("{:02x}", fmt::join(bytes, bytes + count, " "));
}

std::string burst_text(uint32_t address, uint32_t bytes) {
  return fmt::format("{} bytes at {:#x}", bytes, address);
}

std::string text_of(const UploadJob& job, size_t place) {
  const packet::Upload& upload = job.upload;
  const datapath::HostImage image = upload.source_image();
  const std::string source =
      job.raw() ? "stored elements"
                : fmt::format("format {:#06x}, type {:#06x}", describe(image.format).gl_enum,
                              describe(image.type).gl_enum);
  return fmt::format(
      "element {} of {} x {} x {}, from {} to {} at ({}, {}, {}) of the level at {:#x}", place,
      upload.image.width, upload.image.height, upload.image.depth, source,
      describe(upload.storage).name, upload.x, upload.y, upload.z, upload.level_address);
}

}  // namespace

UploadScoreboard::UploadScoreboard(Harness& harness, const UploadJob& job)
    : harness_(harness),
      job_(job),
      image_(job.upload.source_image()),
      element_bytes_(job.element_bytes()),
      row_(job.raw() ? 0 : image_.width) {}

template <class Describe>
void UploadScoreboard::differ(Block block, const char* what, size_t place, Describe&& values) {
  if (block > first_to_differ_) return;
  first_to_differ_ = block;
  harness_.findings.add_mismatch(block, [&] {
    const auto [model, rtl] = values();
    return Mismatch{block, what,           text_of(job_, place), model,
                    rtl,   harness_.frame, harness_.call,        harness_.rtl.cycle()};
  });
}

void UploadScoreboard::check_burst(uint32_t address, uint32_t bytes) {
  if (burst_row_ == image_.height * image_.depth) {
    throw RtlStopped(Block::kDmaUnpack, "a read past the image: " + burst_text(address, bytes));
  }
  const uint32_t longest = harness_.board.bus.burst;
  const uint32_t wanted_address = job_.host_address() + job_.row_start(burst_row_) + burst_offset_;
  const uint32_t wanted_bytes =
      std::min<uint64_t>(longest - wanted_address % longest, image_.row_bytes() - burst_offset_);
  burst_offset_ += wanted_bytes;
  if (burst_offset_ == image_.row_bytes()) {
    burst_offset_ = 0;
    ++burst_row_;
  }
  if (address == wanted_address && bytes == wanted_bytes) return;
  differ(Block::kDmaUnpack, "a bus read", pixels_, [&] {
    return std::pair(burst_text(wanted_address, wanted_bytes), burst_text(address, bytes));
  });
}

void UploadScoreboard::observe() {
  if (harness_.rtl.pins.pixel_taken_o.high()) observe_pixel();
  if (harness_.rtl.pins.element_taken_o.high()) observe_element();
}

void UploadScoreboard::observe_pixel() {
  const size_t place = pixels_++;
  if (place == job_.addresses.size()) throw RtlStopped(Block::kDmaUnpack, "a pixel too many");
  harness_.rtl.made_progress();
  const auto pixel = harness_.rtl.pins.pixel_o.get<datapath::RawPixel>();
  if (harness_.substituted.has(Block::kDmaUnpack)) seen_pixels_.push_back(pixel);

  if (job_.raw()) {
    const uint8_t* wanted = &job_.host[place * element_bytes_];
    const auto given = std::bit_cast<ports::Element>(pixel);
    if (std::equal(wanted, wanted + element_bytes_, given.begin())) return;
    return differ(Block::kDmaUnpack, "a stored element", place, [&] {
      return std::pair(hex(wanted, element_bytes_), hex(given.data(), element_bytes_));
    });
  }
  const size_t x = place % image_.width;
  if (x == 0) unpack_raw_row(image_, &job_.host[job_.row_start(place / image_.width)], row_);
  if (pixel == row_[x]) return;
  differ(Block::kDmaUnpack, "a pixel", place, [&] {
    return std::pair(fmt::format("{:#x}", fmt::join(row_[x], " ")),
                     fmt::format("{:#x}", fmt::join(pixel, " ")));
  });
}

void UploadScoreboard::observe_element() {
  const size_t place = elements_++;
  if (place == job_.addresses.size()) throw RtlStopped(Block::kConverter, "an element too many");
  const auto element = harness_.rtl.pins.element_o.get<ports::Element>();
  const auto address = harness_.rtl.pins.element_address_o.get<uint32_t>();
  if (harness_.substituted.has(Block::kConverter) ||
      harness_.substituted.has(Block::kTexelWriter)) {
    seen_elements_.emplace_back(address, element);
  }

  const uint8_t* wanted = &job_.elements[place * element_bytes_];
  if (!std::equal(wanted, wanted + element_bytes_, element.begin())) {
    differ(Block::kConverter, "an element", place, [&] {
      return std::pair(hex(wanted, element_bytes_), hex(element.data(), element_bytes_));
    });
  }
  if (address == job_.addresses[place]) return;
  differ(Block::kTexelWriter, "an element's address", place, [&] {
    return std::pair(fmt::format("{:#x}", job_.addresses[place]), fmt::format("{:#x}", address));
  });
}

// The model has finished the upload, and wrote each byte once.
void UploadScoreboard::check_write(const ports::DramCommand& command) {
  const std::span memory = harness_.model_memory;
  for (uint64_t strobes = command.strobes; strobes != 0; strobes &= strobes - 1) {
    const int lane = std::countr_zero(strobes);
    const size_t address = size_t{command.address} + lane;
    ++bytes_written_;
    if (address >= memory.size()) continue;
    lowest_written_ = std::min(lowest_written_, address);
    end_of_written_ = std::max(end_of_written_, address + 1);
    if (memory[address] == command.data[lane]) continue;
    differ(Block::kMemoryController, "a byte written to memory", elements_, [&] {
      return std::pair(fmt::format("{:02x} at {:#x}", memory[address], address),
                       hex(command.data + lane, 1));
    });
  }
}

// The writer holds up the blocks ahead of it once the converter's pipeline is full.
Block UploadScoreboard::waiting_block() const {
  if (elements_ == job_.addresses.size()) return Block::kMemoryController;
  return elements_ == pixels_ ? Block::kDmaUnpack : Block::kTexelWriter;
}

void UploadScoreboard::finish() {
  const auto check_count = [this](Block block, const char* what, size_t wanted, size_t given) {
    if (wanted == given) return;
    differ(block, what, elements_,
           [&] { return std::pair(std::to_string(wanted), std::to_string(given)); });
  };
  const std::span channels = harness_.rtl.channels();
  check_count(Block::kDmaUnpack, "the number of pixels", job_.addresses.size(), pixels_);
  check_count(Block::kConverter, "the number of elements", job_.addresses.size(), elements_);
  check_count(Block::kMemoryController, "the number of bytes written",
              job_.elements.size() * channels.size(), bytes_written_);
  for (ports::Dram& channel : channels) check_stored(channel);

  Findings::Compared& compared = harness_.findings.compared;
  ++compared.uploads;
  compared.elements += elements_;
  compared.converted_elements += job_.raw() ? 0 : elements_;
  compared.bytes_written += bytes_written_;
  substitute();
}

void UploadScoreboard::check_stored(ports::Dram& channel) {
  if (first_to_differ_ != Block::kTop) return;
  for (size_t place = 0; place < job_.addresses.size(); ++place) {
    const uint8_t* wanted = &job_.elements[place * element_bytes_];
    const uint8_t* stored = &channel.bytes()[job_.addresses[place]];
    if (std::equal(wanted, wanted + element_bytes_, stored)) continue;
    differ(Block::kMemoryController, "an element in memory", place,
           [&] { return std::pair(hex(wanted, element_bytes_), hex(stored, element_bytes_)); });
  }
}

// The last substituted block decides, as it was fed by the RTL ahead of it.
void UploadScoreboard::substitute() {
  const BlockSet& substituted = harness_.substituted;
  if (substituted.has(Block::kMemoryController)) {
    const std::span stored = harness_.rtl.channels()[0].bytes();
    for (const uint32_t address : job_.addresses) store(address, &stored[address]);
    if (lowest_written_ >= end_of_written_) return;
    std::copy(stored.data() + lowest_written_, stored.data() + end_of_written_,
              &harness_.model_memory[lowest_written_]);
  } else if (!seen_elements_.empty()) {
    for (size_t place = 0; place < seen_elements_.size(); ++place) {
      const auto& [address, element] = seen_elements_[place];
      store(substituted.has(Block::kTexelWriter) ? address : job_.addresses[place], element.data());
    }
  } else {
    for (size_t place = 0; place < seen_pixels_.size(); ++place) {
      auto element = std::bit_cast<ports::Element>(seen_pixels_[place]);
      if (!job_.raw()) {
        convert_pixels(image_, job_.transfer, describe(job_.upload.storage),
                       {&seen_pixels_[place], 1}, element.data());
      }
      store(job_.addresses[place], element.data());
    }
  }
}

void UploadScoreboard::store(uint32_t address, const uint8_t* element) {
  if (size_t{address} + element_bytes_ > harness_.model_memory.size()) return;
  std::copy_n(element, element_bytes_, &harness_.model_memory[address]);
}

}  // namespace texsim::cosim
