#include "protocol_error.hpp"

#include <X11/Xlibint.h>

namespace texsim::glx {

void ProtocolError::deliver(int request) const {
  int opcode = 0, first_event = 0, first_error = 0;
  XQueryExtension(display_, "GLX", &opcode, &first_event, &first_error);

  xError error{};
  error.type = X_Error;
  error.errorCode = from_glx_ ? first_error + code_ : code_;
  error.resourceID = resource_;
  error.majorCode = opcode;
  error.minorCode = request;
  LockDisplay(display_);
  error.sequenceNumber = display_->request;
  _XError(display_, &error);
  UnlockDisplay(display_);
}

}  // namespace texsim::glx
