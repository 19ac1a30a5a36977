"""Writes the numbers and packed structs of the RTL's packages as a C++ header, so that each width
is stated once. It fails if a package's NameBits is not the width of its name_t.

usage: rtl_types.py PACKAGE.sv... >rtl_types.hpp
"""

import ast
import operator
import re
import sys
from pathlib import Path

OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
DECLARATION = re.compile(r"localparam int (\w+) = ([^;]*);|struct packed {([^}]*)} (\w+)_t;")
MEMBER = re.compile(r"logic\s*(?:\[(.*):0\])?\s*(\w+)")

HEADING = """\
// Written from the packages in rtl/ by model/ports/rtl_types.py.
#pragma once

#include <cstdint>

namespace texsim::rtl_types {

// A member of a packed struct, whose bit 0 is lowest.
struct Field {
  uint32_t first;
  uint32_t width;

  // One of `count` equal parts, the lowest first.
  constexpr Field part(uint32_t index, uint32_t count) const {
    return {first + index * (width / count), width / count};
  }
  constexpr uint64_t largest() const { return (uint64_t{1} << width) - 1; }
  constexpr uint64_t of(uint64_t bits) const { return (bits >> first) & largest(); }
};
"""


def camel(name: str) -> str:
    return name.title().replace("_", "")


def evaluate(node: ast.expr, numbers: dict[str, int]) -> int:
    if isinstance(node, ast.Constant):
        return int(node.value)
    if isinstance(node, ast.Name) and node.id in numbers:
        return numbers[node.id]
    if isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
        sides = evaluate(node.left, numbers), evaluate(node.right, numbers)
        return int(OPERATORS[type(node.op)](*sides))
    raise ValueError(f"{ast.unparse(node)} is no sum or product of the package's numbers")


def translate(package: str) -> str:
    numbers: dict[str, int] = {}

    def value(text: str) -> int:
        return evaluate(ast.parse(text, mode="eval").body, numbers)

    lines = []
    for number, expression, body, struct in DECLARATION.findall(re.sub(r"//.*", "", package)):
        if number:
            numbers[number] = value(expression)
            lines.append(f"inline constexpr uint32_t k{number} = {numbers[number]};")
            continue
        lines.append(f"namespace {struct}_t {{")
        first = 0
        for declaration in reversed(body.split(";")[:-1]):
            member = MEMBER.fullmatch(declaration.strip())
            if member is None:
                raise ValueError(f"{declaration.strip()} is not of the form logic [N:0] name")
            width = value(member[1] or "0") + 1
            lines.append(f"inline constexpr Field k{camel(member[2])}{{{first}, {width}}};")
            first += width
        lines += [f"inline constexpr uint32_t kBits = {first};", "}"]
        if numbers.get(f"{camel(struct)}Bits", first) != first:
            raise ValueError(f"{camel(struct)}Bits must be {first}, the width of {struct}_t")
    return "\n".join(lines)


def main() -> None:
    print(HEADING)
    for path in sys.argv[1:]:
        try:
            print(translate(Path(path).read_text(encoding="utf-8")))
        except (ValueError, SyntaxError) as error:
            sys.exit(f"{path}: {error}")
    print("\n}  // namespace texsim::rtl_types")


if __name__ == "__main__":
    main()
