"""PDFium's account of each letter: the box around its outline, and the text object that draws it."""

import ctypes
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from .picture import address_of
from .surface import Area, Letter, Surface

_BUCKET_PT = 12
# Of the text's size. The two libraries differ a little in how they space letters.
_MOST_DRIFT = 0.3
# Of the smaller outline, both ways. Italics and kerned pairs overlap by less.
_LEAST_OVERLAP = 0.3


class Glyph(NamedTuple):
    text: str
    area: Area
    foot: tuple[float, float]
    # The address of its text object.
    owner: int


def glyphs_of(page: pypdfium2.PdfPage, surface: Surface) -> list[Glyph | None]:
    """One for each letter. PDFium leaves out some, such as those that repeat another in its place."""
    waiting = defaultdict(list)
    for glyph in _glyphs(page, surface):
        waiting[int(glyph.foot[0] // _BUCKET_PT), int(glyph.foot[1] // _BUCKET_PT)].append(glyph)
    glyphs = [_take(letter, waiting) if letter.text.strip() else None for letter in surface.letters]
    left_over = defaultdict(list)
    for glyph in sorted((glyph for bucket in waiting.values() for glyph in bucket), key=lambda glyph: glyph.foot):
        left_over[glyph.text].append(glyph)
    return [
        glyph or _take_from_line(letter, left_over[letter.text[:1]])
        for glyph, letter in zip(glyphs, surface.letters, strict=True)
    ]


def _glyphs(page: pypdfium2.PdfPage, surface: Surface) -> Iterator[Glyph]:
    text_page = page.get_textpage()
    left, right, bottom, top, x, y = (ctypes.c_double() for _ in range(6))
    for at in range(text_page.count_chars()):
        text = chr(min(pdfium.FPDFText_GetUnicode(text_page.raw, at), 0xFFFF))
        owner = pdfium.FPDFText_GetTextObject(text_page.raw, at)
        if owner and text.strip():
            pdfium.FPDFText_GetCharBox(text_page.raw, at, left, right, bottom, top)
            pdfium.FPDFText_GetCharOrigin(text_page.raw, at, x, y)
            area = surface.placed((left.value, bottom.value, right.value, top.value))
            yield Glyph(text, area, surface.point(x.value, y.value), address_of(owner))
    text_page.close()


def _buckets(area: Area) -> list[tuple[int, int]]:
    """Bounded, since a letter may claim any size."""
    across = range(int(area.left // _BUCKET_PT), int(area.right // _BUCKET_PT) + 1)[:20]
    down = range(int(area.top // _BUCKET_PT), int(area.bottom // _BUCKET_PT) + 1)[:20]
    return [(x, y) for x in across for y in down]


def _take(letter: Letter, waiting: dict[tuple[int, int], list[Glyph]]) -> Glyph | None:
    reach = letter.foot.grown(_MOST_DRIFT * letter.size_pt + 0.01)
    near = [(glyph, key) for key in _buckets(reach) for glyph in waiting.get(key, ()) if reach.holds(*glyph.foot)]
    # An ASCII letter has the same name in both libraries, and must not take the glyph of one that lies over it.
    fitting = [pair for pair in near if pair[0].text == letter.text[0]] or [
        pair for pair in near if not (pair[0].text.isascii() and pair[0].text.isprintable() and letter.text.isascii())
    ]
    if not fitting:
        return None
    glyph, key = min(fitting, key=lambda pair: round(abs(complex(*pair[0].foot) - complex(*letter.foot[:2])), 1))
    waiting[key].remove(glyph)
    return glyph


def _take_from_line(letter: Letter, alike: list[Glyph]) -> Glyph | None:
    """Where letters are spaced out, the difference between the libraries adds up along the line."""
    across = 0 if letter.quarters % 2 else 1
    glyph = next((glyph for glyph in alike if abs(glyph.foot[across] - letter.foot[across]) < 0.5), None)
    if glyph:
        alike.remove(glyph)
    return glyph


def overlaps(glyphs: Sequence[Glyph | None]) -> list[tuple[int, int]]:
    """The indexes of each two glyphs of different objects that lie on one another."""
    placed: dict[tuple[int, int], list[tuple[int, Glyph]]] = defaultdict(list)
    pairs: set[tuple[int, int]] = set()
    for at, glyph in enumerate(glyphs):
        if glyph is None:
            continue
        for key in _buckets(glyph.area):
            pairs.update(
                (earlier, at)
                for earlier, other in placed[key]
                if other.owner != glyph.owner and other.area.meets(glyph.area) and _lie_on(other.area, glyph.area)
            )
            placed[key].append((at, glyph))
    return sorted(pairs)


def _lie_on(one: Area, other: Area) -> bool:
    common = one.within(other)
    is_across = common.width > _LEAST_OVERLAP * min(one.width, other.width)
    return is_across and common.height > _LEAST_OVERLAP * min(one.height, other.height)
