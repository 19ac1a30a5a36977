#include "texsim/verify/results/evidence.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>

#include "texsim/cosim/cosimulation.hpp"
#include "texsim/io/child_process.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/quote.hpp"
#include "texsim/sim/simulator.hpp"
#include "texsim/stream/board.hpp"
#include "texsim/verify/case/case_text.hpp"
#include "texsim/verify/case/gl_script.hpp"

namespace texsim::verify {
namespace {

bool cosimulation_fails(const std::string& script, const Bench& bench, const Failure& failure) {
  const std::unique_ptr<stream::Player> player = stream::open(script);
  Case keys;
  for (const stream::BoardSetting& setting : player->board_settings())
    keys.settings.push_back(setting.assignment);
  const config::BoardConfig board = board_of(keys, bench.board);
  cosim::Cosimulation cosimulation(board, bench.library, {}, {});
  sim::Options options;
  options.threads = 1;
  cosimulation.attach(options);
  sim::Simulator simulator(board, options);
  const bool played = simulator.play(*player).failures.empty();
  const std::optional<cosim::Mismatch> first = cosimulation.finish().first_mismatch;
  return played && first && first->block == failure.mismatch.block;
}

// In a process of its own, as SystemC elaborates only once.
bool script_keeps_failure(const std::string& script, const Bench& bench, const Failure& failure) {
  std::fflush(nullptr);
  io::ChildProcess trial([&] {
    try {
      return cosimulation_fails(script, bench, failure) ? 0 : 1;
    } catch (const std::exception&) {
      return 1;
    }
  });
  const int status = trial.wait();
  io::throw_if_interrupted();
  return status == 0;
}

}  // namespace

Evidence write_evidence(const Verification& verification, const std::string& folder,
                        const std::string& options, const std::string& keep) {
  const std::string stem = folder + "/failure";
  std::error_code ignored;
  for (const char* extension : {".case", ".gls", ".fst"}) {
    if (!std::filesystem::equivalent(stem + extension, keep, ignored))
      std::filesystem::remove(stem + extension, ignored);
  }
  const std::optional<Failure>& failure = verification.failure();
  if (!failure) return {};
  const Bench& bench = verification.bench();
  const std::string heading =
      fmt::format("# {}: {}\n", name_of(failure->mismatch.block), failure->mismatch.what);

  Evidence evidence;
  evidence.case_file = keep.empty() ? stem + ".case" : keep;
  if (keep.empty()) io::write_file(evidence.case_file, heading + text_of(failure->work));
  evidence.case_command =
      fmt::format("texsim verify --case {}{}", io::quote_shell(evidence.case_file), options);
  if (failure->work.conditions.timed != 0) {
    evidence.case_command +=
        fmt::format(" --tolerance {}", verification.settings().tolerance_percent);
  }

  io::OutputFile waves(evidence.waves_file = stem + ".fst");
  bench.run(failure->work, nullptr, waves.temporary_path());
  waves.commit();

  const std::string script_file = stem + ".gls";
  for (const std::string& script : gl_scripts_for(failure->work, bench.board)) {
    io::write_file(script_file, heading + script);
    if (script_keeps_failure(script_file, bench, *failure)) {
      evidence.script_file = script_file;
      evidence.script_command =
          fmt::format("texsim cosim {}{}", io::quote_shell(script_file), options);
      break;
    }
    std::filesystem::remove(script_file, ignored);
  }
  return evidence;
}

}  // namespace texsim::verify
