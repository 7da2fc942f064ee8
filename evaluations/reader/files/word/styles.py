"""How a run of text is set, by its own properties and by the styles that it inherits."""

import re
from typing import Any

from ..colours import BLACK, is_lost_on, named_colour
from ..package import DEEPEST_INHERITANCE, Element, attribute, child, is_on, name_of
from ..unseen import SMALLEST_TYPE_PT
from .palette import Palette, is_transparent

# Only the properties that change what text means, or whether it is seen. "ground" is the colour behind it.
Font = dict[str, Any]
_MATTER = frozenset(("vertAlign", "position", "strike", "dstrike", "vanish", "rStyle", "sz", "w", "highlight"))
_NARROWEST_PERCENT = 20


class Styles:
    def __init__(self, roots: list[Element], palette: Palette) -> None:
        self.palette = palette
        self._styles = {attribute(style, "styleId"): style for root in roots for style in root.iterfind("{*}style")}
        self._defaults = {
            attribute(style, "type"): name
            for name, style in self._styles.items()
            if is_on(attribute(style, "default", "0"))
        }
        self._fonts: dict[tuple[str, str], Font] = {}
        self.default_font: Font = {}
        for root in roots:
            self.default_font |= self.own_font(root.find("{*}docDefaults/{*}rPrDefault/{*}rPr"))

    def own_font(self, properties: Element | None) -> Font:
        font: Font = {}
        for setting in () if properties is None else properties:
            name = name_of(setting)
            if name in _MATTER:
                font[name] = attribute(setting, "val")
            elif name == "rFonts" and (face := attribute(setting, "ascii")):
                font["face"] = face
            elif name == "color":
                font["ink"] = self.palette.ink(setting)
            elif name == "textFill":
                font["transparent"] = is_transparent(setting) and child(properties, "textOutline") is None
                font["effect"] = self.palette.fill(setting)
        return font | self.ground(properties)

    def ground(self, properties: Element | None) -> Font:
        """The shading among the properties of a run, a paragraph, a cell or a table."""
        colour = self.palette.shading(child(properties, "shd"))
        return {"ground": colour} if colour else {}

    def or_default(self, name: str, kind: str) -> str:
        return name if name in self._styles else self._defaults.get(kind, name)

    def font(self, name: str, part: str = "") -> Font:
        """`part` is one that a table's style sets apart, such as "firstRow"."""
        if (name, part) not in self._fonts:
            font: Font = {}
            # Word's own styles for marks are raised even where the file does not define them.
            if name not in self._styles and name in ("FootnoteReference", "EndnoteReference"):
                font = {"vertAlign": "superscript"}
            for style in self._lineage(name):
                parts = [found for found in style.iterfind("{*}tblStylePr") if attribute(found, "type") == part]
                for source in parts if part else [style]:
                    for kind in ("tblPr", "tcPr", "pPr"):
                        font |= self.ground(child(source, kind))
                    font |= self.own_font(child(source, "rPr"))
            self._fonts[name, part] = font
        return self._fonts[name, part]

    def _lineage(self, name: str) -> list[Element]:
        """The oldest first."""
        lineage: list[Element] = []
        while name in self._styles and len(lineage) < DEEPEST_INHERITANCE:
            lineage.insert(0, self._styles[name])
            parent = child(lineage[0], "basedOn")
            if parent is None:
                break
            name = attribute(parent, "val")
        return lineage


def is_unseen(font: Font) -> bool:
    if font.get("transparent"):
        return True
    size = re.fullmatch(r"(\d+(?:\.\d+)?)(pt)?", font.get("sz", ""))
    if size and float(size[1]) / (1 if size[2] else 2) < SMALLEST_TYPE_PT:
        return True
    width = font.get("w", "").removesuffix("%")
    if width.isdecimal() and 0 < int(width) < _NARROWEST_PERCENT:
        return True
    ink = font.get("effect") or font.get("ink")
    if highlight := named_colour(font.get("highlight", "")):
        return is_lost_on(ink or BLACK, highlight)
    # Automatic text turns white on dark shading.
    return is_lost_on(ink, font.get("ground"))
