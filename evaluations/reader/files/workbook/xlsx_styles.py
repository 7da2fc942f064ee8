"""The styles of an xlsx workbook, as far as they change what a cell means or whether it is seen."""

from ..colours import BLACK, WHITE, Colour, colour_of, tinted
from ..package import Element, Link, Package, child, is_on, settings
from ..theme import theme_colours
from .formats import BUILT_IN
from .sheet import Look, Type

# A workbook counts its theme's colours with the light one of each pair first.
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
_SYSTEM_COLOURS = {64: BLACK, 65: WHITE}


class Styles:
    def __init__(self, package: Package, links: dict[str, Link]) -> None:
        self._theme = theme_colours(package, links)
        self._indexed: list[Colour | None] = []
        self.looks: list[Look] = []
        for part in package.linked(links, "styles"):
            self._read(package.root(part))

    def type_of(self, font: Element | None) -> Type:
        """`font` is a cell's or a run's."""
        about = settings(font, "strike", "sz")
        size_pt = float(about["sz"]) if about.get("sz") else None
        return Type(is_on(about.get("strike")), self._colour(child(font, "color"), BLACK), size_pt)

    def _read(self, root: Element) -> None:
        self._indexed = [colour_of(colour.get("rgb", "")) for colour in root.iterfind("{*}colors/{*}indexedColors/*")]
        codes = BUILT_IN | {
            int(code.get("numFmtId")): code.get("formatCode", "") for code in root.iterfind("{*}numFmts/{*}numFmt")
        }
        types = dict(enumerate(map(self.type_of, root.iterfind("{*}fonts/{*}font"))))
        grounds = dict(enumerate(map(self._ground, root.iterfind("{*}fills/{*}fill"))))
        for style in root.iterfind("{*}cellXfs/{*}xf"):
            code = codes.get(int(style.get("numFmtId", 0)), "General")
            font = types.get(int(style.get("fontId", 0)), Type())
            self.looks.append(Look(code, font, grounds.get(int(style.get("fillId", 0)), WHITE)))

    def _ground(self, fill: Element) -> Colour | None:
        pattern = child(fill, "patternFill")
        if pattern is None:
            return None if len(fill) else WHITE
        kind = pattern.get("patternType", "none")
        if kind == "solid":
            return self._colour(child(pattern, "fgColor"), None)
        return WHITE if kind == "none" else None

    def _colour(self, stated: Element | None, automatic: Colour | None) -> Colour | None:
        if stated is None or is_on(stated.get("auto")):
            return automatic
        if stated.get("theme"):
            colour = self._theme.get(dict(enumerate(_THEME_ORDER)).get(int(stated.get("theme")), ""))
        elif stated.get("indexed"):
            colour = self._from_palette(int(stated.get("indexed")))
        else:
            colour = colour_of(stated.get("rgb", ""))
        return colour and tinted(colour, max(-1, min(float(stated.get("tint") or 0), 1)))

    def _from_palette(self, index: int) -> Colour | None:
        if not self._indexed:
            # The palette is that of xls. Most workbooks have no use for it.
            from xlrd.formatting import excel_default_palette_b8 as palette

            self._indexed = [*palette[:8], *palette]
        return (dict(enumerate(self._indexed)) | _SYSTEM_COLOURS).get(index)
