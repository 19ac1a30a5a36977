#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <optional>

#include "command.hpp"
#include "common_options.hpp"
#include "recording_target.hpp"
#include "texsim/glx/request.hpp"
#include "texsim/io/child_process.hpp"
#include "texsim/report/reused_folder.hpp"

namespace texsim::cli {
namespace {

namespace fs = std::filesystem;

constexpr int kCannotRun = 126;
constexpr int kNotFound = 127;
constexpr int kForwardedSignals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2};

std::string vendor_folder() {
  const fs::path folder =
      fs::read_symlink("/proc/self/exe").parent_path().parent_path() / "lib/texsim";
  const fs::path library = folder / "libGLX_texsim.so.0";
  if (access(library.c_str(), R_OK) != 0) {
    throw io::InputError(fmt::format("{}: {}", library.string(), std::strerror(errno)));
  }
  if (folder.string().find_first_of(":;") != std::string::npos) {
    throw io::InputError(folder.string() + ": a library path cannot hold ':' or ';'; move texsim");
  }
  return folder;
}

void select_vendor_library() {
  const char* path = std::getenv("LD_LIBRARY_PATH");
  const std::string rest = path != nullptr && *path != 0 ? std::string(":") + path : "";
  setenv("LD_LIBRARY_PATH", (vendor_folder() + rest).c_str(), 1);
  setenv("__GLX_VENDOR_LIBRARY_NAME", "texsim", 1);
  unsetenv("__GLX_FORCE_VENDOR_LIBRARY_0");

  // GLVND turns to the system's vendor when a program uses EGL or resets its library path. These
  // leave it no EGL vendor and leave Mesa no driver, so such a program fails instead.
  setenv("__EGL_VENDOR_LIBRARY_FILENAMES", "/dev/null", 1);
  setenv("LIBGL_DRIVERS_PATH", "/dev/null", 1);
  unsetenv("LIBGL_ALWAYS_INDIRECT");
}

[[noreturn]] void become(const std::vector<std::string>& command) {
  signal(SIGXFSZ, SIG_DFL);
  const int cause = io::execute(command);
  fmt::print(stderr, "texsim: cannot run {}: {}\n", command[0], std::strerror(cause));
  _exit(cause == ENOENT ? kNotFound : kCannotRun);
}

// Runs the command as a child and passes signals on to it. Returns its status as a shell would.
int supervise(const std::vector<std::string>& command) {
  sigset_t awaited, before;
  sigemptyset(&awaited);
  sigaddset(&awaited, SIGCHLD);
  for (const int number : kForwardedSignals) sigaddset(&awaited, number);
  signal(SIGCHLD, SIG_DFL);
  sigprocmask(SIG_BLOCK, &awaited, &before);

  io::ChildProcess child([&]() -> int {
    sigprocmask(SIG_SETMASK, &before, nullptr);
    become(command);
  });
  while (!child.poll()) {
    siginfo_t info{};
    const int number = sigwaitinfo(&awaited, &info);
    // The terminal signals the child by itself.
    if (number > 0 && number != SIGCHLD && info.si_code != SI_KERNEL) child.signal(number);
  }
  return child.wait();
}

// Refuses bad options and an unwritable folder before the program starts.
void check_outputs(const glx::Request& request) {
  const report::Recorder trial(request.board, request.recorder_settings());
}

class RunCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.arguments("PROGRAM", command_, "A GLX program and its arguments, after --");
    board_.declare(options);
    options.value("--out", "DIR", request_.out, "Write the files of a replay here at the end");
    options.value("--record", "FILE", record_,
                  "Write the program's calls as a trace that texsim and apitrace replay");
    options.value("--frames", "A-B", request_.frames,
                  "Count only these frames, and report after the last");
    options.value("--snapshots", "WHICH", request_.snapshots,
                  "Frames to save: auto (up to 8, spread evenly), none, all, or N,A-B,..");
    options.flag("--functional", request_.functional, "Draw the pictures without timing");
    options.flag("--analyse,--analyze", request_.analyse, "Analyse every frame, as replay does");
  }

  int run() override {
    request_.board = board_.load();
    request_.program = fs::path(command_[0]).filename();
    if (request_.out.empty() && (request_.analyse || request_.snapshots != "auto")) {
      throw io::InputError("--snapshots and --analyse write files, so they need --out");
    }
    check_outputs(request_);
    std::optional<RecordingTarget> recording;
    if (!record_.empty()) {
      request_.record = recording.emplace(record_).path();
      request_.record_parts = recording->parts();
    }
    std::optional<report::ReusedFolder> folder;
    if (!request_.out.empty()) {
      request_.out = fs::absolute(request_.out);
      folder.emplace(request_.out, std::vector{board_.board}).set_results_aside();
    }
    select_vendor_library();
    request_.export_to_environment();
    if (request_.out.empty() && !recording) become(command_);

    const fs::path stats = fs::path(request_.out) / "stats.json";
    const fs::file_time_type before = stamp_of(stats);
    const int status = supervise(command_);
    if (!request_.out.empty() && stamp_of(stats) == before) {
      fmt::print(stderr,
                 "texsim: no new results in {}: {} drew nothing through GLX, or ended too abruptly "
                 "to write them\n",
                 request_.out, request_.program);
    } else if (folder) {
      folder->delete_previous_results();
    }
    if (recording) fmt::print(stderr, "texsim: {}\n", recording->settle());
    return status;
  }

 private:
  std::vector<std::string> command_;
  std::string record_;
  BoardOptions board_;
  glx::Request request_;
};

const Registration<RunCommand> kRun("run", "Run a GLX program on the board");

}  // namespace
}  // namespace texsim::cli
