#include "texsim/config/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "texsim/config/board_shape.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/nearest_name.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::config {
namespace {

constexpr uint32_t kDecodedBlockBytes = 64;

struct Suffix {
  std::string_view text;
  int shift;
};

constexpr std::array<Suffix, 11> kSuffixes{{{"", 0},
                                            {"b", 0},
                                            {"k", 10},
                                            {"kb", 10},
                                            {"kib", 10},
                                            {"m", 20},
                                            {"mb", 20},
                                            {"mib", 20},
                                            {"g", 30},
                                            {"gb", 30},
                                            {"gib", 30}}};

[[noreturn]] void refuse(const Key& key, std::string_view text, std::string_view cause) {
  throw io::InputError(fmt::format("{}: '{}' {} (allowed: {})", key.name, io::excerpt(text), cause,
                                   allowed_values(key)));
}

std::string short_number(const Key& key, uint32_t value) {
  return key.is_size() ? short_size(value) : std::to_string(value);
}

uint32_t checked(const Key& key, std::string_view text, double value) {
  if (value != std::floor(value)) refuse(key, text, "is not a whole number");
  if (value < key.range.min || value > key.range.max) refuse(key, text, "is out of range");
  const auto whole = static_cast<uint32_t>(value);
  if (key.range.power_of_two && whole != 0 && !std::has_single_bit(whole)) {
    refuse(key, text, "is not a power of two");
  }
  return whole;
}

// "second-level", "second_level" and "SecondLevel" are one choice.
std::string letters_of(std::string_view text) {
  std::string letters = io::normalised(text);
  std::erase(letters, '_');
  return letters;
}

uint32_t parse_choice(const Key& key, std::string_view text) {
  const std::vector<std::string> choices = io::split(key.choices, ' ');
  for (uint32_t i = 0; i < choices.size(); ++i) {
    if (letters_of(choices[i]) == letters_of(text)) return i;
  }
  refuse(key, text,
         fmt::format("is unknown; the nearest is '{}'",
                     io::nearest_name(io::normalised(text), choices)));
}

// A plus sign separates names where a comma separates the values of a sweep.
std::vector<std::string> parse_names(std::string_view text) {
  std::string list = io::normalised(text);
  std::replace(list.begin(), list.end(), '+', ',');
  std::vector<std::string> names = io::split(list, ',');
  std::erase(names, "");
  if (names.size() == 1 && names[0] == "all") names.clear();
  return names;
}

void validate_cache_size(const BoardConfig::Cache& cache) {
  const uint64_t set_bytes = uint64_t{cache.ways} * cache.line;
  if (cache.size % set_bytes == 0) return;
  throw io::InputError(
      fmt::format("cache.size ({}) must be 0 or a multiple of cache.ways ({}) times cache.line "
                  "({}), which is {}",
                  short_size(cache.size), cache.ways, cache.line, short_size(set_bytes)));
}

void validate_cache(const BoardConfig::Cache& cache) {
  validate_cache_size(cache);
  if (cache.size == 0) return;
  const uint32_t sets = cache.size / (cache.ways * cache.line);
  const auto need_sets = [&](bool met, std::string_view setting, std::string_view rule) {
    if (met) return;
    throw io::InputError(
        fmt::format("{} needs {} of sets, and cache.size over cache.ways times cache.line is {}",
                    setting, rule, sets));
  };
  need_sets(cache.index != CacheIndex::kTiled || std::has_single_bit(sets), "cache.index=tiled",
            "a power of two");
  need_sets(cache.split != CacheSplit::kLevels || sets % 2 == 0, "cache.split=levels",
            "an even number");
  if (cache.policy == CachePolicy::kPlru && !std::has_single_bit(cache.ways)) {
    throw io::InputError(
        fmt::format("cache.policy=plru needs cache.ways ({}) to be a power of two", cache.ways));
  }
}

void require_at_least(std::string_view name, uint32_t value, std::string_view other,
                      uint32_t least) {
  if (value >= least) return;
  throw io::InputError(fmt::format("{} ({}) must be at least {} ({})", name, value, other, least));
}

}  // namespace

