"""Runs Yosys and OpenSTA, and keeps what they make under a hash of all that went into it."""

import hashlib
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
KEPT = ROOT / "build" / "synth"


def digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


def kept(name: str, key: str, make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills, which is made only once for each key."""
    folder = KEPT / f"{name}-{key}"
    if not folder.exists():
        KEPT.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=KEPT) as scratch:
            (work := Path(scratch) / "work").mkdir()
            make(work)
            if not folder.exists():
                work.rename(folder)
    return folder


def run(command: list[str], package: str, folder: Path) -> str:
    if shutil.which(command[0]) is None:
        sys.exit(f"synth: {command[0]} is missing: install {package}")
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}synth: {command[0]} refused the design")
    return done.stdout


def yosys(steps: list[str], folder: Path, strict: bool = False) -> None:
    """With `strict`, a warning is an error, except that a small array became registers."""
    (folder / "steps.ys").write_text("\n".join(steps) + "\n")
    options = ["-w", "Replacing memory", "-e", "."] if strict else []
    run(["yosys", "-q", *options, "-s", "steps.ys"], "yosys", folder)
