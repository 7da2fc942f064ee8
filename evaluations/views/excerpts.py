"""The one way to show an input's source. Each function gives an `excerpt` for `sources/excerpt.html`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from ..reader.grid import Box, Grid
from ..reader.loci import Locus
from ..records.devices.citations import Cited
from .excerpt_cells import Cells, cells_around, sheets_of

# In shares of the page: about three lines of a table, and one.
_ABOVE = 0.045
_BELOW = 0.022
_MARGIN = 0.006
# A sentence runs from margin to margin, and a narrow table would be drawn too large.
_TEXT_LEFT = 0.07
_TEXT_RIGHT = 0.93
_TALLEST_HEADING = 0.09


class Strip(NamedTuple):
    """A part of a page's picture, and the frame if that falls in it."""

    crop: Box
    frame: Box | None = None

    @property
    def style(self) -> str:
        left, top, right, bottom = self.crop
        return f"--left: {left:.4f}; --top: {top:.4f}; --width: {right - left:.4f}; --height: {bottom - top:.4f}"

    @property
    def frame_style(self) -> str:
        assert self.frame
        left, top, right, bottom = self.frame
        width = self.crop.right - self.crop.left
        height = self.crop.bottom - self.crop.top
        corner = f"left: {(left - self.crop.left) / width:.2%}; top: {(top - self.crop.top) / height:.2%}"
        return f"{corner}; width: {(right - left) / width:.2%}; height: {(bottom - top) / height:.2%}"


@dataclass(frozen=True)
class Excerpt:
    # What there is to say of a source that is no document.
    sentence: str = ""
    user_name: str = ""
    at: datetime | None = None

    sha256: str = ""
    name: str = ""
    locus: Locus | None = None
    is_whole: bool = False
    strips: Sequence[Strip] = ()
    cells: Cells | None = None

    @property
    def picture_url(self) -> str:
        assert self.locus
        return reverse("page_picture", args=[self.sha256, self.locus.page])

    @property
    def whole_url(self) -> str:
        """A page of its own, with the place framed."""
        assert self.locus
        box = ",".join(map(str, self.locus.box or ()))
        query = {"page": self.locus.page, "box": box} if self.locus.page else {"cells": self.locus.cells}
        return f"{reverse('document_place', args=[self.sha256])}?{urlencode(query)}#framed"


NO_SOURCE = Excerpt("No source was recorded.")


def typed_excerpt(user_name: str, at: datetime, how: str = "") -> Excerpt:
    """`how` is the place of its citation, which only a value that came through the API has."""
    return Excerpt(how or "Typed", user_name, at)


def default_excerpt(value: str) -> Excerpt:
    """`value` has its unit, as in "100 %"."""
    return Excerpt(f"{value} is the default. No source was recorded.")


def document_excerpt(
    sha256: str, name: str, locus: Locus, *, is_whole: bool = False, opened: Callable[[str], list[Grid]] = sheets_of
) -> Excerpt:
    """A cut-out, or the whole page. One with a page needs no query: the browser fetches the picture.

    A page with many excerpts gives a cached `sheets_of` as `opened`.
    """
    excerpt = Excerpt(sha256=sha256, name=name, locus=locus, is_whole=is_whole)
    if locus.page:
        return replace(excerpt, strips=[Strip(Box(0, 0, 1, 1), locus.box)] if is_whole else _cut_out(locus))
    return replace(excerpt, cells=cells_around(opened(sha256), locus, is_whole) if locus.cells else None)


def cited_excerpt(cited: Cited, name: str, opened: Callable[[str], list[Grid]] = sheets_of) -> Excerpt:
    """`name` is that of its document, if it has one."""
    if cited.sha256:
        return document_excerpt(cited.sha256, name, cited.locus, opened=opened)
    return typed_excerpt(cited.user_name, cited.at, cited.locus.place)


def _cut_out(locus: Locus) -> list[Strip]:
    """The figure's row among its neighbours; and above it the heading, as a strip of its own if it is far."""
    if not locus.box:
        return []
    heading = locus.heading_box
    boxes = [box for box in (locus.box, locus.row_box, heading) if box]
    left = max(min(_TEXT_LEFT, *(box.left for box in boxes)) - _MARGIN, 0)
    right = min(max(_TEXT_RIGHT, *(box.right for box in boxes)) + _MARGIN, 1)

    def strip(top: float, bottom: float, frame: Box | None = None) -> Strip:
        return Strip(Box(left, max(top, 0), right, min(bottom, 1)), frame)

    bottom = locus.box.bottom + _BELOW
    if not heading:
        return [strip(locus.box.top - _ABOVE, bottom, locus.box)]
    top = max(heading.top, heading.bottom - _TALLEST_HEADING) - _MARGIN
    if locus.box.top - heading.bottom < _ABOVE:
        return [strip(min(top, locus.box.top), bottom, locus.box)]
    return [strip(top, heading.bottom + _MARGIN / 2), strip(locus.box.top - _BELOW, bottom, locus.box)]
