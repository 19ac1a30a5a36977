#include "texsim/verify/stimulus/scenarios.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "texsim/datapath/lod.hpp"
#include "texsim/verify/stimulus/random_samples.hpp"
#include "texsim/verify/stimulus/random_uploads.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

using datapath::Sampler;

// clang-format off
constexpr Scenario kScenarios[] = {
    // name        moves  side  textures walks conflicts overwrites uploads maps resets
    {"sampling",     600, 4096,       15,    0,        0,         0,      0,   0,     0},
    {"caches",        80,   64,       10,   30,       10,        30,      0,   0,     0},
    {"uploads",       60,   16,        5,    0,        0,        10,     70,  10,     0},
    {"everything",   100,  256,       15,   10,        2,        15,     10,   5,     4}};
// clang-format on

Conditions random_conditions(Random& random) {
  const auto stalls = [&] { return random.among({0U, 0U, 10U, 30U, 70U}); };
  using Bits = cosim::PowerOn::Bits;
  return {.power_on = {random.percent(75) ? Bits::kRandom : random.up_to(Bits::kOnes),
                       random.word() >> 16},
          .back_end_stalls = stalls(),
          .bus_stalls = stalls(),
          .rasteriser_stalls = stalls(),
          .longest_stall = random.among({1U, 1U, 4U, 16U, 100U}),
          .ready_waits = random.percent(20) ? 1U : 0U,
          .noise = random.percent(70) ? 1U : 0U};
}

// These are ports of the RTL, or belong to what surrounds it, so they need no other build. Times
// that the board has equal would otherwise hide one that is used for another.
std::vector<std::string> random_timing(const config::BoardConfig& board, Random& random) {
  const auto time = [&](uint32_t most) {
    return random.percent(95) ? random.below(5) : random.of_any_size(most);
  };
  const uint32_t refresh = random.percent(95) ? random.below(12) : random.of_any_size(1024);
  const uint32_t interval = random.percent(10) ? 0 : 4 * refresh + 20 + random.of_any_size(2000);
  std::vector<std::string> settings;
  const auto set = [&](const char* key, uint32_t value) {
    settings.push_back(fmt::format("{}={}", key, value));
  };
  set("memory.t_rcd", time(40));
  set("memory.t_rp", time(40));
  set("memory.cas", time(40) + (board.memory.kind == config::MemoryKind::kSdram ? 1 : 0));
  set("memory.latency", random.percent(75) ? 0 : random.below(40));
  set("memory.refresh_cycles", refresh);
  set("memory.refresh_interval", interval);
  if (board.memory.kind == config::MemoryKind::kSdram) {
    for (const char* key : {"t_ras", "t_rc", "t_rrd", "t_wr", "turnaround"}) {
      set(fmt::format("memory.{}", key).c_str(), time(40) + time(40));
    }
  }
  set("dma.cycles_per_pixel", random.percent(75) ? 1 : random.from(2, 4));
  return settings;
}

// Writes a case a move at a time. A move is a few steps that belong together.
class Author {
 public:
  Author(const Scenario& scenario, const config::BoardConfig& board, ports::Sampling sampling,
         Random random)
      : scenario_(scenario),
        board_(board),
        sampling_(sampling),
        random_(random),
        bound_(board.tmu.count) {}

  Case write() {
    work_.conditions = random_conditions(random_);
    if (random_.percent(75)) work_.settings = random_timing(board_, random_);
    for (uint32_t tmu = 0; tmu < bound_.size(); ++tmu) bind_anew(tmu);
    // A map that was never loaded turns every index to 0.
    if (scenario_.uploads > 50 && random_.percent(85)) load_every_map();
    for (uint32_t move = 0; move < scenario_.moves; ++move) make_move();
    return std::move(work_);
  }

 private:
  void make_move() {
    int32_t dice = random_.from(0, 99);
    const auto falls_on = [&](uint32_t percent) {
      return (dice -= static_cast<int32_t>(percent)) < 0;
    };
    if (falls_on(scenario_.new_textures)) {
      bind_anew(random_.below(bound_.size()));
    } else if (falls_on(scenario_.walks)) {
      return walk();
    } else if (falls_on(scenario_.conflicts)) {
      return conflict();
    } else if (falls_on(scenario_.overwrites)) {
      return overwrite();
    } else if (falls_on(scenario_.uploads)) {
      return upload(random_upload(random_, board_));
    } else if (falls_on(scenario_.maps)) {
      return offer(random_map(random_));
    } else if (falls_on(scenario_.resets)) {
      return reset();
    }
    offer(fragment());
  }

  template <class Offer>
  void offer(Offer step) {
    step.when = random_.percent(25) ? When::kIdle : random_.among({When::kBusy, When::kTogether});
    // Fragments have priority, so they can only follow what has been taken.
    if constexpr (std::is_same_v<Offer, Fragments>) step.when = std::min(step.when, When::kBusy);
    work_.steps.emplace_back(std::move(step));
  }

  void bind(const Bind& step) { work_.steps.emplace_back(bound_[step.tmu] = step); }

  void bind_anew(uint32_t tmu) {
    Bind step = {tmu, random_.percent(12) ? 0U : 1U,
                 random_sampler(random_, board_, scenario_.longest_side, sampling_)};
    if (random_.percent(10)) step.sampler = random_.among(bound_).sampler;
    if (describe(datapath::StorageId{step.sampler.format}).indexed()) {
      step.palette = random_.below(3);
      step.palette_mask >>= random_.percent(70) ? 0 : random_.below(8);
    }
    bind(step);
  }

