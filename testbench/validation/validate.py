"""Run the validation experiments, and put their results in docs/validation.md."""
import argparse
import re
import sys
from pathlib import Path

import findings
import sst1
from runs import ROOT, Scene

PAGE = ROOT / "docs/validation.md"


def with_results(page: str, name: str, results: str) -> str:
    print(f"\n{name}\n\n{results}", flush=True)
    before, _, after = re.split(f"<!-- /?{name} -->", page)
    return f"{before}<!-- {name} -->\n{results}\n<!-- /{name} -->{after}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="validate", description=__doc__)
    parser.add_argument("openarena", nargs="?", type=Path,
                        help="oa-trilinear.trace; without it, only check the triangle rates")
    openarena = parser.parse_args().openarena

    rates, rates_hold = sst1.run()
    page = with_results(PAGE.read_text(encoding="utf-8"), "sst1", rates)
    if openarena:
        scenes = [Scene(ROOT / "traces/atrium.trace", "2-21"), Scene(openarena.resolve(), "40-59")]
        for experiment in findings.EXPERIMENTS:
            page = with_results(page, experiment.__name__, experiment(scenes))
        PAGE.write_text(page, encoding="utf-8")
    return 0 if rates_hold else 1


if __name__ == "__main__":
    sys.exit(main())
