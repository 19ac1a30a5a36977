#pragma once

#include "texsim/board/framebuffer.hpp"
#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/work_log.hpp"

// The back end's two commands that move pixels into a surface without making fragments.
namespace texsim::board {

void blit(Framebuffer& framebuffer, const packet::Blit& command, WorkLog& log);
void write_pixels(Framebuffer& framebuffer, const packet::WritePixels& command, HostAccess& host,
                  WorkLog& log);

}  // namespace texsim::board
