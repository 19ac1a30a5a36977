#include "texsim/cosim/verilate.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>

#include "texsim/io/child_process.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::cosim {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr size_t kLogExcerptBytes = 1500;
constexpr int kCannotRun = 127;

const Words kVerilatorFlags = {"--cc",        "--assert",    "-O3",          "--x-assign",
                               "unique",      "--x-initial", "unique",       "-Wno-fatal",
                               "--timescale", "1ns/1ns",     "--top-module", "texture_unit"};
const Words kCompilerFlags = {
    "-std=c++17",     "-fPIC",           "-fvisibility=hidden", "-w",
    "-DVL_USER_STOP", "-DVL_USER_FATAL", "-DVL_USER_FINISH",    "-DVL_PRINTF=texsim_print"};

Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

std::string environment(const char* name, const std::string& otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : otherwise;
}

std::string contents(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw io::InputError(fmt::format("{}: {}", path.string(), std::strerror(errno)));
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::string digest(const Words& parts) {
  const std::string whole = fmt::format("{}", fmt::join(parts, std::string_view("\0", 1)));
  return fmt::format("{:016x}", std::hash<std::string>()(whole));
}

fs::path cache_folder() {
  const std::string home = environment("HOME", "");
  const std::string base = environment("XDG_CACHE_HOME", home.empty() ? "" : home + "/.cache");
  if (base.empty()) throw io::OutputError("set HOME or XDG_CACHE_HOME, to hold the Verilated RTL");
  return fs::absolute(base) / "texsim";
}

// The folder's SystemVerilog and that of the folders in it, packages first.
std::vector<fs::path> sources_in(const fs::path& folder) {
  if (!fs::is_regular_file(folder / "top/texture_unit.sv")) {
    throw io::InputError(fmt::format(
        "{}: this is no copy of the RTL, as it has no top/texture_unit.sv", folder.string()));
  }
  std::vector<fs::path> sources;
  const auto options = fs::directory_options::follow_directory_symlink |
                       fs::directory_options::skip_permission_denied;
  for (fs::recursive_directory_iterator entry(folder, options), end; entry != end; ++entry) {
    if (entry.depth() > 0) entry.disable_recursion_pending();
    const fs::path& path = entry->path();
    if (path.filename().string().starts_with('.')) continue;
    if (path.extension() == ".sv" || path.extension() == ".svh") sources.push_back(path);
  }
  std::sort(sources.begin(), sources.end());
  std::stable_partition(sources.begin(), sources.end(),
                        [](const fs::path& path) { return path.string().ends_with("_pkg.sv"); });
  return sources;
}

// A folder of this process's own in the cache. A result leaves it by a rename, so two commands that
// build at once need no lock.
class Workshop {
 public:
  explicit Workshop(const fs::path& cache) {
    io::make_directories(cache);
    std::string name = cache / "building-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) {
      throw io::OutputError(fmt::format("{}: {}", cache.string(), std::strerror(errno)));
    }
    folder_ = name;
  }
  ~Workshop() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;

  const fs::path& folder() const { return folder_; }

  // Runs a program in the folder, and returns what it printed.
  std::string run(const Words& words) const {
    const fs::path log = folder_ / "log";
    io::ChildProcess program([&] {
      const int file = ::open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
      ::dup2(file, STDOUT_FILENO);
      ::dup2(file, STDERR_FILENO);
      const int cause = ::chdir(folder_.c_str()) == 0 ? io::execute(words) : errno;
      ::dprintf(file, "%s", std::strerror(cause));
      return kCannotRun;
    });
    const int status = program.wait();
    io::throw_if_interrupted();
    std::string printed = contents(log);
    if (status == 0) return printed;
    if (status == kCannotRun) {
      throw io::InputError(fmt::format("co-simulation needs {}: {}", words[0], printed));
    }
    const size_t first_error = printed.find("%Error");
    throw io::InputError(fmt::format(
        "{} could not build the RTL:\n{}", words[0],
        printed.substr(first_error == std::string::npos ? 0 : first_error, kLogExcerptBytes)));
  }

  // Compiles the files as one, which spares the compiler most of its work.
  void compile(const Words& compiler, const Words& files, const std::string& object) const {
    std::string text;
    for (const std::string& file : files) text += fmt::format("#include \"{}\"\n", file);
    io::write_file(folder_ / "unity.cc", text);
    run(compiler + Words{"-c", "unity.cc", "-o", object});
  }

 private:
  fs::path folder_;
};