  void load_every_map() {
    for (uint32_t id = 0; id <= static_cast<uint32_t>(datapath::MapId::kAlphaToAlpha); ++id) {
      LoadMap load = random_map(random_);
      while (load.id != datapath::MapId{id}) load = random_map(random_);
      offer(load);
    }
  }

  void upload(Upload step) {
    if (random_.percent(60)) work_.steps.emplace_back(random_transfer(random_));
    offer(std::move(step));
  }

  Fragments fragment() {
    Fragments run;
    for (uint32_t tmu = 0; tmu < bound_.size(); ++tmu) {
      const datapath::SampleRequest request = random_request(random_, bound_[tmu].sampler);
      run.s[tmu] = request.s;
      run.t[tmu] = request.t;
      run.r[tmu] = request.r;
      run.rho_squared[tmu] = request.rho_squared;
      if (board_.filter.max_anisotropy == 1 || random_.percent(50)) continue;
      run.more_probes[tmu] = random_.below(board_.filter.max_anisotropy);
      for (int32_t* half_step : {&run.half_step_s[tmu], &run.half_step_t[tmu]}) {
        const auto size = static_cast<int32_t>(random_.of_any_size(1 << datapath::kCoordinateBits));
        *half_step = random_.among({-size, size});
      }
    }
    return run;
  }

  // Mostly hits, so that the tags run ahead and the queues fill.
  void walk() {
    Fragments run = fragment();
    run.count =
        2 + random_.of_any_size(random_.percent(90) ? 63 : 2 * board_.cache.prefetch_depth + 63);
    for (uint32_t tmu = 0; tmu < bound_.size(); ++tmu) {
      const Sampler& sampler = bound_[tmu].sampler;
      const bool in_texels = sampler.kind == datapath::TextureKind::kRectangle;
      const int32_t texel = in_texels ? 1 << datapath::kTexelBits
                                      : (1 << datapath::kCoordinateBits) / sampler.size.width;
      run.s_step[tmu] = random_.from(-2 * texel, 2 * texel);
      run.t_step[tmu] = random_.from(-texel, texel) >> random_.below(4);
      if (sampler.kind == datapath::TextureKind::k3D) run.r_step[tmu] = random_.from(-texel, texel);
    }
    offer(run);
  }

  // One request, on copies of a texture that compete for a set or differ in one address bit.
  void conflict() {
    const uint32_t tmu = random_.below(bound_.size());
    const config::BoardConfig::Cache& cache = board_.cache;
    const uint32_t ways = cache.size != 0 ? cache.ways : 1;
    const uint32_t way_bytes = std::max(cache.size / ways, cache.line);
    const bool flips = random_.percent(50);
    std::vector<Bind> copies = {bound_[tmu]};
    for (uint32_t copy = 1; copy <= ways + 1; ++copy) {
      Bind moved = copies.front();
      const uint32_t bit = 1U << random_.from(4, std::bit_width(texture_room(board_) - 1) - 1);
      for (uint32_t& address : std::span(moved.sampler.address[0]).first(moved.sampler.levels)) {
        address =
            flips ? address ^ bit : (address + copy * way_bytes) % (texture_room(board_) & ~15U);
      }
      if (is_legal(moved, {}, board_)) copies.push_back(moved);
    }
    const Fragments run = fragment();
    for (size_t visit = 0; visit < 3 * copies.size(); ++visit) {
      bind(random_.among(copies));
      offer(run);
    }
  }

  // Reads a texel, uploads over it, and reads it again.
  void overwrite() {
    const uint32_t tmu = random_.below(bound_.size());
    const datapath::Texture texture = texture_of(bound_[tmu].sampler, board_);
    const Sampler& sampler = texture.sampler();
    const Fragments run = fragment();
    const datapath::SampleRequest request = run.request(tmu, 0, sampler);
    const uint32_t level =
        choose_levels(sampler, request.rho_squared, texture.fraction_bits()).level;
    const auto texel = [&](int32_t coordinate, int32_t side, datapath::Wrap wrap) {
      const bool in_texels = sampler.kind == datapath::TextureKind::kRectangle;
      const int32_t position = in_texels ? coordinate : texel_position(coordinate, side, wrap);
      return std::clamp(position >> datapath::kTexelBits, 0, side - 1) + sampler.border;
    };
    const datapath::Extent size = texture.level(level).size;
    offer(run);
    upload(random_upload_over(random_, board_, texture, level,
                              texel(request.s, size.width, sampler.wrap[0]),
                              texel(request.t, size.height, sampler.wrap[1])));
    offer(run);
  }

  // The same fragment on both sides shows whatever a cache has kept.
  void reset() {
    const Fragments run = fragment();
    const bool repeats = random_.percent(50);
    if (repeats) offer(run);
    work_.steps.emplace_back(Reset{random_.of_any_size(127)});
    if (repeats) offer(run);
  }

  const Scenario& scenario_;
  const config::BoardConfig& board_;
  ports::Sampling sampling_;
  Random random_;
  std::vector<Bind> bound_;
  Case work_;
};

}  // namespace

std::span<const Scenario> scenarios() { return kScenarios; }

Case random_case(const Scenario& scenario, const config::BoardConfig& board, uint32_t seed,
                 uint32_t round, ports::Sampling sampling) {
  const uint64_t stream = uint64_t{round} * std::size(kScenarios) + (&scenario - kScenarios);
  return Author(scenario, board, sampling, Random(seed, stream)).write();
}

}  // namespace texsim::verify
