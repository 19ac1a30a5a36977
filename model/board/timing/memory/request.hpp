#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "texsim/board/timing/counters.hpp"
#include "texsim/board/timing/units.hpp"

namespace texsim::board {

enum class Client : uint8_t { kTexture, kUpload, kColour, kDepth, kDisplay };
inline constexpr size_t kClients = 5;
enum class Direction : uint8_t { kRead, kWrite };

// One client's counter in Counters::Memory's bytes_by_client or busy_by_client.
template <class ByClient>
uint64_t& share_of(ByClient& counters, Client client) {
  static constexpr std::array kMembers = {&ByClient::texture, &ByClient::upload, &ByClient::colour,
                                          &ByClient::depth, &ByClient::display};
  return counters.*kMembers[static_cast<size_t>(client)];
}

struct Request {
  Client client = Client::kTexture;
  Direction direction = Direction::kRead;
  Address address;
  Bytes bytes;
  Cycle at = 0;            // it is served no earlier
  uint32_t tmu = 0;        // that reads, where each has a channel of its own
  Bytes depth_share = {};  // of a colour request to an interleaved buffer
  // A combined write has its burst's address. Bit n says that it changes part n of that burst.
  uint64_t parts = 0;
};

// The size of each of those parts.
inline uint32_t part_bytes(Bytes burst) { return std::max(burst.count / 64, 1U); }

inline constexpr Cycle kNever = ~Cycle{0};

// When some requests were complete: a read's last byte had come, or a write's was stored. A stage
// keeps one where it will need the time, and the arbiter fills it in when it serves them.
class Answer {
 public:
  bool known() const { return unserved_ == 0; }
  Cycle time() const { return time_; }

  void expect() { ++unserved_; }
  void serve(Cycle complete) {
    time_ = std::max(time_, complete);
    --unserved_;
  }

 private:
  Cycle time_ = 0;
  uint32_t unserved_ = 0;
};

// Says, whenever it is asked, whether one page of a DRAM is open.
struct PageWatch {
  static constexpr uint32_t kClosed = ~0U;

  const uint32_t* open_page = &kClosed;  // of its bank
  uint32_t page = 0;

  bool is_open() const { return *open_page == page; }
};

// What lies behind an arbiter: DRAM, or a TLM socket.
class Memory {
 public:
  virtual ~Memory() = default;

  // Takes the next request, and returns the cycle at which it is complete.
  virtual Cycle serve(const Request& request) = 0;
  // The cycle at which the memory picks its next request. All that have come by then compete.
  virtual Cycle picks_at() const { return 0; }
  virtual PageWatch first_page_of(const Request& /*request*/) const { return {}; }
};

// A memory that lives in simulated time, and so cannot tell in advance when it will be done.
class LateMemory : public Memory {
 public:
  // Returns when the memory has taken the request. `answer` may be null, and is served later.
  virtual void start(const Request& request, Answer* answer) = 0;
  // True if this cycle has come. If not, lets time pass until it does or an answer comes.
  virtual bool reach(Cycle cycle) = 0;

  Cycle serve(const Request& request) final {
    Answer answer;
    answer.expect();
    start(request, &answer);
    while (!answer.known()) reach(kNever);
    return answer.time();
  }
};

}  // namespace texsim::board
