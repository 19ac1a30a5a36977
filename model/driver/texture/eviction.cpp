#include "texsim/driver/texture/eviction.hpp"

namespace texsim::driver {

std::unique_ptr<EvictionPolicy> make_eviction(config::Eviction kind) {
  switch (kind) {
    case config::Eviction::kMru: return make_mru_eviction();
    case config::Eviction::kPriority: return make_priority_eviction();
    case config::Eviction::kLru: break;
  }
  return make_lru_eviction();
}

}  // namespace texsim::driver
