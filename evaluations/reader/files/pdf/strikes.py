"""Lines that run through letters. An underline and a table's rules run past them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from PIL import Image

from .picture import is_plain, on_picture
from .surface import Area, Letter, Stroke, Surface, around

# All in shares of the text's size, and heights from its baseline.
_LOWEST = 0.14
_HIGHEST = 0.56
_LOWEST_UNDERLINE = -0.3
_MOST_OVERHANG = 0.7
_THICKEST = 0.45
_MOST_LEAN = 0.1
_LARGEST_TYPE_PT = 40


class Strike(NamedTuple):
    area: Area
    # It is level, and ends where the letters do. Any other line may be a rule that has slipped.
    is_meant: bool
    # Where it crosses the letter.
    spot: Area


def strikes_through(surface: Surface) -> dict[int, list[Strike]]:
    """By the letter's index."""
    strikes = defaultdict(list)
    for quarters in {letter.quarters for letter in surface.letters}:
        upright = [
            (at, letter.turned(quarters))
            for at, letter in enumerate(surface.letters)
            if letter.quarters == quarters and 0 < letter.size_pt < _LARGEST_TYPE_PT
        ]
        upright.sort(key=lambda pair: pair[1].foot.top)
        baselines = [letter.foot.top for _, letter in upright]
        reach_pt = max((letter.size_pt for _, letter in upright), default=0) * _HIGHEST
        for stroke in surface.strokes:
            turned = stroke.turned(quarters)
            span = turned.area.grown(reach_pt)
            if turned.area.width > 1:
                near = upright[bisect_left(baselines, span.top) : bisect_left(baselines, span.bottom)]
                for at, is_meant, spot in _crossings(turned, near):
                    strikes[at].append(Strike(stroke.area, is_meant, spot.turned(-quarters)))
    return strikes


def _crossings(stroke: Stroke, near: list[tuple[int, Letter]]) -> Iterator[tuple[int, bool, Area]]:
    span = stroke.area
    along = [
        (at, letter, (letter.foot.top - stroke.y_at(letter.centre[0])) / letter.size_pt)
        for at, letter in near
        if span.left < letter.centre[0] < span.right
    ]
    crossed = [(at, letter) for at, letter, height in along if _LOWEST < height < _HIGHEST]
    if not crossed:
        return
    size_pt = max(letter.size_pt for _, letter in crossed)
    # An underline runs through a subscript.
    if any(_LOWEST_UNDERLINE < height <= 0 and letter.size_pt > 1.1 * size_pt for _, letter, height in along):
        return
    text = around(letter.area for _, letter in crossed).grown(_MOST_OVERHANG * size_pt)
    is_level = abs(stroke.y_at(span.left) - stroke.y_at(span.right)) < _MOST_LEAN * size_pt
    is_meant = is_level and text.left < span.left and span.right < text.right
    for at, letter in crossed:
        y = stroke.y_at(letter.centre[0])
        yield at, is_meant, Area(max(letter.area.left, span.left), y, min(letter.area.right, span.right), y)


def is_drawn(strike: Strike, letter: Letter, bare: Image.Image, window: Area) -> bool:
    """Whether it shows as a line on the page without its text: not white, not painted over, not a band of shading."""
    spot = strike.spot.turned(letter.quarters)
    # Without the ends, where a cell's border may cross it.
    spot = spot._replace(left=spot.left + spot.width / 5, right=spot.right - spot.width / 5)
    reach_pt = _THICKEST * letter.size_pt / 2 + 0.5
    sides = (spot._replace(top=spot.top - reach_pt), spot._replace(bottom=spot.bottom + reach_pt))
    return not any(is_plain(on_picture(bare, window, side.grown(0.25).turned(-letter.quarters))) for side in sides)
