"""Nintendo 64 fill times: replay the rows of a table on the n64 board, and fit six of its keys."""
import csv
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from runs import Row, Scene, pick, replay, sweep, table

CHOICES = {
    "cycles_per_pixel": ("1", "2"),
    "colour_read": ("0", "1"),
    "depth": ("none", "read", "write", "both"),
    "depth_passes": ("0", "1"),
    "depth_bank": ("same", "other"),
    "display": ("off", "same", "other"),
}
FITTED = {
    "memory.overhead": list(range(8, 25)),
    "memory.cas": list(range(0, 33, 2)),
    "memory.t_rp": list(range(0, 17)),
    "memory.t_wr": list(range(0, 25, 2)),
    "memory.turnaround": list(range(0, 9)),
    "display.burst": [8, 16, 32, 64, 128],
}
MEAN_LIMIT, WORST_LIMIT = 0.06, 0.20


def read_table(path: Path) -> list[Row]:
    try:
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise SystemExit(f"{path}: {error}")
    reader = csv.DictReader(text.splitlines(), delimiter="\t", restkey="", restval="")
    rows = []
    for cells in reader:
        row = {name.strip(): value.strip() for name, value in cells.items() if name}
        if not any(row.values()):
            continue
        for column, choices in CHOICES.items():
            if row.get(column) not in choices:
                raise SystemExit(f"{path}:{reader.line_num}: {column} is {row.get(column)!r}, "
                                 f"and must be one of {', '.join(choices)}")
        rows.append(row)
    return rows


def scene(row: Row, folder: str) -> Scene:
    """Frame 1 fills the window with one triangle, so that each row is one span."""
    test = "GL_LESS" if row["depth_passes"] == "1" else "GL_GREATER"
    path = Path(folder, "fill.gls")
    path.write_text(f"""window 320 240
glViewport(0, 0, 640, 480)
glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
swap
{"glEnable(GL_BLEND)" if row["colour_read"] == "1" else ""}
glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
{"glEnable(GL_DEPTH_TEST)" if row["depth"] != "none" else ""}
glDepthFunc({"GL_ALWAYS" if row["depth"] == "write" else test})
glDepthMask({"GL_FALSE" if row["depth"] == "read" else "GL_TRUE"})
glBegin(GL_TRIANGLES)
glVertex2f(-1, -1)
glVertex2f(1, -1)
glVertex2f(-1, 1)
glEnd()
swap
""")
    return Scene(path, "1")


def options(row: Row, keys: dict[str, int]) -> str:
    display = "display.hz=0" if row["display"] == "off" else f"display.bank={row['display']}"
    settings = [f"backend.cycles_per_pixel={row['cycles_per_pixel']}", display,
                f"framebuffer.depth_bank={row['depth_bank']}",
                *(f"{key}={value}" for key, value in keys.items())]
    return "--board=n64 " + " ".join(f"--set={setting}" for setting in settings)


def predict(rows: list[Row]) -> list[float]:
    """Milliseconds, on the preset as it is."""
    def milliseconds(row: Row) -> float:
        with tempfile.TemporaryDirectory() as folder:
            return float(replay(scene(row, folder), options(row, {}))[0]["derived"]["frame_ms"])

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(milliseconds, rows))


def fit(rows: list[Row]) -> dict[str, int]:
    """Least squared relative error, a key at a time, from the middle of each range."""
    keys = {key: values[len(values) // 2] for key, values in FITTED.items()}
    while True:
        before = dict(keys)
        for key, values in FITTED.items():
            squares = dict.fromkeys(values, 0.0)
            for row in rows:
                with tempfile.TemporaryDirectory() as folder:
                    points = sweep(scene(row, folder), f"{key}={','.join(map(str, values))}",
                                   options=options(row, keys))
                for value in values:
                    time = pick(points, "frame_ms", f"{key}={value}")
                    squares[value] += (time / float(row["ms"]) - 1) ** 2
            keys[key] = min(values, key=squares.__getitem__)
        print(keys, file=sys.stderr)
        if keys == before:
            return keys


def run(path: Path, refit: bool) -> tuple[str, bool]:
    """The first, third and so on of the rows are for fitting, and the others are predicted."""
    rows = read_table(path)
    if refit:
        print("Put these in the preset:", fit(rows[0::2]))
    errors = [abs(time / float(row["ms"]) - 1) for time, row in zip(predict(rows), rows)]
    fitted, predicted = errors[0::2], errors[1::2]
    cells = [[name, str(len(half)), f"{sum(half) / len(half):.1%}", f"{max(half):.1%}"]
             for name, half in (("fitted", fitted), ("**predicted**", predicted))]
    holds = sum(predicted) / len(predicted) <= MEAN_LIMIT and max(predicted) <= WORST_LIMIT
    return table(["Rows", "How many", "Mean error", "Worst"], cells), holds


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit("usage: predict-fills TABLE")
    for milliseconds in predict(read_table(Path(sys.argv[1]))):
        print(f"{milliseconds:.3f}")
