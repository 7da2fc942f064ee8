"""The words that a person sees on a PDF's pages, and where each stands. The child process finds them."""

import hashlib
import threading
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from ...sandbox.child import Limits
from ..grid import Box, NoCopyingError, TableError, Unreadable
from .child_calls import answer_from_child
from .refusals import DAMAGED_PDF, NO_COPYING

_LIMITS = Limits(memory_mb=600, time_s=60, answer_mb=24)
_IN_THE_CHILD = f"{__package__}.pdf.seen_words"
# Each change to a drawn table cuts it again.
_MOST_KEPT = 64
_kept: dict[Hashable, Any] = {}
_lock = threading.Lock()


class Word(NamedTuple):
    """Or a ruled cell."""

    text: str
    box: Box


class Doubt(NamedTuple):
    cell: Unreadable
    box: Box


class PageWords(NamedTuple):
    """Its boxes are in points, on the page as it is turned to set its text upright."""

    width_pt: float
    height_pt: float
    quarters: int
    lines: list[list[Word]]
    # The rows of each table that has rules. A merged cell stands in each of its places.
    ruled: list[list[list[Word]]]
    # Text that is hidden or struck; and what lies over the page.
    omissions: list[Doubt]
    marks: list[Doubt]

    def shown(self, box: Box) -> Box:
        """As on the page's picture."""
        sides_pt = (self.width_pt, self.height_pt) * 2
        shares = Box(*(min(max(edge / side_pt, 0), 1) for edge, side_pt in zip(box, sides_pt, strict=True)))
        return Box(*(round(edge, 4) for edge in _turned(shares, -self.quarters)))

    def upright(self, shown: Box) -> Box:
        sides_pt = (self.width_pt, self.height_pt) * 2
        return Box(*(edge * side_pt for edge, side_pt in zip(_turned(shown, self.quarters), sides_pt, strict=True)))


def _turned(box: Box, quarters: int) -> Box:
    for _ in range(quarters % 4):
        box = Box(1 - box.bottom, box.left, 1 - box.top, box.right)
    return box


class Pdf:
    """A PDF whose bytes are loaded only for what is not known yet. Its methods raise `TableError`."""

    def __init__(self, sha256: str, load: Callable[[], bytes], *, may_copy: bool) -> None:
        self._key = (sha256, may_copy)
        self._load = load
        self._may_copy = may_copy

    @classmethod
    def of(cls, data: bytes, *, may_copy: bool) -> "Pdf":
        return cls(hashlib.sha256(data).hexdigest(), lambda: data, may_copy=may_copy)

    def _ask(self, function: str, *arguments: object) -> Any:
        everything = (self._load(), self._may_copy, *arguments)
        answer = answer_from_child(f"{_IN_THE_CHILD}:{function}", everything, _LIMITS, DAMAGED_PDF)
        if isinstance(answer, str):
            raise NoCopyingError(answer) if answer == NO_COPYING else TableError(answer)
        return answer

    def _keep(self, what: Hashable, answer: Any) -> Any:
        with _lock:
            _kept[self._key, what] = answer
            for oldest in list(_kept)[:-_MOST_KEPT]:
                del _kept[oldest]
        return answer

    def page_count(self) -> int:
        return int(_kept.get((self._key, "count")) or self._keep("count", self._ask("page_count")))

    def words_on(self, pages: Sequence[int]) -> dict[int, PageWords]:
        known = {page: words for page in pages if (words := _kept.get((self._key, page)))}
        if lacking := sorted(set(pages) - set(known)):
            for page, plain in zip(lacking, self._ask("words_on", lacking), strict=True):
                known[page] = self._keep(page, _unpacked(plain))
        return known

    def pages_with(self, wanted: tuple[tuple[str, ...], ...]) -> list[list[int]]:
        """For each set of words, the pages that have them all."""
        return list(_kept.get((self._key, wanted)) or self._keep(wanted, self._ask("pages_with", wanted)))


def _unpacked(plain: Any) -> PageWords:
    width_pt, height_pt, quarters, lines, ruled, omissions, marks = plain

    def words(rows: Any) -> list[list[Word]]:
        return [[Word(text, Box(*box)) for text, box in row] for row in rows]

    def doubts(found: Any) -> list[Doubt]:
        return [Doubt(Unreadable(text, why), Box(*box)) for text, why, box in found]

    return PageWords(
        width_pt, height_pt, quarters, words(lines), list(map(words, ruled)), doubts(omissions), doubts(marks)
    )
