"""Running texsim for the experiments, and laying out their results."""
import csv
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
Row = dict[str, str]


@dataclass(frozen=True)
class Scene:
    path: Path
    frames: str

    @property
    def name(self) -> str:
        return f"`{self.path.stem}`"


def texsim(command: str, scene: Scene, words: list[str], out: str) -> None:
    run = subprocess.run([str(ROOT / "build/bin/texsim"), command, str(scene.path), "--frames",
                          scene.frames, "--out", out, *words], capture_output=True, text=True)
    if run.returncode != 0:
        raise SystemExit(run.stderr)


def read_csv(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def sweep(scene: Scene, *axes: str, options: str = "") -> list[Row]:
    with tempfile.TemporaryDirectory() as out:
        texsim("sweep", scene, [*options.split(), *(f"--vary={axis}" for axis in axes)], out)
        return read_csv(Path(out, "sweep.csv"))


def replay(scene: Scene, options: str) -> tuple[Any, list[Row]]:
    """stats.json and frames.csv."""
    with tempfile.TemporaryDirectory() as out:
        texsim("replay", scene, ["--snapshots=none", *options.split()], out)
        return json.loads(Path(out, "stats.json").read_text()), read_csv(Path(out, "frames.csv"))


def pick(rows: list[Row], column: str, *settings: str) -> float:
    """The column of the one row that has every KEY=VALUE."""
    (row,) = (row for row in rows if set(settings) <= {f"{k}={v}" for k, v in row.items()})
    return float(row[column])


def table(headings: list[str], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def verdict(holds: bool) -> str:
    return "yes" if holds else "**no**"
