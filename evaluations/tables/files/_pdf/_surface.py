"""What is drawn on a page: its letters, its rules and its pictures, turned so that most of its text is upright."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from pdfminer.layout import LTChar, LTContainer, LTCurve, LTImage
from pdfplumber.page import Page

from ...grid import Box
from .._symbols import PRIVATE_SYMBOLS

UNKNOWN_LETTER = "\ufffd"
# A filled rectangle that is any thicker is shading, whose edges would make three columns of one.
_THICKEST_RULE_PT = 2.5
# Text that leans further is a watermark.
_MOST_SLANT = 0.1


class Area(NamedTuple):
    """In points, from the top left."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x < self.right and self.top <= y < self.bottom

    def turned(self, quarters: int) -> "Area":
        """Clockwise, about the origin."""
        area = self
        for _ in range(quarters % 4):
            area = Area(-area.bottom, area.left, -area.top, area.right)
        return area


def around(areas: Iterable[Area]) -> Area:
    lefts, tops, rights, bottoms = zip(*areas, strict=True)
    return Area(min(lefts), min(tops), max(rights), max(bottoms))


class Letter(NamedTuple):
    text: str
    area: Area
    # Where its baseline starts, as an area with no size.
    foot: Area
    # How many quarter turns clockwise would set it upright.
    quarters: int

    @property
    def centre(self) -> tuple[float, float]:
        return (self.area.left + self.area.right) / 2, (self.area.top + self.area.bottom) / 2

    def turned(self, quarters: int) -> "Letter":
        return Letter(self.text, self.area.turned(quarters), self.foot.turned(quarters), (self.quarters - quarters) % 4)


@dataclass
class Surface:
    area: Area
    letters: list[Letter] = field(default_factory=list)
    rules: list[Area] = field(default_factory=list)
    pictures: list[Area] = field(default_factory=list)
    # Shapes that are no rules. A page of them with no letters is text that was turned into outlines.
    shapes: int = 0
    quarters: int = 0

    def box(self, area: Area) -> Box:
        page, own = self.area.turned(-self.quarters), area.turned(-self.quarters)
        left, right = ((x - page.left) / page.width for x in (own.left, own.right))
        top, bottom = ((y - page.top) / page.height for y in (own.top, own.bottom))
        return Box(*(round(min(max(share, 0), 1), 4) for share in (left, top, right, bottom)))


def surface_of(page: Page) -> Surface:
    """From the page's layout, which takes half the time of its `chars` and `rects`."""
    height = float(page.height)
    left, top = page.mediabox[:2]
    shown = Area(*(page.mediabox if page.rotation else page.cropbox))
    surface = Surface(Area(shown.left - left, shown.top - top, shown.right - left, shown.bottom - top))
    last: Area | None = None
    for item in _items(page.layout):
        area = Area(item.x0, height - item.y1, item.x1, height - item.y0)
        if isinstance(item, LTChar):
            if (letter := _letter(item, area, height)) and surface.area.holds(*letter.centre):
                surface.letters.append(letter)
        elif isinstance(item, LTImage):
            surface.pictures.append(area)
        elif isinstance(item, LTCurve):
            rules = _rules(item, area, height) or (_between(last, area) if last and item.evenodd else [])
            last = area if item.evenodd and item.fill and not rules else None
            surface.rules += rules
            surface.shapes += not rules
    turns = Counter(letter.quarters for letter in surface.letters).most_common(1)
    return _turned(surface, turns[0][0]) if turns and turns[0][0] else surface


def _items(container: Any) -> Iterator[Any]:
    for item in container:
        if isinstance(item, LTContainer):
            yield from _items(item)
        else:
            yield item


def _letter(item: LTChar, area: Area, height: float) -> Letter | None:
    across, up, _, _, x, y = item.matrix
    if min(abs(across), abs(up)) > _MOST_SLANT * max(abs(across), abs(up)):
        return None
    quarters = (0 if across > 0 else 2) if abs(across) > abs(up) else (1 if up > 0 else 3)
    text = item.get_text()
    if not text.isascii() or len(text) > 1:
        text = re.sub(r"\(cid:\d+\)", UNKNOWN_LETTER, text).translate(PRIVATE_SYMBOLS)
    return Letter(text, area, Area(x, height - y, x, height - y), quarters)


def _rules(item: LTCurve, area: Area, height: float) -> list[Area]:
    if min(area.width, area.height) < _THICKEST_RULE_PT:
        return [area]
    if not item.stroke:
        return []
    points = [Area(x, height - y, x, height - y) for x, y in item.pts]
    sides = (around(ends) for ends in pairwise([*points, *points[:1]] if len(points) == 4 else points))
    return [side for side in sides if min(side.width, side.height) < 1]


def _between(one: Area, other: Area) -> list[Area]:
    """A border may be drawn as what is left of one rectangle when another is cut out of it."""
    inner, outer = sorted((one, other), key=lambda area: area.width + area.height)
    sides = [
        outer._replace(right=inner.left),
        outer._replace(bottom=inner.top),
        outer._replace(left=inner.right),
        outer._replace(top=inner.bottom),
    ]
    widths_pt = [min(side.width, side.height) for side in sides]
    if not all(-0.05 < each < _THICKEST_RULE_PT for each in widths_pt):
        return []
    return [side for side, width_pt in zip(sides, widths_pt, strict=True) if width_pt > 0.05]


def _turned(surface: Surface, quarters: int) -> Surface:
    return Surface(
        surface.area.turned(quarters),
        [letter.turned(quarters) for letter in surface.letters],
        [rule.turned(quarters) for rule in surface.rules],
        [picture.turned(quarters) for picture in surface.pictures],
        surface.shapes,
        quarters,
    )
