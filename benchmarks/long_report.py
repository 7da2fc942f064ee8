"""An invented test report of 300 pages, drawn as Word draws one: word by word, and each cell's borders apart."""

import io
import random
from collections.abc import Iterator, Sequence
from typing import Any

from PIL import Image
from pypdf import PdfWriter
from pypdf.annotations import Link
from pypdf.generic import DecodedStreamObject, read_object

PAGES = 300
POWER_PAGES = 12
ROWS_ON_A_PAGE = 30
_PROSE = "The equipment was set to transmit continuously, and the receiver swept the band in both polarisations."
_FONT = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >>"
_OTHER_TESTS = ("Occupied bandwidth", "Power spectral density", "Band edge", "Radiated spurious emissions")
_PICTURES = "q 420 0 0 300 88 420 cm /Upper Do Q q 420 0 0 300 88 90 cm /Lower Do Q "


def _text(words: str, x: float, y: float, size_pt: int = 9) -> str:
    pieces = "-278".join(f"({word})" for word in words.split())
    return f"q 0 0 595 842 re W* n BT /F {size_pt} Tf 1 0 0 1 {x} {y} Tm 0 g 0 G [{pieces}] TJ ET Q\n"


def _lines(lines: Sequence[str], top: int = 740) -> str:
    return "".join(_text(line, 60, top - 14 * at) for at, line in enumerate(lines))


def _table(rows: Sequence[Sequence[str]], top: int = 660) -> str:
    width = 480 // len(rows[0])
    content = ""
    for at, row in enumerate(rows):
        y = top - 18 * at
        for column, cell in enumerate(row):
            x = 60 + width * column
            borders = (f"{x} {y} {width} .5", f"{x} {y + 18} {width} .5", f"{x} {y} .5 18", f"{x + width} {y} .5 18")
            content += "".join(f"{border} re f*\n" for border in borders) + _text(cell, x + 4, y + 6, 8)
    return content


def _powers(page: int) -> str:
    rows = [("Mode", "Channel", "Frequency (MHz)", "Peak power (dBm)", "Limit (dBm)", "Result")]
    for at in range(page * ROWS_ON_A_PAGE, (page + 1) * ROWS_ON_A_PAGE):
        channel = 1 + at % 10
        power = f"{11 + at % 97 / 100:.2f}"
        rows.append((f"802.11ax MCS{at // 10}", str(channel), str(2407 + 5 * channel), power, "30", "Pass"))
    return _lines(["5 Conducted output power" if page == 0 else "", _PROSE]) + _table(rows)


def _emissions(chance: random.Random) -> str:
    rows = [("Frequency (MHz)", "Reading (dBuV)", "Factor (dB)", "Level (dBuV/m)", "Limit (dBuV/m)", "Detector")]
    for at in range(ROWS_ON_A_PAGE):
        reading = chance.uniform(30, 45)
        rows.append((f"{4824 + 201 * at}", f"{reading:.2f}", "4.00", f"{reading + 4:.2f}", "74.00", "Peak"))
    return _table(rows)


def _drawn_plot(bottom: int, chance: random.Random) -> str:
    """As an analyser exports it: its settings as text, a grid, and a trace of 1,001 points."""
    settings = [
        "Ref 20.00 dBm Att 30 dB RBW 100 kHz VBW 300 kHz",
        f"Marker 1 2.43712 GHz {chance.uniform(0, 9):.2f} dBm",
    ]
    content = _lines([*settings, "Center 2.437 GHz Span 40 MHz Sweep 5 ms"], bottom + 290)
    for step in range(11):
        content += f"{90 + 42 * step} {bottom} m {90 + 42 * step} {bottom + 250} l S\n"
        content += f"90 {bottom + 25 * step} m 510 {bottom + 25 * step} l S\n"
        content += _text(str(10 * step - 80), 70, bottom + 25 * step, 6)
    trace = " l\n".join(f"{90 + 0.42 * at:.2f} {bottom + chance.uniform(20, 200):.2f}" for at in range(1001))
    return f"{content}90 {bottom} m {trace} l S\n"


def _contents(chance: random.Random) -> Iterator[str]:
    yield _lines(["TEST REPORT", "FCC Part 15.247", "FCC ID: 2ABCD-LONG1", "Product: Gateway"])
    yield _lines(["Contents", *(f"{6 + at} {title}" for at, title in enumerate(_OTHER_TESTS))])
    yield _lines(["1 Product description", "Antenna type: PCB", "Antenna gain: 2.5 dBi", *[_PROSE] * 30])
    yield from [_lines([_PROSE] * 45)] * 5
    yield from map(_powers, range(POWER_PAGES))
    for at, title in enumerate(_OTHER_TESTS):
        yield _lines([f"{6 + at} {title}", *[_PROSE] * 20])
        yield from (_emissions(chance) for _ in range(9))
        yield from (_drawn_plot(420, chance) + _drawn_plot(90, chance) for _ in range(20))
        yield from [_text("802.11ax, middle channel", 88, 730) + _PICTURES] * 30
        yield from [_PICTURES] * 10


def _dictionary(entries: str, writer: Any) -> Any:
    return read_object(io.BytesIO(f"<< {entries} >> ".encode()), writer)


def _picture(writer: PdfWriter, jpeg: bytes) -> str:
    stream = DecodedStreamObject()
    stream.set_data(jpeg)
    entries = "/Subtype /Image /Width 420 /Height 300 /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /DCTDecode"
    stream.update(_dictionary(entries, writer))
    return f"{writer._add_object(stream).idnum} 0 R"


def long_report(seed: int = 0) -> bytes:
    """Each seed gives another file, so that nothing that was kept of one serves for the next."""
    chance = random.Random(seed)
    jpeg = io.BytesIO()
    Image.frombytes("L", (420, 300), chance.randbytes(420 * 300)).save(jpeg, "JPEG")
    writer = PdfWriter()
    for number, content in enumerate(_contents(chance), 1):
        page = writer.add_blank_page(595, 842)
        names = ("Upper", "Lower") if _PICTURES in content else ()
        pictures = " ".join(f"/{name} {_picture(writer, jpeg.getvalue())}" for name in names)
        page.update(_dictionary(f"/Resources << {_FONT} /XObject << {pictures} >> >>", writer))
        header = "" if content == _PICTURES else _text(f"Report No. EX-{seed} Page {number} of {PAGES}", 60, 800)
        stream = DecodedStreamObject()
        stream.set_data(f"{header}{content}".encode())
        page.replace_contents(stream.flate_encode())
    for at in range(40):
        writer.add_annotation(1, Link(rect=(60, 100 + 14 * at, 500, 110 + 14 * at), target_page_index=7 * at))
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()
