#include "texsim/sim/capture_host.hpp"

#include <exception>
#include <optional>
#include <stdexcept>
#include <utility>

#include "texsim/board/modules/command_port.hpp"
#include "texsim/board/modules/sockets.hpp"
#include "texsim/driver/driver.hpp"
#include "texsim/sim/host_memory.hpp"

namespace texsim::sim {

class CaptureHost::Processor final : public sc_core::sc_module,
                                     private packet::BoardLink,
                                     private stream::Listener {
 public:
  tlm_utils::simple_initiator_socket<Processor> commands{"commands"};
  HostMemory memory{"memory"};
  sc_core::sc_event done;
  std::optional<stream::Result> result;
  std::exception_ptr thrown;

  Processor(const sc_core::sc_module_name& name, const config::BoardConfig& board,
            std::unique_ptr<stream::Player> player, uint64_t last_frame)
      : sc_module(name),
        driver_(board, *this),
        player_(std::move(player)),
        last_frame_(last_frame) {
    SC_THREAD(play);
    // The GL front end runs on this stack, and the board below it.
    set_stack_size(2 * board::CommandPort::kStackBytes);
  }

 private:
  SC_HAS_PROCESS(Processor);

  void play() {
    try {
      stream::Result played = player_->play(driver_, *this);
      driver_.commands().flush();
      std::vector<uint32_t> cycles(2);
      transfer(tlm::TLM_READ_COMMAND, cycles);
      result = std::move(played);
    } catch (const sc_core::sc_unwind_exception&) {
      throw;
    } catch (...) {
      thrown = std::current_exception();
    }
    done.notify(sc_core::SC_ZERO_TIME);
  }

  void submit(packet::CommandBuffer buffer) override {
    memory.regions = std::move(buffer.regions);
    transfer(tlm::TLM_WRITE_COMMAND, buffer.words);
  }
  // A packet has used host memory by the time that its write returns.
  void finish() override {}

  bool frame_ended(const stream::Progress& progress) override {
    return progress.frames <= last_frame_;
  }

  void transfer(tlm::tlm_command command, std::vector<uint32_t>& words) {
    board::describe_access(payload_, command, 0, words.data(), words.size() * sizeof(uint32_t));
    sc_core::sc_time delay;
    commands->b_transport(payload_, delay);
    if (!payload_.is_response_ok()) {
      throw io::InputError("the board answered " + payload_.get_response_string() +
                           "; its last_error() gives the cause");
    }
    wait(delay);
  }

  driver::Driver driver_;
  std::unique_ptr<stream::Player> player_;
  uint64_t last_frame_;
  tlm::tlm_generic_payload payload_;
};

CaptureHost::CaptureHost(const sc_core::sc_module_name& name, const config::BoardConfig& board,
                         std::unique_ptr<stream::Player> player, uint64_t last_frame)
    : sc_module(name),
      processor_(std::make_unique<Processor>("processor", board, std::move(player), last_frame)) {
  processor_->commands.bind(commands);
  memory.bind(processor_->memory.socket);
}

CaptureHost::~CaptureHost() = default;

const sc_core::sc_event& CaptureHost::done() const { return processor_->done; }

const stream::Result& CaptureHost::result() const {
  if (processor_->thrown) std::rethrow_exception(processor_->thrown);
  if (!processor_->result) throw std::logic_error("the capture has not been played to its end");
  return *processor_->result;
}

}  // namespace texsim::sim