// Verilator's own library is the same for every board.
fs::path runtime_object(const Workshop& workshop, const Words& compiler, bool waves) {
  const Words identity = compiler + Words{workshop.run({"verilator", "--version"}),
                                          workshop.run({compiler[0], "--version"})};
  fs::path object = workshop.folder().parent_path() / ("runtime-" + digest(identity) + ".o");
  if (fs::exists(object)) return object;
  Words files = {"verilated.cpp", "verilated_threads.cpp"};
  if (waves) files.emplace_back("verilated_fst_c.cpp");
  workshop.compile(compiler + Words{"-O1", "-include", "shim/shim.hpp"}, files, "runtime.o");
  fs::rename(workshop.folder() / "runtime.o", object);
  return object;
}

// The sources are copied, so that the hash describes what was built and messages name short paths.
void verilate(const Workshop& workshop, const RtlBuild& build, const Words& names,
              const Words& texts) {
  Words command = Words{"verilator", "--Mdir", "."} + kVerilatorFlags;
  if (build.waves) command = command + Words{"--trace-fst", "--trace-structs"};
  for (const std::string& parameter : build.parameters) command.push_back("-G" + parameter);
  for (size_t index = 0; index < names.size(); ++index) {
    const fs::path name = names[index];
    io::make_directories(workshop.folder() / name.parent_path());
    io::write_file(workshop.folder() / name, texts[index]);
    command.push_back("-I" + name.parent_path().string());
    if (name.extension() == ".sv") command.push_back(name);
  }
  workshop.run(command);
}

// Each Verilator's own makefile knows what its library and its writer of waves need.
Words link_flags(const Workshop& workshop) {
  workshop.run({"make", "--file=Vtexture_unit.mk", "link-flags",
                "--eval=link-flags: ; @echo $(LDFLAGS) $(LDLIBS) >$@"});
  std::istringstream flags(contents(workshop.folder() / "link-flags"));
  return {std::istream_iterator<std::string>(flags), {}};
}

void link(const Workshop& workshop, bool waves, const fs::path& library) {
  std::string root = workshop.run({"verilator", "--getenv", "VERILATOR_ROOT"});
  root.erase(root.find_last_not_of('\n') + 1);
  const Words compiler = Words{environment("CXX", "c++")} + kCompilerFlags +
                         Words{"-I.", "-I" + root + "/include", "-I" + root + "/include/vltstd",
                               waves ? "-DVM_TRACE=1" : "-DVM_TRACE=0"};
  Words each_cycle;
  Words seldom = {"shim/shim.cc"};
  for (const fs::directory_entry& entry : fs::directory_iterator(workshop.folder())) {
    const std::string name = entry.path().filename();
    if (!name.ends_with(".cpp")) continue;
    const bool slow = name.ends_with("__Slow.cpp") || name.find("__Trace") != std::string::npos;
    (slow ? seldom : each_cycle).push_back(name);
  }
  workshop.compile(compiler + Words{waves ? "-O1" : "-O2"}, each_cycle, "each_cycle.o");
  workshop.compile(compiler + Words{"-O0"}, seldom, "seldom.o");
  const Words command = {
      compiler[0], "-shared",      "-pthread", "-o",
      "unit.so",   "each_cycle.o", "seldom.o", runtime_object(workshop, compiler, waves)};
  workshop.run(command + link_flags(workshop));
  fs::rename(workshop.folder() / "unit.so", library);
}

}  // namespace

std::string verilated_library(const RtlBuild& build, const std::function<void()>& on_build) try {
  const fs::path share =
      fs::read_symlink("/proc/self/exe").parent_path().parent_path() / "share/texsim";
  const fs::path rtl = build.rtl_folder.empty() ? share / "rtl" : fs::path(build.rtl_folder);
  Words names;
  Words texts;
  for (const fs::path& source : sources_in(rtl)) {
    names.push_back("rtl" / source.lexically_relative(rtl));
    texts.push_back(contents(source));
  }
  for (const char* name : {"shim/shim.hpp", "shim/shim.cc"}) {
    names.emplace_back(name);
    texts.push_back(contents(share / name));
  }

  const Words identity = names + texts + build.parameters + kVerilatorFlags + kCompilerFlags;
  const fs::path library =
      cache_folder() / fmt::format("rtl-{}{}.so", digest(identity), build.waves ? "-waves" : "");
  if (fs::exists(library)) return library;

  on_build();
  const Workshop workshop(library.parent_path());
  verilate(workshop, build, names, texts);
  link(workshop, build.waves, library);
  return library;
} catch (const fs::filesystem_error& error) {
  throw io::OutputError(fmt::format("{}: {}", error.path1().string(), error.code().message()));
}

}  // namespace texsim::cosim
