#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "texsim/driver/driver.hpp"
#include "texsim/io/text.hpp"
#include "texsim/stream/board.hpp"
#include "texsim/stream/discarding_link.hpp"
#include "texsim/stream/script/script.hpp"

// An io::InputError is a proper answer to any input. Every other exception is a finding.
namespace texsim::fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

inline stream::script::Script parse_script(std::string_view bytes) {
  return stream::script::parse(
      io::decode_text(bytes, "fuzz.gls"), "fuzz.gls",
      {.read_files = false, .suggest_names = false, .data_limit = 1 << 20});
}

inline stream::Options keep_going() {
  stream::Options options;
  options.keep_going = true;
  options.threaded = false;
  return options;
}

inline void play(stream::Player& player) {
  const bool plain = player.board_settings().empty();
  stream::DiscardingLink link;
  driver::Driver driver(plain ? config::BoardConfig() : stream::board_for(player, "reference"),
                        link);
  stream::Listener listener;
  player.play(driver, listener);
}

}  // namespace texsim::fuzz
