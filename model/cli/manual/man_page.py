"""Write texsim's manual page, with the commands and options that the program itself lists.

usage: man_page.py TEXSIM TEMPLATE OUT_FILE
"""

import gzip
import re
import subprocess
import sys
from pathlib import Path


def escaped(text: str) -> str:
    return r"\&" + " ".join(text.split()).replace("\\", r"\e").replace("-", r"\-")


def describe(name: str, help_text: str) -> list[str]:
    summary, usage = (part.strip() for part in help_text.split("\n\n")[0].split("Usage:"))
    lines = [f".SS {name}", escaped(summary + "."), ".PP", ".B " + escaped(usage)]
    # An entry is a term, then its meaning after two spaces or on the next line.
    for term, meaning in re.findall(r"^  (\S+(?: \S+)*)\s{2,}(.*(?:\n {4,}.*)*)", help_text, re.M):
        lines += [".TP", ".B " + escaped(term.removesuffix(" REQUIRED")), escaped(meaning)]
    return lines


def main() -> None:
    texsim, template, out = sys.argv[1:]

    def ask(*words: str) -> str:
        return subprocess.run([texsim, *words], check=True, capture_output=True, text=True).stdout

    names = re.findall(r"^  ([a-z]+) ", ask("--help"), re.M)
    commands = [line for name in names for line in describe(name, ask(name, "--help"))]
    page = Path(template).read_text().replace("@VERSION@", ask("--version").strip())
    page = page.replace("@COMMANDS@", "\n".join(commands))
    Path(out).write_bytes(gzip.compress(page.encode(), mtime=0))


if __name__ == "__main__":
    main()
