"""The form on which a customer declares what the lab cannot measure, as a Word file. The reader takes it back."""

import io
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from docx.shared import Pt, RGBColor

from ..reader.supplements import wording
from ..rules.inputs import Device
from . import declaration_rows as rows_of
from .declaration_rows import Cell, Shade, Sheet
from .frame import Letterhead
from .word.styles import style_ids
from .word.writer import blank_document, elements_of, text_width
from .word.xml import Writer, field, printable, run

_FILLS = {Shade.KNOWN: "FFFFFF", Shade.MISSING: "FFF2B3", Shade.INFORMATION: "F2F2F2"}
_HEADING_FILL = "DCE3EC"
_HEADING_COLOUR = RGBColor(0x1F, 0x3A, 0x5F)
_EDGES = ("top", "left", "bottom", "right", "insideH", "insideV")
_BORDERS = "".join(f'<w:{edge} w:val="single" w:sz="4" w:space="0" w:color="808080"/>' for edge in _EDGES)
_MARGINS = '<w:tblCellMar><w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/></w:tblCellMar>'
_LABEL_SHARES = (1, 3)
# In twentieths of a point.
_ROW_HEIGHT = 320
_WRITING_HEIGHT = 760
# A shorter table is kept on one page.
_MOST_ROWS_KEPT = 8


def declaration_of(device: Device, lab: Letterhead) -> bytes:
    word = blank_document(lab.paper)
    writer = Writer(style_ids(word), text_width(word.element.body))
    for name in ("RF Title", "Heading 1"):
        word.styles[name].font.color.rgb = _HEADING_COLOUR
    word.styles["RF Table Text"].font.size = Pt(9)
    for element in elements_of("".join(_parts(_Form(writer), device, lab))):
        word.element.body[-1].addprevious(element)
    old = word.sections[0].footer.paragraphs[0]._p
    page = run(f"{wording.TITLE} · {wording.PAGE} ") + field("PAGE") + run("/") + field("NUMPAGES")
    old.getparent().replace(old, *elements_of(writer.paragraph(page, "small", layout='<w:jc w:val="center"/>')))
    about = word.core_properties
    about.title = wording.TITLE
    about.author = printable(lab.name)
    about.comments = about.last_modified_by = ""
    about.created = about.modified = datetime.now(UTC)
    out = io.BytesIO()
    word.save(out)
    return out.getvalue()


class _Form:
    def __init__(self, writer: Writer) -> None:
        self._writer = writer

    def text(self, text: str, style: str = "") -> str:
        return self._writer.paragraph(run(text), style, keeps=True)

    def sheet(self, sheet: Sheet) -> str:
        shares = list(sheet.headings.values())
        widths = self._widths(shares)
        cells = (
            self._cell(text, _HEADING_FILL, width, "<w:b/>") for text, width in zip(sheet.headings, widths, strict=True)
        )
        return self.table(sheet.rows, shares, _row("".join(cells), _ROW_HEIGHT, "<w:tblHeader/>"))

    def table(
        self, rows: Sequence[Sequence[Cell]], shares: Sequence[float], header: str = "", last_height: int = _ROW_HEIGHT
    ) -> str:
        widths = self._widths(shares)
        lines = []
        for row in rows:
            is_last = row is rows[-1]
            keeps = not is_last and len(rows) <= _MOST_ROWS_KEPT
            cells = (
                self._cell(cell.text, _FILLS[cell.shade], width, keeps=keeps)
                for cell, width in zip(row, widths, strict=True)
            )
            lines.append(_row("".join(cells), last_height if is_last else _ROW_HEIGHT))
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        return (
            f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblBorders>{_BORDERS}</w:tblBorders>'
            f'<w:tblLayout w:type="fixed"/>{_MARGINS}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{header}{"".join(lines)}'
            "</w:tbl>"
        )

    def _widths(self, shares: Sequence[float]) -> list[int]:
        return [round(self._writer.width * share / sum(shares)) for share in shares]

    def _cell(self, text: str, fill: str, width: int, font: str = "", *, keeps: bool = True) -> str:
        return (
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'
            f'<w:vAlign w:val="center"/></w:tcPr>{self._writer.paragraph(run(text, font), "cell", keeps)}</w:tc>'
        )


def _row(cells: str, height: int, properties: str = "") -> str:
    return f'<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="{height}"/>{properties}</w:trPr>{cells}</w:tr>'


def _parts(form: _Form, device: Device, lab: Letterhead) -> Iterator[str]:
    yield form.text(wording.TITLE, "title")
    yield form.text(wording.INTRODUCTION)
    yield form.text(wording.PRODUCT, "heading")
    yield form.table(rows_of.identity_rows(device, lab.name), _LABEL_SHARES)
    sections = (
        (wording.POWER, wording.POWER_HELP, rows_of.power_sheet(device)),
        (wording.ANTENNAS, wording.ANTENNAS_HELP, rows_of.antenna_sheet(device)),
        (wording.DISTANCES, wording.DISTANCES_HELP, rows_of.distance_sheet(device)),
        (wording.TOGETHER, wording.TOGETHER_HELP, rows_of.together_sheet(device)),
        (wording.COILS, wording.COILS_HELP, rows_of.coil_sheet(device)),
    )
    for heading, explanation, sheet in sections:
        if sheet.rows:
            yield form.text(heading, "heading") + form.text(explanation) + form.sheet(sheet)
    yield form.text(wording.REMARKS, "heading")
    yield form.table([[Cell("", Shade.KNOWN)]], (1,), last_height=_WRITING_HEIGHT)
    yield form.text(wording.SIGNATURE, "heading") + form.text(wording.STATEMENT)
    signed = [[Cell(label), Cell("", Shade.MISSING)] for label in wording.SIGNED]
    yield form.table(signed, _LABEL_SHARES, last_height=_WRITING_HEIGHT)
    # Word wants a paragraph after the last table.
    yield form.text("", "tight")
