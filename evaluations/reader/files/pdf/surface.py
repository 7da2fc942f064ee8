"""What is drawn on a page: its letters, its rules and its pictures."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

from pdfminer.layout import LTChar, LTContainer, LTCurve, LTImage, LTPage
from pdfminer.pdfpage import PDFPage
from pdfminer.utils import MATRIX_IDENTITY, Matrix

from ...grid import Box
from ..symbols import PRIVATE_SYMBOLS

UNKNOWN_LETTER = "\ufffd"
# A filled rectangle that is any thicker is shading, whose edges would make three columns of one.
_THICKEST_RULE_PT = 2.5
# Text that leans further is a watermark.
_MOST_SLANT = 0.1
_THICKEST_STRIKE_PT = 6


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

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def meets(self, other: "Area") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def within(self, other: "Area") -> "Area":
        """The part of it that is. That has no size if there is none."""
        left = min(max(self.left, other.left), other.right)
        top = min(max(self.top, other.top), other.bottom)
        return Area(left, top, max(min(self.right, other.right), left), max(min(self.bottom, other.bottom), top))

    def grown(self, margin_pt: float) -> "Area":
        return Area(self.left - margin_pt, self.top - margin_pt, self.right + margin_pt, self.bottom + margin_pt)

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
        return self.area.centre

    @property
    def size_pt(self) -> float:
        return self.area.width if self.quarters % 2 else self.area.height

    def reaching(self, following: "Letter") -> "Letter":
        """Widened as far as a later letter of its line."""
        area = self.area.turned(self.quarters)._replace(right=following.area.turned(self.quarters).left)
        return self._replace(area=area.turned(-self.quarters))

    def turned(self, quarters: int) -> "Letter":
        return Letter(self.text, self.area.turned(quarters), self.foot.turned(quarters), (self.quarters - quarters) % 4)


class Stroke(NamedTuple):
    """A straight line or a bar, in any direction."""

    area: Area
    # 1 if it runs from the top left of its area to the bottom right, -1 for the other diagonal, 0 along its middle.
    slope: int = 0

    def y_at(self, x: float) -> float:
        middle_x, middle_y = self.area.centre
        return middle_y + self.slope * (x - middle_x) * self.area.height / (self.area.width or 1)

    def turned(self, quarters: int) -> "Stroke":
        return Stroke(self.area.turned(quarters), -self.slope if quarters % 2 else self.slope)


@dataclass
class Surface:
    area: Area
    # From the page's own coordinates to ours, before it is turned.
    matrix: Matrix = MATRIX_IDENTITY
    letters: list[Letter] = field(default_factory=list)
    rules: list[Area] = field(default_factory=list)
    pictures: list[Area] = field(default_factory=list)
    # Shapes that are no rules. A page of them with no letters is text that was turned into outlines.
    shapes: int = 0
    quarters: int = 0
    strokes: list[Stroke] = field(default_factory=list)
    slanted_text: str = ""

    def point(self, x: float, y: float) -> tuple[float, float]:
        a, b, c, d, e, f = self.matrix
        return a * x + c * y + e, b * x + d * y + f

    def placed(self, box: Sequence[float]) -> Area:
        """`box` is two opposite corners, in the page's own coordinates."""
        one_x, one_y = self.point(box[0], box[1])
        other_x, other_y = self.point(box[2], box[3])
        return Area(min(one_x, other_x), min(one_y, other_y), max(one_x, other_x), max(one_y, other_y))

    def box(self, area: Area) -> Box:
        page, own = self.area.turned(-self.quarters), area.turned(-self.quarters)
        left, right = ((x - page.left) / page.width for x in (own.left, own.right))
        top, bottom = ((y - page.top) / page.height for y in (own.top, own.bottom))
        return Box(*(round(min(max(share, 0), 1), 4) for share in (left, top, right, bottom)))


def surface_of(page: PDFPage, layout: LTPage, shown: Sequence[float]) -> Surface:
    """As the page is displayed, with every letter, seen or not. `shown` is its crop box."""
    height = float(layout.height)
    surface = Surface(Area(0, 0, 0, 0), _matrix(page, height))
    surface.area = surface.placed(shown)
    last: Area | None = None
    for item in items_in(layout):
        area = Area(item.x0, height - item.y1, item.x1, height - item.y0)
        if isinstance(item, LTChar):
            if letter := _letter(item, area, height):
                surface.letters.append(letter)
            else:
                surface.slanted_text += item.get_text()
        elif isinstance(item, LTImage):
            surface.pictures.append(area)
        elif isinstance(item, LTCurve):
            rules = _rules(item, area, height) or (_between(last, area) if last and item.evenodd else [])
            last = area if item.evenodd and item.fill and not rules else None
            surface.rules += rules
            surface.shapes += not rules
            surface.strokes += _strokes(item, area)
    return surface


def _matrix(page: PDFPage, height: float) -> Matrix:
    """That of pdfminer's layout, but counting down from the top."""
    left, bottom, right, top = page.mediabox
    turned = {
        90: (0, 1, 1, 0, -bottom, height - right),
        180: (-1, 0, 0, 1, right, height - top),
        270: (0, -1, -1, 0, top, height + left),
    }
    return turned.get(page.rotate, (1, 0, 0, -1, -left, height + bottom))


def items_in(container: Any) -> Iterator[Any]:
    for item in container:
        if isinstance(item, LTContainer):
            yield from items_in(item)
        else:
            yield item


def _strokes(item: LTCurve, area: Area) -> list[Stroke]:
    if item.stroke and len(set(item.pts)) == 2:
        (start_x, start_y), (end_x, end_y) = item.pts[:2]
        return [Stroke(area, -1 if (end_x - start_x) * (end_y - start_y) > 0 else 1)]
    is_bar = min(area.width, area.height) < min(_THICKEST_STRIKE_PT, max(area.width, area.height) / 2)
    return [Stroke(area)] if is_bar else []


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


def upright(surface: Surface) -> Surface:
    """Turned so that most of its text is."""
    turns = Counter(letter.quarters for letter in surface.letters).most_common(1)
    quarters = turns[0][0] if turns else 0
    if not quarters:
        return surface
    return replace(
        surface,
        area=surface.area.turned(quarters),
        letters=[letter.turned(quarters) for letter in surface.letters],
        rules=[rule.turned(quarters) for rule in surface.rules],
        pictures=[picture.turned(quarters) for picture in surface.pictures],
        quarters=quarters,
    )
