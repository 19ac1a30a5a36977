"""Finds and builds the RTL benches of testbench/cosim."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"


@dataclass(frozen=True)
class Bench:
    program: Path
    sources: frozenset[str]  # names of the RTL files that its models contain


def rtl_folder() -> Path:
    """The RTL that the benches are configured to test."""
    cache = BUILD / "CMakeCache.txt"
    for line in cache.read_text().splitlines() if cache.exists() else []:
        if line.startswith("TEXSIM_BENCH_RTL:"):
            return Path(line.partition("=")[2])
    return ROOT / "rtl"


def design_files() -> list[Path]:
    """Every RTL file but the checker, which is no part of the hardware."""
    return sorted(path for path in rtl_folder().rglob("*.sv") if path.stem != "handshake_check")


def sources_of(program: Path) -> frozenset[str]:
    lists = (BUILD / "testbench" / "cosim" / f"{program.name}.models").glob("*/*__ver.d")
    return frozenset(Path(word).name for path in lists for word in path.read_text().split())


def build(variant: str, jobs: int) -> list[Bench]:
    """Builds one variant of every bench: bench, toggles or mutants. The smallest comes first."""
    sources = (ROOT / "testbench" / "cosim").glob("*_bench.cpp")
    programs = [BUILD / "tests" / (path.stem.removesuffix("bench") + variant) for path in sources]
    built = subprocess.run(
        [ROOT / "scripts" / "build", *(program.name for program in programs)],
        env={**os.environ, "CMAKE_BUILD_PARALLEL_LEVEL": str(jobs)},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    if built.returncode != 0:
        sys.exit(f"{built.stdout}\nthe benches did not build")
    benches = [Bench(program, sources_of(program)) for program in programs]
    return sorted(benches, key=lambda bench: (len(bench.sources), bench.program))
