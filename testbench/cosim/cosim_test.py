"""Runs `texsim cosim` as a user would, on the real RTL and on a copy with faults put in.

usage: cosim_test.py TEXSIM CACHE_FOLDER [TEST...]
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = ROOT / "testbench/cosim/scripts"
# One TMU is quicker to build, and draws two textures in two passes. The memory is that of
# reloads.gls, so that all the scripts share one build.
BOARD = ["--set", "tmu.count=1", "--set", "cache.size=2K", "--set", "memory.size=520K"]

FAULTS = {
    # Rounds down.
    "tmu/lerp.sv": ("8'd128", "8'd0"),
    # Spends two cycles on each step.
    "tmu/cache_control.sv": ("assign data_could_step = step_valid_o &&",
                             "logic rested;\n"
                             "  always_ff @(posedge clk_i) rested <= !data_step_o;\n"
                             "  assign data_could_step = rested && step_valid_o &&"),
    # Waits one cycle for a precharge that takes 9.
    "memory/memory_controller.sv": (".t_rp_i,", ".t_rp_i(t_rp_i == 9 ? 9'd1 : t_rp_i),"),
    # Misses every write, when a refresh takes 9 cycles.
    "top/texture_unit.sv": (".snoop_valid_i   (element_taken_o)",
                            ".snoop_valid_i(element_taken_o && refresh_cycles_i != 9)"),
}


class Cosim(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="texsim cosim ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def texsim(self, status: int, *arguments: Any) -> str:
        run = subprocess.run(["texsim", *map(str, arguments)], cwd=self.folder, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(run.returncode, status, run.stdout)
        return run.stdout

    def read(self, name: str) -> Any:
        return json.loads((self.folder / name).read_text())

    def cosim(self, status: int, script: str, *arguments: Any) -> Any:
        self.texsim(status, "cosim", SCRIPTS / script, *BOARD, *arguments)
        return self.read("out/cosim.json")

    def replay(self, script: str, *arguments: Any) -> Any:
        self.texsim(0, "replay", SCRIPTS / script, *BOARD, "--out", "model", *arguments)
        return self.read("model/stats.json")

    def pictures(self, folder: str) -> list[bytes]:
        found = [path.read_bytes() for path in sorted((self.folder / folder).glob("frame-*.png"))]
        self.assertTrue(found)
        return found

    def edited_rtl(self, edits: dict[str, tuple[str, str]]) -> list[str]:
        rtl = shutil.copytree(ROOT / "rtl", self.folder / "my rtl")
        for name, (old, new) in edits.items():
            text = (rtl / name).read_text()
            self.assertIn(old, text, name)
            (rtl / name).write_text(text.replace(old, new))
        return ["--rtl-folder", "my rtl"]


class Agreement(Cosim):
    def check(self, script: str, *arguments: str) -> Any:
        result = self.cosim(0, script, "--rtl", "all", *arguments)
        stats = self.replay(script, *arguments)
        self.assertEqual(result["mismatches"], 0)
        self.assertEqual(result["model_cycles"], stats["cycles"])
        self.assertEqual(result["samples"], stats["tmu"][0]["samples"])
        self.assertEqual(result["compared"]["misses"], stats["tmu"][0]["cache"]["misses"])
        self.assertEqual(result["bypassed"], {})
        for frame in result["frames"]:
            self.assertLess(abs(frame["model_cycles"] / frame["rtl_cycles"] - 1), 0.03, frame)
        self.assertEqual(self.pictures("out"), self.pictures("model"))
        return result

    def test_uploads(self) -> None:
        self.check("uploads.gls", "--frames", "0-2")

    def test_a_zero_fill_invalidates_lines_on_both_sides(self) -> None:
        result = self.cosim(0, "uploads.gls", "--rtl", "all", "--frames", "2-3")
        stats = self.replay("uploads.gls", "--frames", "2-3")
        self.assertGreater(result["untimed_cycles"], 32 * 32 * 4 // 16)
        self.assertEqual(result["compared"]["misses"], stats["tmu"][0]["cache"]["misses"])
        self.assertEqual(self.pictures("out"), self.pictures("model"))

    def test_misses_from_a_later_frame_with_slow_neighbours(self) -> None:
        result = self.check("misses.gls", "--frames", "1-3", "--set", "memory.latency=40",
                            "--set", "backend.cycles_per_pixel=2", "--set", "raster.span_cycles=3")
        self.assertEqual([frame["frame"] for frame in result["frames"]], [1, 2, 3])

    def test_cycles_fail_only_beyond_a_given_tolerance(self) -> None:
        error = abs(self.cosim(0, "modes.gls")["cycle_error_percent"])
        self.assertTrue(self.cosim(0, "modes.gls", "--tolerance", 2 * error)["passed"])
        self.assertFalse(self.cosim(1, "modes.gls", "--tolerance", error / 2)["passed"])

    def test_blocks_without_work_are_named(self) -> None:
        self.assertEqual(self.cosim(0, "modes.gls")["unexercised"], [])
        self.assertEqual(self.cosim(0, "misses.gls", "--frames", "1")["unexercised"],
                         ["dma_unpack", "converter", "texel_writer"])

    def test_reloads(self) -> None:
        self.check("reloads.gls")
        self.assertGreater(self.read("model/stats.json")["residency"]["reload_bytes"], 0)

    def test_each_block_draws_the_picture_and_the_rest_is_counted(self) -> None:
        self.replay("modes.gls")
        for blocks in "dma_unpack,address", "converter,cache", "texel_writer,filter":
            result = self.cosim(0, "modes.gls", "--rtl", blocks)
            self.assertEqual(self.pictures("out"), self.pictures("model"))
        self.assertEqual(result["samples"], 11 * 32 * 32)
        self.assertLess(abs(result["cycle_error_percent"]), 1)
        self.assertEqual(result["bypassed"], {"conversion of texels to rgba32f": 8 * 8,
                                              "filtering of rgba32f samples": 32 * 32,
                                              "conversion of texels to p8": 8 * 8})

    def test_a_second_unit_paints_a_board_whose_framebuffer_is_timed(self) -> None:
        shared = ["--set", "memory.kind=sdram", "--set", "framebuffer.memory=shared",
                  "--set", "memory.size=4M"]
        self.replay("misses.gls", *shared)
        self.cosim(0, "misses.gls", *shared, "--rtl", "all")
        self.assertEqual(self.pictures("out"), self.pictures("model"))


class Faults(Cosim):
    def setUp(self) -> None:
        super().setUp()
        self.rtl = self.edited_rtl(FAULTS)

    def test_a_slower_rtl_shows_in_its_cycles(self) -> None:
        result = self.cosim(1, "modes.gls", *self.rtl)
        self.assertEqual(result["model_cycles"], self.replay("modes.gls")["cycles"])
        self.assertGreater(result["rtl_cycles"], result["model_cycles"] + 10 * 32 * 32)

    def test_a_wrong_texel_reaches_the_picture_only_from_its_block(self) -> None:
        self.replay("modes.gls")
        self.cosim(1, "modes.gls", *self.rtl, "--rtl", "upload,cache")
        self.assertEqual(self.pictures("out"), self.pictures("model"))
        self.cosim(1, "modes.gls", *self.rtl, "--rtl", "filter")
        self.assertNotEqual(self.pictures("out"), self.pictures("model"))

    def test_the_first_mismatch_is_named_and_its_command_gives_waves(self) -> None:
        first = self.cosim(1, "misses.gls", "--frames", "1-", *self.rtl)["first_mismatch"]
        lines = (SCRIPTS / "misses.gls").read_text().splitlines()
        line = lines.index("glDrawArrays(GL_QUADS, 0, 4)") + 1
        self.assertEqual((first["frame"], first["block"], first["place"]),
                         (1, "filter", f"glDrawArrays on line {line}"))
        self.assertIn("256 x 256 rgba8", first["inputs"])
        self.assertNotEqual(first["model"], first["rtl"])

        self.texsim(1, *shlex.split(first["reproduce"])[1:])
        again = self.read("out/mismatch/cosim.json")["first_mismatch"]
        self.assertEqual({**again, "reproduce": ""}, {**first, "reproduce": ""})
        waves = (self.folder / "out/mismatch.fst").read_bytes()
        # An FST header has its first and last times here.
        start, end = (int.from_bytes(waves[at:at + 8], "big") for at in (9, 17))
        self.assertTrue(start <= 10 * first["cycle"] < end <= 10 * (first["cycle"] + 101))

    def test_a_cache_that_misses_an_invalidation_is_caught(self) -> None:
        for cycles, caught in (7, False), (9, True):
            result = self.cosim(1, "uploads.gls", *self.rtl, "--set",
                                f"memory.refresh_cycles={cycles}")
            self.assertEqual(result["mismatches_by_block"]["cache"] > 0, caught)

    def test_the_model_goes_on_after_a_breach_of_dram_timing(self) -> None:
        result = self.cosim(1, "misses.gls", *self.rtl, "--set", "memory.t_rp=9")
        self.assertIn("an activation before a precharge", result["stopped"])
        self.assertEqual(result["mismatches_by_block"]["memory_controller"], 1)
        self.assertEqual(len(self.pictures("out")), 4)


class Refusals(Cosim):
    def test_bad_usage(self) -> None:
        for arguments, message in [
            (["--rtl", "cache,rasteriser"], "'rasteriser' is no block"),
            (["--set", "memory.kind=edo"], "the RTL needs memory.kind to be ideal or sdram"),
            (["--set", "cache.ways=128"], "the RTL needs cache.ways to be at most 64"),
            (["--wave-cycles", "1-2"], "--wave-cycles needs --waves"),
            (["--rtl-folder", "nowhere"], "nowhere: this is no copy of the RTL"),
            (self.edited_rtl({"tmu/lod.sv": ("endmodule", "end module")}), "rtl/tmu/lod.sv:"),
        ]:
            self.assertIn(message, self.texsim(2, "cosim", SCRIPTS / "modes.gls", *arguments))
        self.assertFalse((self.folder / "out/cosim.json").exists())

    def test_the_defaults_of_the_top_are_the_reference_board(self) -> None:
        top = "".join((ROOT / "rtl/top/texture_unit.sv").read_text().split())
        parameters = self.texsim(0, "cosim", "--parameters").split()
        # The first release's RTL lacks the rest, so they are named only when they change.
        parameters += ["Pipelined=0", "CacheIndex=cache_pkg::IndexModulo", "CacheSplit=0",
                       "CacheBanks=0", "Pipelines=1", "Pairing=0", "Sdram=0", "TwoClocks=0",
                       "Mapping=sdram_pkg::MappingRotating", "FirstReady=0", "PortQueue=8",
                       "PullBits=0", "Anisotropic=0"]
        self.assertEqual(len(parameters), top.count("parameterint"))
        for parameter in parameters:
            self.assertIn(f"parameterint{parameter},", top)


def main() -> None:
    os.environ["PATH"] = f"{Path(sys.argv[1]).resolve().parent}:{os.environ['PATH']}"
    os.environ["XDG_CACHE_HOME"] = str(Path(sys.argv[2]).resolve())
    os.environ["MALLOC_PERTURB_"] = "165"  # so that a use of freed memory shows
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])


if __name__ == "__main__":
    main()
