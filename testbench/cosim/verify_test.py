"""Runs `texsim verify` as a user would. scripts/plant-bugs shows that it catches bugs.

usage: verify_test.py TEXSIM CACHE_FOLDER [TEST...]
"""

import shlex
from typing import Any
from xml.etree import ElementTree

from cosim_test import SCRIPTS, Cosim, main

# A line is a quarter of a burst, so a read is answered before its burst ends.
BOARD = ["--set", "tmu.count=1", "--set", "cache.size=1K", "--set", "cache.line=16",
         "--set", "memory.burst=8"]


class Verify(Cosim):
    def verify(self, status: int, *arguments: Any) -> Any:
        self.texsim(status, "verify", "--strict", *BOARD, *arguments)
        return self.read("out/verify.json")

    def junit_failures(self) -> int:
        return len(ElementTree.parse(self.folder / "out/junit.xml").findall(".//failure"))

    def test_sound_rtl_passes_and_a_short_run_names_what_it_did_not_reach(self) -> None:
        result = self.verify(0, "--rounds", 2)
        for check in result["scenarios"] + result["phases"]:
            self.assertEqual(check["status"], "passed", check)
            self.assertGreater(check["samples"] + check["elements"], 0, check)
        coverage = result["coverage"]
        holes = sum(len(point["not_reached"]) for point in coverage["points"])
        self.assertGreater(holes, 0)
        self.assertEqual(coverage["reached"] + holes, coverage["bins"])
        self.assertEqual(self.junit_failures(), 0)
        self.assertIn("The RTL passes", (self.folder / "out/verify.html").read_text())

    def test_the_seed_alone_chooses_the_work(self) -> None:
        first, again, other = (self.verify(0, "--rounds", 1, "--seed", seed) for seed in (5, 5, 6))
        self.assertEqual(first, again)
        self.assertNotEqual(first["scenarios"], other["scenarios"])

    def test_a_case_runs_as_written(self) -> None:
        (self.folder / "my.case").write_bytes(b"# by hand\r\ntexture\r\nfragments count=7\r\n")
        self.assertEqual(self.verify(0, "--case", "my.case")["scenarios"][0]["samples"], 7)

    def test_the_first_upload_does_not_depend_on_the_state_at_power_on(self) -> None:
        (self.folder / "my.case").write_text("start registers=ones\nupload data=1b\n")
        self.assertEqual(self.verify(0, "--case", "my.case")["scenarios"][0]["elements"], 1)

    def test_a_failure_can_be_run_again_and_goes_once_it_passes(self) -> None:
        # The RTL prefetches samples of four footprints half as far as the model does.
        (self.folder / "my.case").write_text(
            "board memory.latency=200\nstart timed=1\n"
            "texture kind=3d width=64 height=64 depth=4 levels=2 mip=linear\n"
            "fragments count=200 s_step=0x4000 rho_squared=0x40000000\n")
        failure = self.verify(1, "--case", "my.case", "--tolerance", 0)["failure"]
        self.assertEqual(failure["what"], "the number of cycles")
        self.assertEqual(self.junit_failures(), 1)
        self.texsim(1, *shlex.split(failure["reproduce"])[1:])
        self.assertGreater((self.folder / failure["waves"]).stat().st_size, 0)
        self.verify(0, "--case", "my.case", "--tolerance", "100%")
        self.assertFalse((self.folder / failure["waves"]).exists())

    def test_a_refused_run_leaves_no_earlier_verdict_in_place(self) -> None:
        self.verify(0, "--rounds", 1)
        self.texsim(2, "verify", "--set", "cache.ways=128")
        self.assertEqual([path.name for path in (self.folder / "out").iterdir()],
                         ["previous-results"])

    def test_cosim_gets_through_lines_shorter_than_a_burst(self) -> None:
        self.texsim(0, "cosim", SCRIPTS / "misses.gls", *BOARD, "--frames", "0-1",
                    "--tolerance", 1, "--waves", "unit.fst", "--wave-cycles", "0-1")

    def test_bad_usage(self) -> None:
        (self.folder / "typo.case").write_text("texture\nfragments cuont=2\n")
        for arguments, message in [
            (["--tolerance", "some"], "--tolerance: 'some' is not a percentage"),
            (["--case", "typo.case"], "typo.case:2: unknown field 'cuont'; the nearest is 'count'"),
            (["--set", "memory.kind=edo"], "the RTL needs memory.kind to be ideal or sdram"),
            (["--rtl-folder", "nowhere"], "nowhere: this is no copy of the RTL"),
        ]:
            self.assertIn(message, self.texsim(2, "verify", *arguments))
        self.assertFalse((self.folder / "out/verify.json").exists())


if __name__ == "__main__":
    main()
