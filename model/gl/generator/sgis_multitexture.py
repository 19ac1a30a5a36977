"""SGIS_multitexture in gl.xml's terms. Khronos withdrew it, but GLQuake and Quake II use it."""

import copy
import re
from xml.etree import ElementTree

# Drivers numbered these in three ways. This is the one that the games were built with.
ENUMS = {
    "GL_SELECTED_TEXTURE_SGIS": 0x835B,
    "GL_SELECTED_TEXTURE_COORD_SET_SGIS": 0x835C,
    "GL_MAX_TEXTURES_SGIS": 0x835D,
    **{f"GL_TEXTURE{unit}_SGIS": 0x835E + unit for unit in range(4)},
}

# Each function has the signature of one in the registry. The games use the shorter spellings.
MODELS = [
    (r"glActiveTexture", "glSelectTextureSGIS"),
    (r"glClientActiveTexture", "glSelectTextureCoordSetSGIS"),
    (r"glMultiTexCoord([1-4][sifd]v?)", r"glMTexCoord\1SGIS"),
    (r"glMultiTexCoord([1-4][sifd]v?)", r"glMultiTexCoord\1SGIS"),
    (r"glMultiTexCoordPointerEXT", "glMTexCoordPointerSGIS"),
    (r"glMultiTexCoordPointerEXT", "glMultiTexCoordPointerSGIS"),
]


def add_to(root: ElementTree.Element) -> set[str]:
    """Returns the names of the functions that it added."""
    enums = ElementTree.SubElement(root, "enums")
    for name, value in ENUMS.items():
        ElementTree.SubElement(enums, "enum", name=name, value=hex(value))

    models = root.findall("commands/command")
    commands = ElementTree.SubElement(root, "commands")
    added = set()
    for model in models:
        for pattern, template in MODELS:
            if match := re.fullmatch(pattern, model.findtext("proto/name", "")):
                commands.append(copy.deepcopy(model))
                commands[-1].findall("proto/name")[0].text = match.expand(template)
                added.add(match.expand(template))
    return added
