"""A page's letters and shapes, as pdfminer lays them out. Its parser takes most of that time, so we use it only for
content that is out of the ordinary."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTPage
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import stream_value
from pdfminer.psparser import LIT, literal_name

_NUMBER = rb"[-+]?(?:\d+\.?\d*|\.\d+)"
_WORD = rb"[A-Za-z/][^#/%\[\]()<>{}\s]*"
_IN_STRING = rb"[^()\\]++|\\."
_STRING = rb"\((?:%b|\((?:%b)*+\))*+\)" % (_IN_STRING, _IN_STRING)
_TOKEN = re.compile(b"|".join([_NUMBER, _WORD, _STRING, rb"<<|>>|<[\da-fA-F\s]*+>|%[^\r\n]*|\S"]), re.S)
_ESCAPE = re.compile(rb"\\(?:([0-7]{1,3})|(\r\n|.))", re.S)
_ESCAPED = {b"b": b"\b", b"t": b"\t", b"n": b"\n", b"f": b"\f", b"r": b"\r", b"\n": b"", b"\r": b"", b"\r\n": b""}
_STARTS_NUMBER = frozenset(b"+-.0123456789")
_STARTS_OPERATOR = frozenset(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'\"")
_TRUTHS = {b"true": True, b"false": False}
_IN_METHOD_NAMES = str.maketrans({"*": "_a", '"': "_w", "'": "_q"})
# All the tokens of a stream are in memory at once.
_LONGEST_BYTES = 4 * 1024 * 1024


def layout_of(page: PDFPage, resources: PDFResourceManager) -> LTPage | None:
    """None if the page cannot be made out. `resources` keeps the fonts of a document from page to page."""
    device = PDFPageAggregator(resources)
    try:
        _Interpreter(resources, device).process_page(page)
    except MemoryError:
        raise
    except Exception:
        return None
    return device.get_result()


def objects_in(content: bytes) -> list[Any]:
    """Operands as pdfminer gives them, and operators as text. Raises `ValueError` for what only pdfminer reads."""
    objects: list[Any] = []
    around: list[tuple[bytes, list[Any]]] = []
    for token in _TOKEN.findall(content):
        if token[0] in _STARTS_NUMBER:
            objects.append(float(token) if b"." in token else int(token))
        elif token in _TRUTHS:
            objects.append(_TRUTHS[token])
        elif token[0] in _STARTS_OPERATOR:
            if around or token == b"BI":
                raise ValueError(token)
            objects.append(token.decode())
        elif token in (b"[", b"<<"):
            around.append((token, objects))
            objects = []
        elif around and (around[-1][0], token) in ((b"[", b"]"), (b"<<", b">>")):
            inner = objects
            objects = around.pop()[1]
            objects.append(
                inner if token == b"]" else dict(zip(map(literal_name, inner[::2]), inner[1::2], strict=True))
            )
        elif not token.startswith(b"%"):
            objects.append(_name_or_string(token))
    if around:
        raise ValueError(around[-1][0])
    return objects


def _name_or_string(token: bytes) -> Any:
    if token.startswith(b"/"):
        return LIT(token[1:].decode())
    if len(token) == 1 or token == b">>":
        raise ValueError(token)
    if token.startswith(b"<"):
        return bytes.fromhex(token[1:-1].decode())
    return _ESCAPE.sub(_unescaped, token[1:-1]) if b"\\" in token else token[1:-1]


def _unescaped(escape: re.Match[bytes]) -> bytes:
    if escape[1]:
        return bytes([int(escape[1], 8) % 256])
    return _ESCAPED.get(escape[2], escape[2])


class _Interpreter(PDFPageInterpreter):
    def execute(self, streams: Sequence[object]) -> None:
        objects = self._objects(streams)
        if objects is None:
            super().execute(streams)
            return
        methods: dict[str, Callable[..., None] | None] = {}
        for item in objects:
            if not isinstance(item, str):
                self.argstack.append(item)
                continue
            if item not in methods:
                methods[item] = getattr(self, f"do_{item.translate(_IN_METHOD_NAMES)}", None)
            if method := methods[item]:
                count = method.__code__.co_argcount - 1
                operands = self.pop(count)
                if len(operands) == count:
                    method(*operands)

    def _objects(self, streams: Sequence[object]) -> list[Any] | None:
        opened = list(map(stream_value, streams))
        numbers = {stream.objid for stream in opened if stream.objid is not None}
        # A form that draws itself must not be followed.
        if len(numbers) < len(opened) or numbers & self.parent_stream_ids:
            return None
        self.stream_ids = numbers
        content = b"\n".join(stream.get_data() for stream in opened)
        try:
            return objects_in(content) if len(content) <= _LONGEST_BYTES else None
        except ValueError:
            return None
