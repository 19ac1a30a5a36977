"""Runs `texsim verify`, and reads its results."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from verification.benches import BUILD

Result = dict[str, Any]


def verify(out: Path, options: list[str], environment: dict[str, str] | None = None) -> Result:
    """The contents of verify.json. Anything but a pass or a failure ends the script."""
    command = [str(BUILD / "bin" / "texsim"), "verify", "--strict", "--out", str(out), *options]
    run = subprocess.run(command, text=True, capture_output=True, check=False,
                         env={**os.environ, "XDG_CACHE_HOME": str(BUILD / "cache"),
                              **(environment or {})})
    if run.returncode not in (0, 1):
        sys.exit(f"{' '.join(command)}\nended with status {run.returncode}:\n{run.stderr}")
    result: Result = json.loads((out / "verify.json").read_text())
    if result["passed"] != (run.returncode == 0):
        sys.exit(f"{' '.join(command)}\nended with a status that belies its verify.json")
    return result


def describe(failure: Result) -> str:
    what = failure["rtl"] if failure["what"] == "the RTL stopped" else failure["what"]
    return f"{failure['block']}: {what}"
