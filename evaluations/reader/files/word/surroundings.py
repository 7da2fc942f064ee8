"""What a paragraph inherits from where it stands: the page's colour, its text box, its cell and its table's style."""

from ..colours import WHITE, colour_of, named_colour
from ..package import Element, attribute, child, is_on, settings
from .styles import Font, Styles

# The bits of the older way to say which parts of a table's style are used (ECMA-376 part 4, 14.4.12).
_LOOK_BITS = {"firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100}
_LOOK_BITS |= {"noHBand": 0x200, "noVBand": 0x400}
_USUAL_LOOK = "04A0"


def page_font(document: Element, styles: Styles) -> Font:
    background = child(document, "background")
    colour = None if background is None else colour_of(attribute(background, "color"))
    return {"ground": colour or WHITE} | styles.default_font


def box_font(content: Element, styles: Styles) -> Font:
    """For a text box. With no fill of its own, it may lie on anything."""
    shape = content.getparent().getparent()
    colour = styles.palette.fill(child(shape, "spPr")) or named_colour(shape.get("fillcolor", "").partition(" ")[0])
    return styles.default_font | {"ground": colour}


class TableFonts:
    def __init__(self, table: Element, rows: int, around: Font, styles: Styles) -> None:
        properties = child(table, "tblPr")
        self._styles = styles
        self._rows = rows
        self._style = styles.or_default(settings(properties, "tblStyle").get("tblStyle", ""), "table")
        self._behind = around.get("ground")
        self._base = around | styles.font(self._style)
        self._own = styles.ground(properties)
        self._looks = _looks(child(properties, "tblLook"))

    def of_row(self, row: int, element: Element, cells: list[Element]) -> list[Font]:
        fonts = []
        own = self._own | self._styles.ground(child(element, "tblPrEx"))
        for column, cell in enumerate(cells):
            font = self._base | own
            for part in self._parts(row, column, len(cells)):
                font |= self._styles.font(self._style, part)
            properties = child(cell, "tcPr")
            # Shading that is stated as none takes away the style's.
            if child(properties, "shd") is not None:
                font |= {"ground": self._behind} | self._styles.ground(properties)
            fonts.append(font)
        return fonts

    def _parts(self, row: int, column: int, columns: int) -> list[str]:
        """In the order in which they override one another."""
        looks = self._looks
        applies = {
            f"band{(column - ('firstColumn' in looks)) % 2 + 1}Vert": "noVBand" not in looks,
            f"band{(row - ('firstRow' in looks)) % 2 + 1}Horz": "noHBand" not in looks,
            "firstCol": "firstColumn" in looks and column == 0,
            "lastCol": "lastColumn" in looks and column == columns - 1,
            "firstRow": "firstRow" in looks and row == 0,
            "lastRow": "lastRow" in looks and row == self._rows - 1,
        }
        return [part for part, does_apply in applies.items() if does_apply]


def _looks(look: Element | None) -> set[str]:
    if look is not None and attribute(look, "firstRow"):
        return {name for name in _LOOK_BITS if is_on(attribute(look, name, "0"))}
    bits = int(_USUAL_LOOK if look is None else attribute(look, "val") or _USUAL_LOOK, 16)
    return {name for name, bit in _LOOK_BITS.items() if bits & bit}
