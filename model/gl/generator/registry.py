"""The parts of Khronos's gl.xml that texsim uses: enumerants and function signatures."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import sgis_multitexture

# GL's type names, by the Type enumerator of function.hpp. Any other type is an opaque handle.
TYPES = {
    "kVoid": "void GLvoid",
    "kBoolean": "GLboolean",
    "kChar": "GLchar GLcharARB",
    "kByte": "GLbyte",
    "kUbyte": "GLubyte",
    "kShort": "GLshort",
    "kUshort": "GLushort GLhalfNV",
    "kInt": "GLint GLsizei GLfixed GLclampx",
    "kUint": "GLuint GLhandleARB",
    "kEnum": "GLenum",
    "kBitfield": "GLbitfield",
    "kInt64": "GLint64 GLint64EXT GLintptr GLintptrARB GLsizeiptr GLsizeiptrARB",
    "kUint64": "GLuint64 GLuint64EXT",
    "kFloat": "GLfloat GLclampf",
    "kDouble": "GLdouble GLclampd",
}
TYPE_BY_NAME = {name: kind for kind, names in TYPES.items() for name in names.split()}
SUFFIX = re.compile(r"(ARB|EXT|SGIS|SGI|MESA)$")
# These have a core function's signature but not its meaning, or not its version.
NOT_ALIASES = {"glPolygonOffsetEXT", "glStencilOpSeparateATI"}
# How extensions name what glEnable takes to put a program in the place of a fixed stage.
SHADER_SWITCH = re.compile(
    r"GL_(?!MAX_|NUM_|.*_BY_|.*_STATE_)\w+_(SHADER|PROGRAM|COMBINERS)_[A-Z]+")


@dataclass(frozen=True)
class Parameter:
    name: str
    declaration: str  # the C type, such as "const GLfloat *"
    kind: str  # a key of TYPES, or "kHandle"
    length: str  # gl.xml's expression for the number of elements

    @property
    def passing(self) -> str:
        if "*" not in self.declaration:
            return "kScalar"
        return "kInput" if self.declaration.startswith("const") else "kOutput"


@dataclass(frozen=True)
class Command:
    name: str
    result: Parameter
    parameters: tuple[Parameter, ...]
    alias: str | None

    @property
    def signature(self) -> list[tuple[str, str]]:
        return [(p.kind, p.passing) for p in self.parameters]


def parse_parameter(node: ElementTree.Element) -> Parameter:
    name = node.findtext("name", "")
    head, _, tail = "".join(node.itertext()).rpartition(name)
    declaration = head.strip() + (" *" if "[" in tail else "")
    kind = TYPE_BY_NAME.get(node.findtext("ptype", "void"), "kHandle")
    if declaration.count("*") > 1:
        kind = "kHandle"
    return Parameter(name, declaration, kind, node.get("len", ""))


def parse_command(node: ElementTree.Element) -> Command:
    result, *parameters = (parse_parameter(n) for n in node if n.tag in ("proto", "param"))
    alias = node.find("alias")
    return Command(result.name, result, tuple(parameters),
                   None if alias is None else alias.get("name"))


class Registry:
    def __init__(self, path: Path) -> None:
        root = ElementTree.parse(path).getroot()
        self.not_aliases = NOT_ALIASES | sgis_multitexture.add_to(root)
        commands = sorted(map(parse_command, root.iterfind("commands/command")),
                          key=lambda command: command.name)
        self.commands = {command.name: command for command in commands}
        self.enums = {node.attrib["name"]: int(node.attrib["value"], 0)
                      for node in root.iterfind("enums/enum")
                      if node.get("api", "gl") == "gl" and node.get("type") != "ull"
                      and not node.attrib["value"].startswith("-")}
        # Oldest version first, so that a value is known by its most familiar name.
        self.core_enums = list(dict.fromkeys(
            node.attrib["name"] for node in root.iterfind("feature[@api='gl']/require/enum")
            if node.attrib["name"] in self.enums))
        # Each value, with each version or extension of desktop GL that has it.
        owners = [*root.iterfind("feature[@api='gl']"),
                  *(node for node in root.iterfind("extensions/extension")
                    if "gl" in node.attrib["supported"].split("|"))]
        self.owners = sorted({(self.enums[node.attrib["name"]], owner.attrib["name"])
                              for owner in owners for node in owner.iterfind("require/enum")
                              if node.attrib["name"] in self.enums})

    def shader_switches(self) -> list[int]:
        # Those that became core, such as GL_VERTEX_SHADER_ARB, are kinds of object instead.
        named = {value for name, value in self.enums.items() if SHADER_SWITCH.fullmatch(name)}
        core = {self.enums[name] for name in self.core_enums}
        return sorted(named & {value for value, _ in self.owners} - core)

    def core_name(self, name: str) -> str:
        """The function that `name` is another spelling of, or `name` itself."""
        if name in self.not_aliases:
            return name
        command = self.commands[name]
        for candidate in (command.alias, SUFFIX.sub("", name)):
            core = self.commands.get(candidate or name, command)
            if core is command or len(core.parameters) != len(command.parameters):
                continue
            if candidate == command.alias or core.signature == command.signature:
                return self.core_name(core.name)
        return name
