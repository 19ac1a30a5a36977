"""Print batches of C++ sources that can be compiled as one, a line for each.

Most of a small file's time goes on the templates of its headers, which a batch expands once. Two
files cannot share a batch if one names something that the other keeps private. The sources are
formatted, so each private declaration begins at the start of a line.
"""
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MOST_LINES = 3000
COMMENT_OR_STRING = re.compile(
    r'//.*|R"(\w*)\((?s:.*?)\)\1"|\'(?:\\.|[^\\\'])\'|"(?:\\.|[^\\"\n])*"')
INCLUDED = re.compile(r'^#include "(?:texsim/)?(.*\.hpp)"', re.M)
PRIVATE_BLOCK = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.M | re.S)
TEMPLATE_ARGUMENTS = re.compile(r"<[^<>]*>")
DECLARED = re.compile(r"^(?!using [\w:]+;)(?=[a-zA-Z\[]).*?(\w+)(?:\[\])?(?: final)?"
                      r"(?:\(| ?\{| =| :|;)", re.M)
PLAIN_ENUM = re.compile(r"^enum (?!class)[^{]*\{([^}]*)\}", re.M)
UNQUALIFIED = re.compile(r"(?<![.>:\w])(?:[A-Z]\w*|k[A-Z]\w*|\w+(?=[(<),]))")
# These would leak into the files that follow.
LONER = re.compile(
    r"^(#\s*(define|undef|pragma)|using namespace|static |#include <(X11|GL)/)", re.M)


def part_of(source: Path) -> tuple[str, ...]:
    """Such as model/board/timing. Parts stay apart, so a program links only those that it uses."""
    return source.resolve().relative_to(ROOT).parent.parts[:3]


@dataclass
class Batch:
    sources: list[Path]
    private: set[str]
    used: set[str]
    lines: int

    def accepts(self, other: "Batch") -> bool:
        return (part_of(self.sources[0]) == part_of(other.sources[0])
                and self.lines + other.lines <= MOST_LINES
                and not self.private & other.used and not other.private & self.used)


def declared_in(code: str) -> set[str]:
    code, replaced = COMMENT_OR_STRING.sub("", code), 1
    while replaced:
        code, replaced = TEMPLATE_ARGUMENTS.subn("", code)
    return {*DECLARED.findall(code), *re.findall(r"\w+", " ".join(PLAIN_ENUM.findall(code)))}


@cache
def from_headers(file: Path) -> set[str]:
    """What the headers of its own library that a file includes declare."""
    library = ROOT.joinpath(*part_of(file)[:2])
    names: set[str] = set()
    for name in INCLUDED.findall(file.read_text(encoding="utf-8")):
        header = (library.parent if "/" in name else file.parent) / name
        if header.is_file() and header.resolve().is_relative_to(library):
            names |= declared_in(header.read_text(encoding="utf-8")) | from_headers(header)
    return names


def scan(source: Path) -> Batch:
    text = source.read_text(encoding="utf-8")
    private = declared_in("".join(PRIVATE_BLOCK.findall(text)))
    used = private | from_headers(source) | {*UNQUALIFIED.findall(COMMENT_OR_STRING.sub("", text))}
    return Batch([source], private, used, MOST_LINES if LONER.search(text) else text.count("\n"))


def batches(sources: Iterable[Path]) -> list[list[Path]]:
    found: list[Batch] = []
    for file in map(scan, sorted(sources)):
        home = next((batch for batch in found if batch.accepts(file)), None)
        if home is None:
            found.append(file)
            continue
        home.sources += file.sources
        home.private |= file.private
        home.used |= file.used
        home.lines += file.lines
    return [batch.sources for batch in found]


if __name__ == "__main__":
    for batch in batches(map(Path, sys.argv[1:])):
        print(*batch, sep="|")
