#include "texsim/board/board.hpp"

#include <fmt/format.h>

#include <deque>
#include <optional>
#include <stdexcept>

#include "texsim/board/modules/back_end.hpp"
#include "texsim/board/modules/command_processor.hpp"
#include "texsim/board/modules/converter.hpp"
#include "texsim/board/modules/dma_unpack.hpp"
#include "texsim/board/modules/fast_forward.hpp"
#include "texsim/board/modules/host_bus.hpp"
#include "texsim/board/modules/memory_controller.hpp"
#include "texsim/board/modules/probe_point.hpp"
#include "texsim/board/modules/rasteriser.hpp"
#include "texsim/board/modules/texture_memory.hpp"
#include "texsim/board/modules/timekeeper.hpp"
#include "texsim/board/modules/tmu.hpp"
#include "texsim/io/error.hpp"
#include "texsim/packet/board_facts.hpp"

// The SystemC library refers to sc_main, which a program with a main of its own never reaches.
__attribute__((weak)) int sc_main(int /*argc*/, char** /*argv*/) { return 1; }

namespace texsim::board {
namespace {

const Kernels& kernels_named(const std::string& name) {
  for (const Kernels* kernels : available_kernels()) {
    if (name.empty() || kernels->name == name) return *kernels;
  }
  throw io::InputError(fmt::format("this processor has no vector target '{}'; it has {}", name,
                                   fmt::join(vector_targets(), ", ")));
}

}  // namespace

std::vector<std::string> vector_targets() {
  std::vector<std::string> names;
  for (const Kernels* kernels : available_kernels()) names.emplace_back(kernels->name);
  return names;
}

struct Board::Modules {
  Modules(const config::BoardConfig& board, const BoardOptions& options)
      : kernels(kernels_named(options.vector_target)),
        log(FrameSchedule(board, options)),
        fast_forward(options, log),
        time(board.clock.mhz),
        host_memory(board, options.host_memory_timing, time),
        controller("memory_controller", time),
        timekeeper("timekeeper", board, options, log, time, host_memory, controller.memory),
        bus("host_bus", host_memory, timekeeper),
        processor("command_processor", fast_forward, log),
        back_end("back_end", board, kernels, options.on_picture, fast_forward, log),
        dma("dma_unpack", board, back_end.framebuffer(), log),
        converter("converter", board, log),
        rasteriser("rasteriser", board, kernels, options.batch_fragments, back_end.framebuffer(),
                   log) {
    for (uint32_t index = 0; index < board.tmu.count; ++index) {
      tmus.emplace_back(fmt::format("tmu{}", index).c_str(), index, board, kernels, log);
    }
    for (WorkSink* sink : options.sinks) log.attach(*sink);
    if (options.probe != nullptr) {
      log.attach(*options.probe);
      options.probe->attach(probe_point.emplace("probe_point", board.clock.mhz, log));
    }
    if (options.external_memory) {
      controller.memory.socket.bind(external_memory.emplace("texture_memory"));
      // A timed write that is in flight carries the old bytes, and must not land on the new.
      dma.memory.before_write = converter.memory.before_write = [this](auto first, auto end) {
        controller.memory.wait_for_writes(first, end);
      };
    } else {
      controller.memory.socket.bind(
          memory.emplace("texture_memory", packet::texture_address_space(board)).socket);
    }
    connect();
  }

  void connect() {
    bus.packets.bind(processor.packets);
    processor.to_rasteriser.bind(rasteriser.packets);
    processor.to_back_end.bind(back_end.packets);
    processor.to_dma.bind(dma.packets);
    processor.to_converter.bind(converter.packets);
    dma.rows.bind(converter.rows);

    Outlet<FragmentBatch>* fragments = &rasteriser.fragments;
    for (Tmu& tmu : tmus) {
      fragments->bind(tmu.in);
      fragments = &tmu.out;
      tmu.memory.socket.bind(controller.clients);
    }
    if (probe_point) {
      fragments->bind(probe_point->in);
      fragments = &probe_point->out;
      probe_point->memory.socket.bind(controller.clients);
    }
    fragments->bind(back_end.fragments);

    for (HostAccess* master : {&dma.host, &rasteriser.host, &back_end.host}) {
      master->socket.bind(bus.from_board);
    }
    for (MemoryClient* client : {&dma.memory, &converter.memory, &timekeeper.memory}) {
      client->socket.bind(controller.clients);
    }
  }

  const Kernels& kernels;
  WorkLog log;
  FastForward fast_forward;
  BoardTime time;
  HostMemoryPort host_memory;
  MemoryController controller;
  Timekeeper timekeeper;
  HostBus bus;
  CommandProcessor processor;
  BackEnd back_end;
  DmaUnpack dma;
  Converter converter;
  Rasteriser rasteriser;
  std::deque<Tmu> tmus;
  std::optional<ProbePoint> probe_point;
  std::optional<TextureMemory> memory;
  std::optional<tlm::tlm_initiator_socket<>> external_memory;
};

Board::Board(const sc_core::sc_module_name& name, const config::BoardConfig& board,
             const BoardOptions& options)
    : sc_module(name), modules_(std::make_unique<Modules>(board, options)) {
  commands.bind(modules_->bus.from_host.socket);
  modules_->host_memory.port.socket.bind(host_memory);
}

Board::~Board() = default;

tlm::tlm_initiator_socket<>& Board::texture_memory() {
  if (!modules_->external_memory) throw std::logic_error("the board has its own texture memory");
  return *modules_->external_memory;
}

const Counters& Board::counters() {
  modules_->timekeeper.settle();
  return modules_->timekeeper.counters();
}

const std::vector<Counters>& Board::frame_counters() {
  modules_->timekeeper.settle();
  return modules_->timekeeper.frames();
}

const Counters& Board::counters_now() const { return modules_->timekeeper.counters(); }

const sc_core::sc_event& Board::frame_done() const { return modules_->timekeeper.frame_done(); }

const sc_core::sc_event& Board::upload_done() const { return modules_->timekeeper.upload_done(); }

void Board::trace(sc_core::sc_trace_file* file) const {
  modules_->timekeeper.trace_to(file, name());
}

const std::string& Board::last_error() const { return modules_->bus.last_error(); }

}  // namespace texsim::board
