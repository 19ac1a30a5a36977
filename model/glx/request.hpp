#pragma once

#include <cstdlib>
#include <sstream>
#include <string>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/report/replay/recorder.hpp"

namespace texsim::glx {

// What `texsim run` asks of the vendor library. It travels in the environment, so it reaches a
// program that a script starts, whatever the directory.
struct Request {
  config::BoardConfig board;
  std::string program;
  std::string out;  // an absolute path; empty to write nothing
  std::string snapshots = "auto";
  std::string frames;
  bool functional = false;
  bool analyse = false;
  std::string record = {};  // an absolute path; empty for no trace
  // Each process records to this path with its id added, until it ends.
  std::string record_parts = {};

  // Throws io::InputError for bad options.
  report::RecorderSettings recorder_settings() const {
    if (functional && analyse)
      throw io::InputError("--analyse needs timing, so it excludes --functional");
    report::RecorderSettings settings;
    settings.title = program;
    settings.folder = out;
    settings.snapshots = report::parse_snapshots(snapshots);
    settings.frames = explore::parse_frames("--frames", frames);
    settings.timed = !functional;
    settings.analyse = analyse;
    return settings;
  }

  void export_to_environment() const {
    std::string keys;
    for (const config::Key& key : config::keys()) {
      keys += std::string(key.name) + "=" + config::plain_value(board, key) + "\n";
    }
    setenv(kKeys, keys.c_str(), 1);
    setenv(kBoard, board.name.c_str(), 1);
    setenv(kProgram, program.c_str(), 1);
    setenv(kOut, out.c_str(), 1);
    setenv(kSnapshots, snapshots.c_str(), 1);
    setenv(kFrames, frames.c_str(), 1);
    setenv(kAnalyse, analyse ? "1" : "0", 1);
    setenv(kFunctional, functional ? "1" : "0", 1);
    setenv(kRecord, record.c_str(), 1);
    setenv(kRecordParts, record_parts.c_str(), 1);
  }

  static Request from_environment() {
    Request request{{},
                    read(kProgram),
                    read(kOut),
                    read(kSnapshots),
                    read(kFrames),
                    read(kFunctional) == "1",
                    read(kAnalyse) == "1",
                    read(kRecord),
                    read(kRecordParts)};
    request.board.name = read(kBoard);
    std::istringstream keys(read(kKeys));
    for (std::string line; std::getline(keys, line);) config::apply_setting(request.board, line);
    config::validate(request.board);
    return request;
  }

 private:
  static constexpr const char* kKeys = "TEXSIM_RUN_KEYS";
  static constexpr const char* kBoard = "TEXSIM_RUN_BOARD";
  static constexpr const char* kProgram = "TEXSIM_RUN_PROGRAM";
  static constexpr const char* kOut = "TEXSIM_RUN_OUT";
  static constexpr const char* kSnapshots = "TEXSIM_RUN_SNAPSHOTS";
  static constexpr const char* kFrames = "TEXSIM_RUN_FRAMES";
  static constexpr const char* kAnalyse = "TEXSIM_RUN_ANALYSE";
  static constexpr const char* kFunctional = "TEXSIM_RUN_FUNCTIONAL";
  static constexpr const char* kRecord = "TEXSIM_RUN_RECORD";
  static constexpr const char* kRecordParts = "TEXSIM_RUN_RECORD_PARTS";

  static std::string read(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    if (value != nullptr) return value;
    throw io::InputError(name + " is not set; start the program with `texsim run`");
  }
};

}  // namespace texsim::glx
