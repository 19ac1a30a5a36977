"""Restate the tables of the programmer's guide as macro calls for guide_test.cpp.

usage: read_guide.py GUIDE OUT_FILE
"""

import re
import sys
from pathlib import Path


def main() -> None:
    lines = []
    for section in Path(sys.argv[1]).read_text(encoding="utf-8").split("\n### ")[1:]:
        name, opcode = re.findall(r"^`(\w+)`(?:, opcode (\d+))?", section)[0]
        if opcode:
            lines.append(f"OPCODE({name}, {opcode})")
        rows = re.findall(r"^\| (\d+) \| `([\w.]+)` \|", section, re.MULTILINE)
        lines += [*(f"FIELD({name}, {field}, {word})" for word, field in rows), f"END({name})"]
    Path(sys.argv[2]).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
