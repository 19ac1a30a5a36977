"""Finds the places in SystemVerilog where a fault can go, and writes faults into the text.

Faults go into the right-hand sides of assignments, the conditions of ifs and the expressions on
input ports. Each becomes `(mutant_pkg::chosen == N ? faulty : original)`, so one build holds all.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

TOKEN = re.compile(r"""//[^\n]*|/\*.*?\*/|"[^"]*"|\d*'s?[bdh][0-9a-fA-F_]+|'[01]|[`$]?\w+
                       |>>>|<<<|<<|>>|[<>=!]=|&&|\|\||::|[-+]:|\S""", re.S | re.X)
LITERAL = re.compile(r"(\d+'s?([bdh]))([0-9a-fA-F_]+)")
BINARY = {"+": "-", "-": "+", "*": "+", "&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|",
          "==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">",
          "<<": ">>", ">>": "<<", "<<<": ">>>", ">>>": ">>"}
UNARY = {"!": "", "~": "", "-": "", "&": "|", "|": "&", "'0": "'1", "'1": "'0"}
RADIX = {"b": 2, "d": 10, "h": 16}
SELECTOR = r"""package mutant_pkg;
  int chosen = $c32("std::atoi(std::getenv(\"TEXSIM_MUTANT\"))");
endpackage
"""


@dataclass(frozen=True)
class Fault:
    name: str  # stays the same while its own statement does
    path: Path
    line: int
    start: int  # of the expression in the file
    end: int
    faulty: str
    description: str


@dataclass
class Tokens:
    text: str
    matches: list[re.Match[str]] = field(init=False)
    words: list[str] = field(init=False)
    partner: dict[int, int] = field(default_factory=dict)  # of each opening bracket

    def __post_init__(self) -> None:
        self.matches = [m for m in TOKEN.finditer(self.text) if not m[0].startswith(("//", "/*"))]
        self.words = [match[0] for match in self.matches]
        open_brackets = []
        for index, word in enumerate(self.words):
            if word in ("(", "[", "{"):
                open_brackets.append(index)
            elif word in (")", "]", "}"):
                self.partner[open_brackets.pop()] = index

    def between(self, first: int, end: int) -> str:
        return self.text[self.matches[first].start():self.matches[end - 1].end()]


def expressions(tokens: Tokens) -> Iterator[tuple[str, int, int]]:
    """Each expression that is evaluated at run time: its context, first token and end."""
    words = tokens.words
    index = statement = 0
    while index < len(words):
        word = words[index]
        if word in ("localparam", "parameter"):
            index = words.index(";", index)
        elif word == "function" and words[index + 2] in ("int", "bit"):  # these give constants
            index = words.index("endfunction", index)
        elif word in ("=", "<="):
            end = words.index(";", index)
            yield f"{tokens.between(statement, index)} {word}", index + 1, end
            index = end
        elif word == "(":
            end = tokens.partner[index]
            if words[index - 1] == "if":
                generates = words[end + 1:end + 3] == ["begin", ":"]
                if not generates and "rst_ni" not in words[index:end]:
                    yield "if", index + 1, end
            elif words[index + 1] == ".":
                for port in range(index + 2, end):
                    if words[port - 1] == "." and words[port].endswith("_i") \
                            and words[port + 1] == "(" and words[port] not in ("clk_i", "rst_ni"):
                        yield f".{words[port]}", port + 2, tokens.partner[port + 1]
            index = end
        elif index in tokens.partner:
            index = tokens.partner[index]
        if words[index] in (";", ")", ":", "begin", "end", "else", "assign"):
            statement = index + 1
        index += 1


def must_be_constant(tokens: Tokens, index: int) -> bool:
    """Whether the token starts a range, a cast's width or a replication count."""
    end = tokens.partner.get(index, index)
    if tokens.words[index] == "[":
        return any(word in (":", "+:", "-:") for word in tokens.words[index:end])
    return tokens.words[index - 1] == "{" != tokens.words[index] and tokens.words[end + 1] == "{" \
        or tokens.words[index] == "(" and tokens.words[end + 1] == "'"


def replacement(word: str, previous: str) -> str | None:
    literal = LITERAL.fullmatch(word)
    if literal:
        value = int(literal[3], RADIX[literal[2]]) ^ 1
        return literal[1] + format(value, {"b": "b", "d": "d", "h": "X"}[literal[2]])
    follows_operand = re.fullmatch(r"[\w']+|[)\]}]", previous)
    return (BINARY if follows_operand else UNARY).get(word)


def variants(tokens: Tokens, context: str, first: int, end: int) -> list[str]:
    """The expression with one token changed, in every way; failing that, inverted whole."""
    text = tokens.text
    start, stop = tokens.matches[first].start(), tokens.matches[end - 1].end()
    found = []
    index = first
    while index < end:
        if must_be_constant(tokens, index):
            index = tokens.partner.get(index, index)
        elif (new := replacement(tokens.words[index], tokens.words[index - 1])) is not None:
            match = tokens.matches[index]
            found.append(text[start:match.start()] + new + text[match.end():stop])
        index += 1
    if context == "if":
        found.append(f"!({text[start:stop]})")
    return found or [f"~({text[start:stop]})"]


def find_faults(path: Path) -> list[Fault]:
    tokens = Tokens(path.read_text())
    seen: Counter[str] = Counter()
    faults = []
    for context, first, end in expressions(tokens):
        if context.startswith("unused_"):  # it only quiets the linter
            continue
        start, stop = tokens.matches[first].start(), tokens.matches[end - 1].end()
        for faulty in variants(tokens, context, first, end):
            faulty = " ".join(re.sub(r"//.*", "", faulty).split())
            description = " ".join(f"{context} {faulty}".split())
            seen[description] += 1
            digest = hashlib.sha256(f"{description} {seen[description]}".encode()).hexdigest()
            line = tokens.text.count("\n", 0, start) + 1
            faults.append(Fault(f"{path.stem}-{digest[:6]}", path, line, start, stop, faulty,
                                description))
    return faults


def inject(text: str, numbered: list[tuple[int, Fault]]) -> str:
    """The text with each of its faults selectable by number. Line numbers do not change."""
    choices: dict[tuple[int, int], str] = {}
    for number, fault in numbered:
        span = (fault.start, fault.end)
        choice = f"mutant_pkg::chosen == {number} ? ({fault.faulty}) : "
        choices[span] = choices.get(span, "") + choice
    for (start, end), choice in sorted(choices.items(), reverse=True):
        text = f"{text[:start]}({choice}({text[start:end]})){text[end:]}"
    return text
