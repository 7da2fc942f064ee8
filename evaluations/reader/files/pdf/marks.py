"""Which annotations may change a figure. A seal, a signature or a watermark that hides nothing does not."""

import re
from collections.abc import Iterator

from ....notation import is_numeric
from ...grid import Unreadable
from ..unseen import bears_on_exposure, has_digit
from .annotations import Annotation
from .omissions import line_matters
from .sight import Sight
from .surface import Area, Surface, around
from .text import lines_of

_WHY = "A comment, a stamp, a form field or other mark-up lies over the page, and may change a figure. It was not read."
_NAMES = {
    "StrikeOut": "struck through",
    "Caret": "insertion",
    "Stamp": "stamp",
    "Watermark": "watermark",
    "Signature": "signature",
    "Redact": "redaction",
    "Widget": "form field",
    **dict.fromkeys(("Ink", "Line", "PolyLine", "Polygon", "Square", "Circle"), "drawing"),
}
# These change what they touch, even with no note.
_CORRECTIONS = ("StrikeOut", "Caret", "Redact", "Ink", "Line", "PolyLine")
# What these say is about the document as a whole.
_SEALS = ("Stamp", "Watermark", "Signature")
# These point at a figure from beside it.
_POINTERS = ("Caret", "Text")
_REACH_PT = 6
# A stamp that is any lower is as high as a line or two of text, which it is made to replace.
_LEAST_SEAL_PT = 36
_DATE = re.compile(r"\b\d{1,4}([-./])\d{1,2}\1\d{2,4}\b|\b\d\d?:\d\d(?::\d\d)?\b")


def _states_figure(annotation: Annotation) -> bool:
    """Wherever it stands."""
    texts = [_DATE.sub("", text) for text in annotation.texts]
    if annotation.kind in _SEALS or not annotation.is_shown:
        # A seal's serial number is long.
        return any(bears_on_exposure(text) or (is_numeric(text) and not re.search(r"\d{6}", text)) for text in texts)
    return any(has_digit(text) or bears_on_exposure(text) for text in texts)


def marks_on(surface: Surface, annotations: list[Annotation], sight: Sight | None) -> Iterator[tuple[Unreadable, Area]]:
    """Before any letter is taken out of the surface. With no `sight`, the page has no letters to judge."""
    figures = _figures(surface) if annotations and sight else []
    for annotation in annotations:
        areas = [surface.placed(box) for box in annotation.boxes]
        reach = [area.grown(_REACH_PT) for area in areas] if annotation.kind in _POINTERS else areas
        under = [at for at in figures if annotation.is_shown and _touches(reach, surface.letters[at].area)]
        is_over = sight and under and (_corrects(annotation, areas) or sight.under_marks(under))
        if is_over or _states_figure(annotation):
            name = _NAMES.get(annotation.kind, "comment")
            said = " / ".join(annotation.texts)[:80]
            yield Unreadable(f"[{name}: {said}]" if said else f"[{name}]", _WHY), around(areas or [surface.area])


def _touches(marks: list[Area], letter: Area) -> bool:
    """The middle of the letter, since a highlight spills onto the lines beside it."""
    middle = Area(*letter.centre * 2).grown(min(letter.width, letter.height) / 3)
    return any(map(middle.meets, marks))


def _corrects(annotation: Annotation, areas: list[Area]) -> bool:
    if annotation.kind in _SEALS:
        return annotation.kind == "Stamp" and min(around(areas).width, around(areas).height) < _LEAST_SEAL_PT
    return annotation.kind in _CORRECTIONS or bool(annotation.texts)


def _figures(surface: Surface) -> list[int]:
    """The indexes of the letters of figures and units that may be inputs."""
    found: list[int] = []
    for line in lines_of(surface.letters):
        own = [at for at, letter in enumerate(surface.letters) if line.area.holds(*letter.centre)]
        if is_numeric(line.text) or line_matters([surface.letters[at] for at in own]):
            words = [word.area for word in line.words if has_digit(word.text) or bears_on_exposure(word.text)]
            found += [at for at in own if any(word.holds(*surface.letters[at].centre) for word in words)]
    return found
