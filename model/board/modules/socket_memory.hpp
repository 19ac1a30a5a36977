#pragma once

#include <memory>

#include "texsim/board/board_options.hpp"
#include "texsim/board/modules/master_port.hpp"
#include "texsim/board/modules/memory_client.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// A Memory that sends each request to a TLM target, and takes that target's word for its time.
// The texels have already been stored, so a write carries the bytes that `contents` reads there.
std::unique_ptr<Memory> make_socket_memory(const config::BoardConfig& board, SocketTiming timing,
                                           MasterPort& port, MemoryClient& contents,
                                           BoardTime& time);

}  // namespace texsim::board
