"""What is anchored in a paragraph: pictures, charts and embedded objects."""

import re

from ...grid import Grid, Line
from .. import markers
from ..package import COMPOUND_FILE, Element, Link, Package, attribute, name_of
from ..unseen import has_digit

_UNHIDE = "This is hidden in the embedded workbook. Open the workbook, and unhide it or delete it."


def is_large_picture(parts: list[Element]) -> bool:
    """`parts` are a drawing's elements, the outermost first."""
    if not any(name_of(each) in ("blip", "imagedata") for each in parts):
        return False
    for each in parts:
        if name_of(each) == "extent":
            return markers.could_show_table(markers.points(each.get("cx", "")), markers.points(each.get("cy", "")))
        size = dict(re.findall(r"(?:^|;)\s*(width|height):([^;]*)", each.get("style", "")))
        if len(size) == 2:
            return markers.could_show_table(markers.points(size["width"]), markers.points(size["height"]))
    return True


def embedded_workbook(package: Package, link: Link | None) -> list[Grid]:
    """Empty if the object is anything else. What the workbook embeds in turn is not opened."""
    if link is None or not package.has(link.part):
        return []
    from ..workbook import grids_of_compound_file, grids_of_package

    # Its lines are counted when they are placed in the document.
    allowance = package.allowance
    left = allowance.lines, allowance.cells, allowance.characters
    try:
        data = package.read(link.part)
        if data.startswith(COMPOUND_FILE):
            return grids_of_compound_file(data, allowance)
        return grids_of_package(Package(data, allowance))
    except Exception:
        # Whatever is wrong with it, its marker says that it was not read.
        return []
    finally:
        allowance.lines, allowance.cells, allowance.characters = left


def lines_of_workbook(grids: list[Grid]) -> list[Line]:
    """Unnumbered. A document has no hidden columns or sheets, so their figures become markers."""
    visible = [grid for grid in grids if grid.lines and not grid.hidden]
    lines = []
    for grid in visible:
        # Among several sheets, the name may be all that tells the radios apart.
        if len(visible) > 1:
            lines.append(Line(0, [grid.sheet], fresh=True))
        for line in grid.lines:
            cells = [
                markers.hidden(cell, _UNHIDE)
                if index in grid.hidden_columns and has_digit(cell)
                else line.content(index)
                for index, cell in enumerate(line.cells)
            ]
            lines.append(Line.of(0, cells, fresh=line.fresh or line is grid.lines[0], hidden=line.hidden))
    for grid in grids:
        if grid.hidden and any(line.unreadable or has_digit(line.text) for line in grid.lines):
            lines.append(Line.of(0, [markers.hidden(f"sheet {grid.sheet} of an embedded object", _UNHIDE)], fresh=True))
    return lines


def program_of(embedded: Element) -> str:
    return attribute(embedded, "ProgID") or attribute(embedded, "progId")
