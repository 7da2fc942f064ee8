"""PDFs written operator by operator, for what no word processor can be asked to draw."""

import io

from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, read_object

# Every digit of Helvetica is 0.556 of its size wide, and the text is of 10 points.
DIGIT_PT = 5.56
COLUMNS_PT = (60, 160, 260, 360)
HEAD = ("Mode", "Frequency (MHz)", "Tune-up (dBm)", "Distance (mm)")
# Where the power and the distance of the middle row start, and their baseline.
POWER_PT = 270
DISTANCE_PT = 370
BASELINE_PT = 660
FONT = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >>"
STATES = "/ExtGState << /Clear << /ca 0 >> /Faint << /ca 0.03 >> /Half << /ca 0.4 /CA 0.4 >> >>"


def text(words, x, y=BASELINE_PT, setting="", size_pt=10):
    return f"q BT /F {size_pt} Tf {setting} {x} {y} Td ({words}) Tj ET Q "


def box(x, width_pt, colour="1 g", y=BASELINE_PT - 2, height_pt=11):
    return f"q {colour} {x} {y} {width_pt} {height_pt} re f Q "


def line(x, width_pt, y=BASELINE_PT + 3, setting="", rise_pt=0):
    return f"q 0.6 w {setting} {x} {y} m {x + width_pt} {y + rise_pt} l S Q "


def picture(x, width_pt, pixels="00 FF FF 00"):
    return f"q {width_pt} 0 0 10 {x} {BASELINE_PT - 1} cm BI /W 2 /H 2 /CS /G /BPC 8 /F /AHx ID {pixels}> EI Q "


def channels(power="8", distance="25", *, ruled=True):
    """Three rows, which pass. An empty cell of the middle one is left for the test to draw."""
    rows = (HEAD, ("OFDM", "5180", "7", "25"), ("OFDM", "5200", power, distance), ("OFDM", "5240", "6", "25"))
    content = ""
    for y, row in zip(range(700, 620, -20), rows, strict=True):
        for x, cell in zip(COLUMNS_PT, row, strict=True):
            content += f"{x} {y - 6} 100 20 re S " if ruled else ""
            content += text(cell, x + 10, y) if cell else ""
    return content


def parsed(source, writer):
    return read_object(io.BytesIO(f"{source} ".encode("cp1252")), writer)


def form(writer, content, bounds=(0, 0, 600, 800)):
    stream = DecodedStreamObject()
    stream.set_data(content.encode("cp1252"))
    corners = " ".join(map(str, bounds))
    stream.update(parsed(f"<< /Subtype /Form /BBox [{corners}] /Resources << {FONT} {STATES} >> >>", writer))
    return f"{writer._add_object(stream).idnum} 0 R"


def drawn(content, page="", inner="", marks=(), font=FONT):
    """`inner` is the form /Inner, and /Off is a layer that is switched off.

    A mark is an annotation's entries, perhaps paired with what it draws in a box of 100 by 100.
    """
    writer = PdfWriter()
    sheet = writer.add_blank_page(600, 800)
    layer = f"{writer._add_object(parsed('<< /Type /OCG /Name (Old) >>', writer)).idnum} 0 R"
    writer.root_object.update(parsed(f"<< /OCProperties << /OCGs [{layer}] /D << /OFF [{layer}] >> >> >>", writer))
    annotations = ""
    for mark in marks:
        entries, looks = (mark, "") if isinstance(mark, str) else mark
        appearance = f"/AP << /N {form(writer, looks, (0, 0, 100, 100))} >>" if looks else ""
        entries = entries.replace("PAGE", f"{sheet.indirect_reference.idnum} 0 R")
        annotations += f"{writer._add_object(parsed(f'<< /Type /Annot {entries} {appearance} >>', writer)).idnum} 0 R "
    resources = f"{font} {STATES} /Properties << /Off {layer} >> /XObject << /Inner {form(writer, inner)} >>"
    sheet.update(parsed(f"<< /Resources << {resources} >> /Annots [{annotations}] {page} >>", writer))
    stream = DecodedStreamObject()
    stream.set_data(content.encode("cp1252"))
    sheet.replace_contents(stream)
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def one_after_another(*documents):
    writer = PdfWriter()
    for document in documents:
        writer.append(PdfReader(io.BytesIO(document)))
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()
