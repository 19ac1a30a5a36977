#include "session.hpp"

#include "process_end.hpp"
#include "request.hpp"
#include "texsim/sim/simulator.hpp"

namespace texsim::glx {
namespace {

class Session {
 public:
  Session()
      : request_(Request::from_environment()),
        simulator_(request_.board, options()),
        device_(simulator_.driver(), request_.board) {
    device_.set_keep_going(true);
  }

  gl::Device& device() { return device_; }

  void finish(bool mid_call) {
    if (!mid_call) simulator_.counters();
  }

 private:
  sim::Options options() const {
    sim::Options options;
    options.timed = !request_.functional;
    return options;
  }

  Request request_;
  sim::Simulator simulator_;
  gl::Device device_;
};

Session* session = nullptr;

}  // namespace

gl::Device& session_device() {
  if (session == nullptr) {
    const BlockedSignals blocked;
    session = new Session;
    at_process_end([](bool mid_call) { session->finish(mid_call); });
  }
  return session->device();
}

}  // namespace texsim::glx
