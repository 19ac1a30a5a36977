"""Compare the board's DRAM timing with DRAMSys's, and put the table in docs/validation.md."""
import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from runs import ROOT, table
from validate import record

EXAMPLE = ROOT / "docs/examples/dramsys"
PROGRAM = ROOT / "build/docs/examples/dramsys/dramsys"
LIMIT = 0.05
TEXTURES_ALONE = "framebuffer.memory=ideal display.hz=0 cache.size=1K raster.pipelines=4"
REORDERING = {"Scheduler": "FrFcfs", "CmdMux": "Oldest", "SchedulerBuffer": "Bankwise",
              "RequestBufferSize": 8, "RespQueue": "Reorder"}


@dataclass(frozen=True)
class Case:
    name: str
    keys: str = ""
    # How DRAMSys differs from wide-io.json. A controller that is unlike the board's has no limit.
    controller: dict[str, object] = field(default_factory=dict)
    times: dict[str, int] = field(default_factory=dict)


CASES = [
    Case("Everything in one memory"),
    Case("The same, first-ready", "memory.scheduler=first_ready"),
    Case("Textures alone, 1K caches, four pipelines", TEXTURES_ALONE),
    Case("The first, with no write-to-read time in either", "memory.turnaround=1",
         times={"WTR": 0}),
    Case("First-ready, against an unlike scheduler", "memory.scheduler=first_ready", REORDERING),
]


def play(dramsys: Path, capture: Path, frames: str, case: Case) -> list[int]:
    """The cycles with DRAMSys, the board's own cycles, and those in which its memory was busy."""
    config = json.loads((EXAMPLE / "wide-io.json").read_text())
    simulation = config["simulation"]
    simulation["mcconfig"].update(case.controller)
    simulation.update(json.loads((dramsys / "configs/memspec" / simulation["memspec"]).read_text()))
    simulation["memspec"]["memtimingspec"].update(case.times)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "dramsys.json").write_text(json.dumps(config))
        run = subprocess.run([PROGRAM, capture, *frames.split("-"), "dramsys.json",
                              EXAMPLE / "wide-io.toml", *case.keys.split()],
                             cwd=folder, capture_output=True, text=True)
    if run.returncode != 0:
        raise SystemExit(run.stdout + run.stderr)
    return [int(line.split(": ")[1]) for line in run.stdout.splitlines()
            if line.startswith(("cycles with", "of which"))]


def main() -> int:
    parser = argparse.ArgumentParser(prog="compare-with-dramsys", description=__doc__)
    parser.add_argument("dramsys", type=Path, help="the folder with its src, configs and library")
    parser.add_argument("capture", type=Path)
    parser.add_argument("--frames", default="40-42", metavar="A-B")
    args = parser.parse_args()
    build = ROOT / "build"
    subprocess.run(["cmake", "-S", ROOT, "-B", build, "-UDRAMSYS_*",
                    f"-DDRAMSYS_ROOT={args.dramsys.resolve()}"], check=True)
    subprocess.run(["cmake", "--build", build, "--target", "dramsys"], check=True)

    rows, holds = [], True
    for case in CASES:
        theirs, own, busy = play(args.dramsys, args.capture.resolve(), args.frames, case)
        error = own / theirs - 1
        holds &= bool(case.controller) or abs(error) <= LIMIT
        rows.append([case.name, f"{busy / own:.0%}", f"{own:,}", f"{theirs:,}", f"{error:+.1%}"])
        print(*rows[-1], sep="\t", flush=True)
    record("dramsys", table([f"`{args.capture.stem}`, frames {args.frames}", "Memory busy",
                             "Own cycles", "With DRAMSys", "Error"], rows))
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
