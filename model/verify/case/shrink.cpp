#include "texsim/verify/case/shrink.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "texsim/io/error.hpp"
#include "texsim/verify/case/fields.hpp"

namespace texsim::verify {
namespace {

using Notation = Field::Notation;

constexpr int64_t kSmall = 8;

// Numbers between a field's value and its default, which `plain` holds; the nearest to that first.
std::vector<int64_t> nearer_values(const Field& plain, int64_t value) {
  std::vector<int64_t> values;
  const int64_t distance = value - plain.get(0);
  if (plain.notation != Notation::kDecimal || plain.name == "seed") return values;
  const int64_t last_step = std::abs(distance) <= kSmall ? std::clamp<int64_t>(distance, -1, 1) : 0;
  for (const int64_t part : {distance / 2, distance / 8, last_step}) {
    if (part != 0 && part != distance) values.push_back(value - part);
  }
  return values;
}

class Shrinker {
 public:
  Shrinker(Case work, const config::BoardConfig& board,
           const std::function<bool(const Case&)>& still_fails)
      : best_(std::move(work)), board_(board), still_fails_(still_fails) {}

  Case run() {
    do {
      shrank_ = false;
      drop_steps();
      drop_settings();
      simplify([](Case& work) { return fields_of(work.conditions); });
      drop_steps();
      for (size_t step = 0; step < best_.steps.size(); ++step) {
        simplify_whole(step);
        simplify([=](Case& work) { return fields_of(work.steps[step]); });
      }
    } while (shrank_);
    return best_;
  }

 private:
  // Keeps the change if the case still fails.
  template <class Change>
  bool attempt(Change&& change) {
    Case candidate = best_;
    change(candidate);
    try {
      const config::BoardConfig board = board_of(candidate, board_);
      for (const Step& step : candidate.steps) check_step(step, candidate.conditions, board);
      if (candidate.steps.empty() || !still_fails_(candidate)) return false;
    } catch (const io::InputError&) {
      return false;
    }
    best_ = std::move(candidate);
    return shrank_ = true;
  }

  // In runs of ever fewer steps, from the end.
  void drop_steps() {
    for (size_t run = std::bit_floor(best_.steps.size()); run > 0; run /= 2) {
      for (size_t end = best_.steps.size(); end > 0;) {
        const size_t first = end - std::min(end, run);
        attempt([&](Case& work) {
          work.steps.erase(work.steps.begin() + first, work.steps.begin() + end);
        });
        end = first;
      }
    }
  }

  void drop_settings() {
    if (best_.settings.empty() || attempt([](Case& work) { work.settings.clear(); })) return;
    for (size_t index = best_.settings.size(); index-- > 0;) {
      attempt([&](Case& work) { work.settings.erase(work.settings.begin() + index); });
    }
  }

  // `fields` picks some out of a case.
  template <class Fields>
  void simplify(Fields&& fields) {
    Case plain;
    for (const Step& step : best_.steps) plain.steps.push_back(default_step(step.index()));
    const std::vector<Field> defaults = fields(plain);
    for (size_t place = 0; place < defaults.size(); ++place) {
      const Field& field = defaults[place];
      const auto value = [&](uint32_t index) { return fields(best_)[place].get(index); };
      // A list's values go back to their defaults in runs, as steps are dropped.
      for (uint32_t run = std::bit_ceil(field.count); run > 0; run /= 2) {
        for (uint32_t first = 0; first < field.count; first += run) {
          const uint32_t end = std::min(first + run, field.count);
          bool differs = false;
          for (uint32_t index = first; index < end; ++index)
            differs |= value(index) != field.get(index);
          if (!differs) continue;
          attempt([&](Case& work) {
            const Field changed = fields(work)[place];
            for (uint32_t index = first; index < end; ++index) changed.set(index, field.get(index));
          });
        }
      }
      const auto becomes = [&](int64_t nearer) {
        return attempt([&](Case& work) { fields(work)[place].set(0, nearer); });
      };
      while (field.count == 1 && std::ranges::any_of(nearer_values(field, value(0)), becomes)) {
      }
    }
  }

  // Changes that move several fields together.
  void simplify_whole(size_t step) {
    if (std::holds_alternative<Fragments>(best_.steps[step])) skip_first_fragments(step);
    if (!std::holds_alternative<Upload>(best_.steps[step])) return;
    const auto upload = [=](Case& work) -> Upload& { return std::get<Upload>(work.steps[step]); };
    const packet::Upload& now = upload(best_).command;
    const datapath::HostImage image = now.source_image();
    const uint32_t pixel = std::max(bits_per_pixel(image.format, image.type) / 8, 1U);
    if (now.image.format != Upload().command.image.format) {
      attempt([&](Case& work) {
        upload(work).command.image.format = Upload().command.image.format;
        upload(work).command.image.type = Upload().command.image.type;
      });
    }
    for (bool halved = true; halved && upload(best_).data.size() > pixel;) {
      const size_t half = (upload(best_).data.size() / pixel + 1) / 2 * pixel;
      halved =
          attempt([&](Case& work) { upload(work).data.resize(half); }) || attempt([&](Case& work) {
            std::vector<uint8_t>& data = upload(work).data;
            data.erase(data.begin(), data.begin() + half);
          });
    }
  }

  void skip_first_fragments(size_t step) {
    const auto run = [=](Case& work) -> Fragments& {
      return std::get<Fragments>(work.steps[step]);
    };
    for (uint32_t skipped = run(best_).count / 2; skipped > 0;) {
      const auto skip = [&](Case& work) {
        Fragments& rest = run(work);
        rest.count -= skipped;
        for (uint32_t tmu = 0; tmu < kMaxTmus; ++tmu) {
          rest.s[tmu] = static_cast<int32_t>(rest.s[tmu] + skipped * rest.s_step[tmu]);
          rest.t[tmu] = static_cast<int32_t>(rest.t[tmu] + skipped * rest.t_step[tmu]);
          rest.r[tmu] = static_cast<int32_t>(rest.r[tmu] + skipped * rest.r_step[tmu]);
        }
      };
      if (skipped >= run(best_).count || !attempt(skip)) skipped /= 2;
    }
  }

  Case best_;
  const config::BoardConfig& board_;
  const std::function<bool(const Case&)>& still_fails_;
  bool shrank_ = false;
};

}  // namespace

Case shrink(Case work, const config::BoardConfig& board,
            const std::function<bool(const Case&)>& still_fails) {
  return Shrinker(std::move(work), board, still_fails).run();
}

}  // namespace texsim::verify
