"""How each letter of a page looks to a person. The picture judges, whatever trick or accident hides a letter."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from statistics import median

import pypdfium2
from PIL import Image, ImageChops

from ..unseen import SMALLEST_TYPE_PT
from .glyphs import glyphs_of, overlaps
from .picture import MARGIN_PT, PIXELS_PER_PT, Painter, changes, is_plain, on_picture, tiles
from .strikes import is_drawn, strikes_through
from .surface import Area, Surface

# Of its outline's width and of its height. A letter of which less shows could be another.
_LEAST_SHOWN = 0.6
_MOST_LAYERS = 8
# Between the sizes of two letters that lie on one another. A watermark is far larger than the text.
_MOST_SIZE_RATIO = 2


class Look(Enum):
    SEEN = auto()
    UNSEEN = auto()
    # Unseen, and something that is no text shows in its place.
    REPLACED = auto()
    STRUCK = auto()
    # Seen under another letter, or under a line that may or may not be meant to strike it.
    CROSSED = auto()


class Sight:
    def __init__(self, page: pypdfium2.PdfPage, surface: Surface) -> None:
        self._surface = surface
        self._letters = surface.letters
        self._glyphs = glyphs_of(page, surface)
        self._overlaps = overlaps(self._glyphs)
        self._painter = Painter(page, surface)
        self._areas = [(glyph or letter).area for glyph, letter in zip(self._glyphs, self._letters, strict=True)]

    def looks(self) -> list[Look]:
        """One for each letter. It also takes the lines that strike letters out of the surface's rules."""
        looks = [Look.UNSEEN] * len(self._letters)
        strikes = strikes_through(self._surface)
        for window, indexes in tiles(self._areas, self._surface.area):
            bare = self._painter.draw(window, ())
            for at, is_shown in self._shown(window, indexes, bare):
                if not is_shown and not self._painter.lacks_font(self._owner(at), self._letters[at].text):
                    looks[at] = Look.UNSEEN if is_plain(on_picture(bare, window, self._areas[at])) else Look.REPLACED
                elif drawn := [line for line in strikes.get(at, ()) if is_drawn(line, self._letters[at], bare, window)]:
                    looks[at] = Look.STRUCK if any(line.is_meant for line in drawn) else Look.CROSSED
                else:
                    looks[at] = Look.SEEN
        self._mark_specks(looks)
        self._mark_overprinted(looks)
        meant = {
            line.area for at, look in enumerate(looks) if look is Look.STRUCK for line in strikes[at] if line.is_meant
        }
        self._surface.rules = [rule for rule in self._surface.rules if rule not in meant]
        return looks

    def under_marks(self, indexes: list[int]) -> set[int]:
        """Those of these letters that do not show once the annotations are drawn too."""
        hidden = set()
        for window, places in tiles([self._areas[at] for at in indexes], self._surface.area):
            bare = self._painter.draw(window, (), with_marks=True)
            ink = changes(self._painter.draw(window, self._painter.texts, with_marks=True), bare)
            hidden |= {indexes[place] for place in places if not self._shows(indexes[place], ink, window)}
        return hidden

    def _shown(self, window: Area, indexes: list[int], bare: Image.Image) -> Iterator[tuple[int, bool]]:
        """A figure that is painted over must not be credited with the ink of the one that replaces it."""
        ink = changes(self._painter.draw(window, self._painter.texts), bare)
        contested = {at for pair in self._overlaps for at in pair}.intersection(indexes)
        yield from ((at, self._shows(at, ink, window)) for at in indexes if at not in contested)
        for owners in self._layers(contested):
            own_ink = ImageChops.darker(ink, changes(self._painter.draw(window, owners), bare))
            yield from ((at, self._shows(at, own_ink, window)) for at in contested if self._owner(at) in owners)

    def _layers(self, indexes: set[int]) -> list[set[int]]:
        """The objects of these letters, sorted so that none lies on another of its layer. Any left over are unseen."""
        rivals = defaultdict(set)
        for one, other in self._overlaps:
            rivals[self._owner(one)].add(self._owner(other))
            rivals[self._owner(other)].add(self._owner(one))
        layers: list[set[int]] = [set() for _ in range(_MOST_LAYERS)]
        for owner in dict.fromkeys(map(self._owner, sorted(indexes))):
            next((layer for layer in layers if not layer & rivals[owner]), set()).add(owner)
        return list(filter(None, layers))

    def _owner(self, at: int) -> int:
        glyph = self._glyphs[at]
        return glyph.owner if glyph else 0

    def _shows(self, at: int, ink: Image.Image, window: Area) -> bool:
        if not self._letters[at].text.strip():
            return True
        inked = on_picture(ink, window, self._areas[at]).getbbox()
        if not inked or not self._glyphs[at]:
            return bool(inked)
        left, top, right, bottom = inked
        outline = self._areas[at]
        # The window may cut off a larger letter.
        least_px = [_LEAST_SHOWN * PIXELS_PER_PT * min(side, MARGIN_PT) for side in (outline.width, outline.height)]
        return right - left + 1 >= least_px[0] and bottom - top + 1 >= least_px[1]

    def _mark_specks(self, looks: list[Look]) -> None:
        """A page that was shrunk as a whole is read by zooming in."""
        sizes_pt = [letter.size_pt for letter in self._letters]
        least_pt = min(SMALLEST_TYPE_PT, median(sizes_pt) / 2)
        for at, size_pt in enumerate(sizes_pt):
            if max(size_pt, self._areas[at].height, self._areas[at].width) < least_pt:
                looks[at] = Look.UNSEEN

    def _mark_overprinted(self, looks: list[Look]) -> None:
        for pair in self._overlaps:
            one, other = (self._letters[at] for at in pair)
            smaller_pt, larger_pt = sorted((one.size_pt, other.size_pt))
            is_alike = one.quarters == other.quarters and larger_pt < _MOST_SIZE_RATIO * smaller_pt
            if is_alike and one.text != other.text and all(looks[at] in (Look.SEEN, Look.CROSSED) for at in pair):
                for at in pair:
                    looks[at] = Look.CROSSED
