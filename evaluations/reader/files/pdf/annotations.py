"""A page's annotations and what they say. Only the keys that are needed are followed, since a signature or a link
leads on to the whole document."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTPage
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, dict_value, list_value, resolve1
from pdfminer.utils import MATRIX_IDENTITY, decode_text

from .surface import items_in

_NO_MARKS = ("Link", "Popup")
_NOT_SHOWN = 2 | 32
_DEEPEST_FIELD = 20


class Annotation(NamedTuple):
    # Its subtype, or "Signature".
    kind: str
    # In the page's own coordinates: one for each line that it marks.
    boxes: list[list[float]]
    # Its note, its value and the text that it draws.
    texts: list[str]
    is_shown: bool


def annotations_of(page: PDFPage) -> Iterator[Annotation]:
    for entry in map(dict_value, list_value(page.annots or [])):
        kind = _name(entry.get("Subtype"))
        if not kind or kind in _NO_MARKS:
            continue
        field_kind = _name(_inherited(entry, "FT"))
        stated = [_text(entry.get("Contents")) or re.sub(r"<[^>]*>", " ", _text(entry.get("RC")))]
        if field_kind in ("Sig", "Btn"):
            stated = []
        elif kind == "Widget":
            stated = [_text(_inherited(entry, "V"))]
        texts = (" ".join(text.split()) for text in (*stated, _text(entry.get("OverlayText")), _drawn_text(entry)))
        flags = resolve1(entry.get("F"))
        is_shown = not (isinstance(flags, int) and flags & _NOT_SHOWN)
        kind = "Signature" if field_kind == "Sig" else kind
        yield Annotation(kind, _boxes(entry), list(dict.fromkeys(filter(None, texts))), is_shown)


def _name(value: Any) -> str:
    return str(getattr(resolve1(value), "name", ""))


def _inherited(field: dict[str, Any], key: str) -> Any:
    for _ in range(_DEEPEST_FIELD):
        if key in field or "Parent" not in field:
            break
        field = dict_value(field["Parent"])
    return field.get(key)


def _text(value: Any) -> str:
    value = resolve1(value)
    if isinstance(value, list):
        return " ".join(_text(item) for item in map(resolve1, value) if isinstance(item, bytes))
    if isinstance(value, PDFStream):
        value = value.get_data()
    if not isinstance(value, bytes):
        return str(value) if isinstance(value, int | float) else ""
    return value[3:].decode(errors="replace") if value.startswith(b"\xef\xbb\xbf") else decode_text(value)


def _numbers(value: Any) -> list[float]:
    return [number for number in map(resolve1, list_value(value or [])) if isinstance(number, int | float)]


def _boxes(entry: dict[str, Any]) -> list[list[float]]:
    corners = _numbers(entry.get("QuadPoints"))
    shapes = [corners[at : at + 8] for at in range(0, len(corners) - 7, 8)] or [_numbers(entry.get("Rect"))]
    return [
        [min(shape[::2]), min(shape[1::2]), max(shape[::2]), max(shape[1::2])] for shape in shapes if len(shape) >= 4
    ]


def _drawn_text(entry: dict[str, Any]) -> str:
    appearance = resolve1(dict_value(entry.get("AP", {})).get("N"))
    if isinstance(appearance, dict):
        appearance = resolve1(appearance.get(_name(entry.get("AS"))))
    if not isinstance(appearance, PDFStream):
        return ""
    resources = PDFResourceManager()
    device = PDFPageAggregator(resources)
    device.cur_item = drawn = LTPage(0, (0, 0, 1, 1))
    try:
        interpreter = PDFPageInterpreter(resources, device)
        interpreter.render_contents(dict_value(appearance.get("Resources", {})), [appearance], MATRIX_IDENTITY)
    except Exception:
        # A seal that we cannot take apart is no damage to the page. What it hides is judged from the picture.
        return ""
    text = ""
    last = None
    for letter in (item for item in items_in(drawn) if isinstance(item, LTChar)):
        is_apart = last and max(abs(letter.x0 - last.x1), abs(letter.y0 - last.y0)) > letter.height / 4
        text += f" {letter.get_text()}" if is_apart and letter.upright else letter.get_text()
        last = letter
    return re.sub(r"\(cid:\d+\)", "", text)
