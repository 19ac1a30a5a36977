"""The Voodoo Graphics rates: fit four keys to four cells, and predict the rest."""
import math
import random
import tempfile
from dataclasses import dataclass
from pathlib import Path

from runs import Scene, pick, replay, sweep, table


@dataclass(frozen=True)
class Mode:
    name: str
    shaded: bool
    textured: bool
    blended: bool  # and depth-tested


FLAT = Mode("Flat, upright", False, False, False)
GOURAUD = Mode("Gouraud, fog, blending, depth", True, False, True)
TEXTURED = Mode("Bilinear, mipmapped, fog", True, True, False)
EVERYTHING = Mode("The same, blending, depth", True, True, True)

# Thousands of triangles a second, by pixels a triangle (SST-1 specification 1.61, section 2).
PUBLISHED = {
    FLAT: {10: 1911, 25: 1096, 50: 644, 1000: 42},
    GOURAUD: {10: 1231, 25: 968, 50: 550, 1000: 37},
    TEXTURED: {10: 828, 25: 823, 50: 655, 1000: 43},
    EVERYTHING: {10: 826, 25: 807, 50: 549, 1000: 37},
}
CLEAR_MS = 3.45
# Each key is fitted to one cell, in turn, until none changes.
FITS = [("bus.burst_overhead", list(range(16)), TEXTURED, 10),
        ("raster.span_cycles", list(range(8)), FLAT, 50),
        ("raster.primitive_cycles", list(range(12)), FLAT, 10),
        ("memory.banks", [1, 2, 4], GOURAUD, 25)]
TOLERANCE = 0.10
WIDTH, HEIGHT, TEXTURE = 640, 480, 256


def script(pixels: int, mode: Mode) -> str:
    """Frame 1 is right-angled triangles at random places, with a texel to a pixel.

    Every mode but the flat one sends the same triangles: at random angles, with colour, alpha and
    depth that vary, and each nearer than the one before so that all its pixels are written.
    """
    place = random.Random(pixels)
    leg = math.sqrt(2 * pixels)
    count = min(4000, 400_000 // pixels)
    corners: list[float] = []
    for index in range(count):
        x, y = place.uniform(leg, WIDTH - leg), place.uniform(leg, HEIGHT - leg)
        angle = place.uniform(0, 2 * math.pi) if mode.shaded else 0
        dx, dy = leg * math.cos(angle), leg * math.sin(angle)
        z, slope = (index / count - 1, 0.5 / count) if mode.shaded else (0, 0)
        corners += [x, y, z, x + dx, y + dy, z + slope, x - dy, y + dx, z]
    enabled = {"GL_FOG": mode.shaded, "GL_TEXTURE_2D": mode.textured, "GL_BLEND": mode.blended,
               "GL_DEPTH_TEST": mode.blended}
    enables = "\n".join(f"glEnable({name})" for name, on in enabled.items() if on)
    return f"""window {WIDTH} {HEIGHT}
glOrtho(0, {WIDTH}, 0, {HEIGHT}, -0.01, 1.01)
glMatrixMode(GL_TEXTURE)
glScalef({1 / TEXTURE}, {1 / TEXTURE}, 1)
glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE)
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB5, {TEXTURE}, {TEXTURE}, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
             [{TEXTURE} * [0..255]])
{enables}
glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
data corners = float[{" ".join(f"{value:.5f}" for value in corners)}]
data colours = float[{count} * [1 0 0 1  0 1 0 0.5  0 0 1 0.2]]
glEnableClientState(GL_VERTEX_ARRAY)
glEnableClientState(GL_TEXTURE_COORD_ARRAY)
{"glEnableClientState(GL_COLOR_ARRAY)" if mode.shaded else ""}
glVertexPointer(3, GL_FLOAT, 0, corners)
glTexCoordPointer(2, GL_FLOAT, 12, corners)
glColorPointer(4, GL_FLOAT, 0, colours)
glDrawArrays(GL_TRIANGLES, 0, 3)
glClear(GL_DEPTH_BUFFER_BIT)
swap
glDrawArrays(GL_TRIANGLES, 0, {3 * count})
swap
"""


class Fit:
    """The voodoo preset, with the keys that have been fitted so far."""

    def __init__(self, folder: Path) -> None:
        self.scene = Scene(folder / "scene.gls", "1")
        self.keys = {key: values[0] for key, values, *_ in FITS}

    def options(self) -> str:
        return "--board=voodoo " + " ".join(f"--set={k}={v}" for k, v in self.keys.items())

    def fit(self, key: str, values: list[int], mode: Mode, pixels: int) -> None:
        self.scene.path.write_text(script(pixels, mode))
        rows = sweep(self.scene, f"{key}={','.join(map(str, values))}", options=self.options())

        def error(value: int) -> float:
            setting = f"{key}={value}"
            rate = pick(rows, "primitives", setting) / pick(rows, "frame_ms", setting)
            return abs(rate - PUBLISHED[mode][pixels])

        self.keys[key] = min(values, key=error)

    def rate(self, mode: Mode, pixels: int) -> float:
        self.scene.path.write_text(script(pixels, mode))
        stats = replay(self.scene, self.options())[0]
        return float(stats["primitives"] / stats["derived"]["frame_ms"])

    def clear_ms(self, buffers: str) -> float:
        self.scene.path.write_text(f"window {WIDTH} {HEIGHT}\nswap\nglClear({buffers})\nswap\n")
        return float(replay(self.scene, self.options())[0]["derived"]["frame_ms"])


def run() -> tuple[str, bool]:
    """The results, and whether every prediction is within the tolerance and the preset agrees."""
    with tempfile.TemporaryDirectory() as folder:
        fit = Fit(Path(folder))
        before: dict[str, int] = {}
        while fit.keys != before:
            before = dict(fit.keys)
            for each in FITS:
                fit.fit(*each)
        rates = {(mode, pixels): fit.rate(mode, pixels)
                 for mode, row in PUBLISHED.items() for pixels in row}
        both = fit.clear_ms("GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT")
        one = fit.clear_ms("GL_COLOR_BUFFER_BIT")
        preset = replay(fit.scene, "--board=voodoo")[0]["board"]

    fitted = {(mode, pixels) for _, _, mode, pixels in FITS}
    errors = {cell: rate / PUBLISHED[cell[0]][cell[1]] - 1 for cell, rate in rates.items()}
    rows = [[mode.name, *(f"{published}, {errors[mode, pixels]:+.1%}"
                          + (" (fitted)" if (mode, pixels) in fitted else "")
                          for pixels, published in row.items())]
            for mode, row in PUBLISHED.items()]
    predictions = [error for cell, error in errors.items() if cell not in fitted]
    worst = max(map(abs, [*predictions, both / CLEAR_MS - 1, one / CLEAR_MS - 1]))
    in_preset = all(preset[key] == value for key, value in fit.keys.items())
    keys = ", ".join(f"`{key}={value}`" for key, value in fit.keys.items())
    headings = ["Published k/s, and the model's error", *(f"{n} pixels" for n in PUBLISHED[FLAT])]
    text = (f"{table(headings, rows)}\n\n"
            f"A clear is published as {CLEAR_MS} ms, and predicted as {both:.2f} for colour and "
            f"depth and {one:.2f} for colour alone.\nThe fit gives {keys},\nwhich "
            f"{'the preset has' if in_preset else '**the preset lacks**'}. "
            f"The worst prediction is off by {worst:.1%}; the limit is {TOLERANCE:.0%}.")
    return text, in_preset and worst <= TOLERANCE
