"""Bytes to text, in the encodings that labs' spreadsheets save."""

import codecs
import re

from ..grid import EncodingError, TableError
from .plausibility import OF_THE_TRADE, PRIOR_BITS, bits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = "This is not a table that we can read. Use CSV, text, xlsx, xls, ods, docx or PDF."
# A reading is taken unasked when it is 2⁴ times as likely as any other.
_CERTAIN_BITS = 4
_SAMPLE_BYTES = 4000
_SHOWN_CHARACTERS = 40
# ±, µ, ° and ², each alone or between non-breaking spaces.
_WESTERN_SIGNS = re.compile(rb"\xa0*(?:\xb1?\xb5|[\xb0-\xb2])?\xa0*")
_USUAL_IN_UTF8 = re.compile("[\xa0-\xffμА-я\u2010-\u9fff\uac00-\ud7a3\uff01-\uff5e]")


def decode(data: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and the name of its encoding unless the file made that plain.

    Raises `EncodingError` if several encodings are about as likely. `encoding` is then the user's answer.
    """
    chosen = encoding_named(encoding)
    stated = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)
    if stated:
        text, name = _decoded(data, stated), ""
        fault = f"The file is damaged: it is not valid {stated.removesuffix('-sig')} text."
    else:
        text, name = (_decoded(data, chosen), chosen.upper()) if chosen else _inferred(data)
        fault = f"The file is not {chosen} text. Choose another encoding."
    if text is None:
        raise TableError(fault)
    text = text.rstrip("\x00\x1a")
    if re.search("[\x00-\x08]", text):
        raise TableError(_NOT_TEXT)
    return text, name


def encoding_named(name: str) -> str:
    known = [*PRIOR_BITS, "utf-8"]
    if name and name.lower() not in known:
        raise TableError(f"“{name[:40]}” is not an encoding that we read. Choose one of {', '.join(known)}.")
    return name.lower()


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _wide(data: bytes) -> str | None:
    """UTF-16 without its mark shows as a zero in every other byte."""
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, others, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 10:
            return name
    return None


def _inferred(data: bytes) -> tuple[str, str]:
    if re.search(rb"[\x00-\x08]", data.rstrip(b"\x00\x1a")):
        raise TableError(_NOT_TEXT)
    if data.isascii():
        return data.decode(), ""
    sample = _sample(data)
    if (text := _decoded(data, "utf-8")) is not None:
        # The GBK of 模式 happens to be valid UTF-8.
        chinese = _decoded(sample, "gb18030")
        if not chinese or not all(char.isascii() or char in OF_THE_TRADE for char in chinese) or "±" in text:
            return text, ""
    readings = {name: each for name in PRIOR_BITS if (each := _decoded(sample, name)) and _decoded(data, name)}
    if "cp1252" in readings and all(map(_WESTERN_SIGNS.fullmatch, re.findall(rb"[\x80-\xff]+", sample))):
        return data.decode("cp1252"), "CP1252"
    # UTF-8 with a stray byte in it is still UTF-8. Other encodings form its rarer characters by chance.
    repaired = sample.decode("utf-8", "replace")
    if text is None and len(_USUAL_IN_UTF8.findall(repaired)) >= 3 * repaired.count("\ufffd"):
        return data.decode("utf-8", "replace"), "UTF-8 with damaged characters"
    name = _likeliest(readings)
    return data.decode(name), name.upper()


def _sample(data: bytes) -> bytes:
    """The first cells that are not ASCII, each once. No encoding has these separators inside a character."""
    cells: dict[bytes, None] = {}
    size = 0
    for match in re.finditer(rb"[^\t\n\r,;]+", data):
        if not match[0].isascii() and match[0] not in cells:
            cells[match[0]] = None
            size += len(match[0])
            if size > _SAMPLE_BYTES:
                break
    return b"\n".join(cells)


def _likeliest(readings: dict[str, str]) -> str:
    costs = {name: bits(text[:_SAMPLE_BYTES], name) for name, text in readings.items()}
    rivals: dict[str, str] = {}
    for name in sorted(costs, key=lambda name: costs[name]):
        if costs[name] - min(costs.values()) < _CERTAIN_BITS:
            rivals.setdefault(readings[name], name)
    if len(rivals) > 1:
        # Show the cells in which they differ.
        columns = zip(*(text.split("\n") for text in rivals), strict=True)
        differing = zip(*(cells for cells in columns if len(set(cells)) > 1), strict=True)
        raise EncodingError({name: _shown(cells) for name, cells in zip(rivals.values(), differing, strict=True)})
    return next(iter(rivals.values()))


def _shown(cells: tuple[str, ...]) -> str:
    text = ", ".join(cells)
    first = next(at for at, char in enumerate(text) if not char.isascii())
    return text[max(first - _SHOWN_CHARACTERS // 4, 0) :][:_SHOWN_CHARACTERS]
