#include "texsim/explore/sweep/result_store.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <bit>
#include <nlohmann/json.hpp>

#include "texsim/io/error.hpp"
#include "texsim/io/input_file.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::explore {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Caveats, unsupported, gl_errors, driver_notes, warnings,
                                   failed_expectations)

namespace {

// A point's id covers the program, so only the build that wrote these words reads them.
using board::CounterWords;

constexpr size_t kLargestFile = 256U << 20;

}  // namespace

ResultStore::ResultStore(std::string folder) : folder_(std::move(folder)) {
  io::make_directories(folder_);
}

std::optional<Outcome> ResultStore::load(const Point& point) const try {
  const auto json = nlohmann::json::parse(io::read_file(path(point), kLargestFile));
  Outcome outcome{json.at("error"),
                  std::bit_cast<board::Counters>(json.at("counters").get<CounterWords>()),
                  json.at("frame_cycles"),
                  json.at("caveats"),
                  json.at("pictured_frames"),
                  json.at("pictures_hash")};
  for (const uint64_t frame : outcome.pictured_frames) {
    if (::access(picture_path(point, frame).c_str(), R_OK) != 0) return std::nullopt;
  }
  return outcome;
} catch (const io::InputError&) {
  return std::nullopt;
} catch (const nlohmann::json::exception&) {
  return std::nullopt;
}

void ResultStore::save(const Point& point, const Outcome& outcome) const {
  const nlohmann::json json{{"error", outcome.error},
                            {"counters", std::bit_cast<CounterWords>(outcome.totals)},
                            {"frame_cycles", outcome.frame_cycles},
                            {"caveats", outcome.caveats},
                            {"pictured_frames", outcome.pictured_frames},
                            {"pictures_hash", outcome.pictures_hash}};
  io::write_file(path(point), json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

void ResultStore::forget(const Point& point) const { ::unlink(path(point).c_str()); }

Pass ResultStore::unfinished(const Pass& pass) const {
  Pass rest = pass;
  std::erase_if(rest.points, [this](const Point* point) { return load(*point).has_value(); });
  return rest;
}

std::string ResultStore::picture_path(const Point& point, uint64_t frame) const {
  return fmt::format("{}/{}-{:04}.png", folder_, point.pictures_id, frame);
}

std::string ResultStore::path(const Point& point) const {
  return fmt::format("{}/{}.json", folder_, point.id);
}

}  // namespace texsim::explore
