"""What the tests of the command share: a small scene, and ways to run texsim and read its files."""
import csv
import json
import os
import random
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

TEXSIM = str(Path(os.environ.get("TEXSIM", "build/bin/texsim")).resolve())
ATRIUM = str(Path("traces/atrium.trace").resolve())
TEXTURES = 3
SIDE = 64

SET_UP = f"""window {SIDE} {SIDE}
glEnable(GL_TEXTURE_2D)
glEnableClientState(GL_VERTEX_ARRAY)
glEnableClientState(GL_TEXTURE_COORD_ARRAY)
glVertexPointer(2, GL_FLOAT, 0, [-1 -1, 1 -1, 1 1, -1 1])
glTexCoordPointer(2, GL_FLOAT, 0, [0 0, 1 0, 1 1, 0 1])
glMatrixMode(GL_TEXTURE)
"""


def scene(frames=4):
    """Each frame covers the window once with each texture, of 64 KiB, and patches the last."""
    noise = random.Random(1)
    lines = [SET_UP]
    for name in range(1, TEXTURES + 1):
        texels = " ".join(str(noise.randrange(256)) for _ in range(1024))
        lines += [
            f"glBindTexture(GL_TEXTURE_2D, {name})",
            "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)",
            "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 128, 128, 0, GL_RGBA, GL_UNSIGNED_BYTE, "
            f"[64 * [{texels}]])",
        ]
    for _ in range(frames):
        lines.append("glRotatef(25, 0, 0, 1)")
        for name in range(1, TEXTURES + 1):
            lines += [f"glBindTexture(GL_TEXTURE_2D, {name})", "glDrawArrays(GL_QUADS, 0, 4)"]
        lines += [
            "glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 16, 128, GL_RGBA, GL_UNSIGNED_BYTE, "
            "[8192 * 9])",
            "swap",
        ]
    return "\n".join(lines) + "\n"


def read_csv(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def read_json(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def total(stats, counter):
    return sum(tmu["cache"][counter] for tmu in stats["tmu"])


class CommandTest(unittest.TestCase):
    """Runs each test in a new folder that holds scene.gls."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.out = self.folder / "out"
        self.write("scene.gls", scene())

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def texsim(self, *words, status=0, **options):
        run = subprocess.run([TEXSIM, *words], cwd=self.folder, capture_output=True, text=True,
                             **options)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def refused(self, words, message):
        self.assertIn(message, self.texsim(*words, status=2).stderr)

    def replay(self, *words, source="scene.gls", out="out"):
        self.texsim("replay", source, "--out", out, *words)
        return read_json(self.folder / out / "stats.json")

    def start_until(self, words, pattern):
        """Starts texsim, and returns its process once a file in out matches the pattern."""
        process = subprocess.Popen([TEXSIM, *words], cwd=self.folder, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.kill)
        while not any(self.out.glob(pattern)):
            self.assertIsNone(process.poll(), "it ended too soon")
            time.sleep(0.002)
        return process

    def written(self):
        return sorted(path.name for path in self.out.iterdir())