uint32_t parse_number(const Key& key, std::string_view text) {
  text = io::trimmed(text);
  const char* const end = text.data() + text.size();
  double value = 0;
  const auto [rest, error] = std::from_chars(text.data(), end, value, std::chars_format::fixed);
  const std::string suffix = io::normalised({rest, end});
  const auto* found = std::find_if(kSuffixes.begin(), kSuffixes.end(),
                                   [&](const Suffix& s) { return s.text == suffix; });
  if (error != std::errc() || !std::isfinite(value) || found == kSuffixes.end() ||
      (!suffix.empty() && !key.is_size())) {
    refuse(key, text, key.is_size() ? "is not a size such as 64, 8K or 2M" : "is not a number");
  }
  return checked(key, text, std::ldexp(value, found->shift));
}

void set_value(BoardConfig& board, const Key& key, std::string_view text) {
  switch (key.kind) {
    case KeyKind::kNumber: key.field.set(board, parse_number(key, text)); break;
    case KeyKind::kChoice: key.field.set(board, parse_choice(key, text)); break;
    case KeyKind::kNames: board.texture.formats = parse_names(text); break;
  }
}

void apply_setting(BoardConfig& board, std::string_view setting) {
  const size_t equals = setting.find('=');
  if (equals == std::string_view::npos) {
    throw io::InputError(
        fmt::format("'{}' is not KEY=VALUE, such as cache.size=16K", io::excerpt(setting)));
  }
  set_value(board, find_key(setting.substr(0, equals)), setting.substr(equals + 1));
}

std::string plain_value(const BoardConfig& board, const Key& key) {
  if (key.kind == KeyKind::kNumber) return std::to_string(key.field.get(board));
  if (key.kind == KeyKind::kChoice) return io::split(key.choices, ' ').at(key.field.get(board));
  const std::vector<std::string>& names = board.texture.formats;
  return names.empty() ? "all" : fmt::format("{}", fmt::join(names, "+"));
}

std::string short_value(const BoardConfig& board, const Key& key) {
  return key.is_size() ? short_size(key.field.get(board)) : plain_value(board, key);
}

std::string short_size(uint64_t bytes) {
  if (bytes != 0 && bytes % (1U << 20) == 0) return fmt::format("{}M", bytes >> 20);
  if (bytes != 0 && bytes % (1U << 10) == 0) return fmt::format("{}K", bytes >> 10);
  return std::to_string(bytes);
}

std::string allowed_values(const Key& key) {
  if (key.kind == KeyKind::kNames) return "format names";
  if (key.kind == KeyKind::kChoice) {
    return fmt::format("{}", fmt::join(io::split(key.choices, ' '), ", "));
  }
  return fmt::format("{} to {}{}", short_number(key, key.range.min),
                     short_number(key, key.range.max),
                     key.range.power_of_two ? ", a power of two" : "");
}

void validate(const BoardConfig& board) {
  for (const Key& key : keys()) {
    if (key.kind == KeyKind::kNumber) checked(key, short_value(board, key), key.field.get(board));
  }
  validate_cache(board.cache);
  require_at_least("bus.burst", board.bus.burst, "bus.width", board.bus.width);
  if (board.cache.holds == CacheContents::kTexels) {
    require_at_least("cache.line", board.cache.line, "a decoded block, with cache.holds=texels",
                     kDecodedBlockBytes);
  }
  const BoardConfig::Memory& memory = board.memory;
  if (memory.organisation == Organisation::kSecondLevel) {
    constexpr uint32_t kMostSectors = 64;
    require_at_least("memory.block", memory.block, "cache.line", board.cache.line);
    require_at_least("cache.line", board.cache.line, "a 64th of memory.block",
                     memory.block / kMostSectors);
  }
  if (board.framebuffer.depth_bits % 8 != 0) {
    throw io::InputError(
        fmt::format("framebuffer.depth_bits ({}) must be 16 or 24", board.framebuffer.depth_bits));
  }
  if (uint64_t{memory.size} * texture_pools(board) > 2048U << 20) {
    throw io::InputError(
        "with memory.textures=own, memory.size times tmu.count must be at most 2G");
  }
  if (memory.interleaved && board.cache.size != 0) {
    throw io::InputError(
        "memory.interleaved=true needs cache.size=0; for a cache, set it to false");
  }
  if (memory.refresh_interval != 0) {
    require_at_least("memory.refresh_interval", memory.refresh_interval,
                     "twice memory.refresh_cycles", 2 * memory.refresh_cycles);
  }
}

std::string functional_signature(const BoardConfig& board) {
  std::string signature;
  for (const Key& key : keys()) {
    if (key.effect == Effect::kFunction) signature += plain_value(board, key) + ' ';
  }
  return signature;
}

}  // namespace texsim::config
