"""The Word file as a whole: its page, its margins' text or the lab's template, and the exhibit within."""

import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm

from ...rules.inputs import Device
from ...rules.inputs.family import models_of
from ...rules.inputs.identifiers import IDENTITY
from ..blocks import paragraph
from ..document_data import Document
from ..flow import Piece, decision_rule_of, ending_of, flow_of, marking
from ..frame import Frame
from .controls import Controls
from .drawings import drawing_of, logo_drawing
from .marking import unmarked_footers
from .package import make_own, opened
from .place import clear, place_for_exhibit
from .placeholders import EXHIBIT, LOGO, NUMBER, OF_THE_JOB, fill_text
from .styles import restyle_default, style_ids, tighten
from .xml import Writer, field, printable, run

_PAPER_MM = {"A4": (210, 297), "Letter": (215.9, 279.4)}
_EMU_PER_TWIP = 635
_LONGEST_PROPERTY = 255
_ISSUED = "This Word file is a copy that can be edited. The PDF of report {} is the issued record."
_DRAFT = "This Word file is a draft that can be edited. Only the PDF that the laboratory issues is the issued record."


def word_of(document: Document, frame: Frame, device: Device, template: bytes = b"", warning: str = "") -> bytes:
    """`template` has passed `cleaned_template`. `warning` stands first."""
    is_dense = document.get("is_short", False) and not template
    word = opened(template) if template else blank_document(frame.lab.paper, is_dense)
    controls = Controls(word)
    place = place_for_exhibit(word)
    unmarked = unmarked_footers(word) if template else {}
    values = _values(document, frame, device)
    fill_text(word, values, frame.lab.logo_png)
    controls.fill(values, _properties(document, frame))
    writer = Writer(style_ids(word), text_width(place), is_dense)
    if is_dense:
        tighten(word)
    pieces = list(_pieces(document, frame))
    ending = ending_of(pieces)
    parts: list[str] = []
    for at, piece in enumerate(pieces):
        parts.append(writer.piece(piece, at in ending, bool(template and parts) and parts[-1].endswith("</w:tbl>")))
    # Word joins two tables that touch.
    text = "".join(parts).replace("</w:tbl><w:tbl>", f"</w:tbl>{writer.paragraph('', 'cell')}<w:tbl>")
    if not template:
        _letterhead(word, place, frame)
        _margins(word, writer, document, frame)
    for footer, is_cover in unmarked.items():
        page = "" if is_cover else run(", page ") + field("PAGE")
        footer.extend(elements_of(writer.paragraph(run(marking(document, frame)) + page, "small")))
    elements = elements_of(text)
    for element in elements:
        place.addprevious(element)
    _draw_pictures(word, elements, pieces, frame, writer.width * _EMU_PER_TWIP)
    clear(place)
    if warning:
        # Above a cover page too.
        word.element.body.insert(0, *elements_of(writer.paragraph(run(warning), "summary")))
    about = word.core_properties
    about.last_modified_by = ""
    about.created = about.modified = datetime.now(UTC)
    out = io.BytesIO()
    word.save(out)
    return out.getvalue()


def elements_of(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def _draw_pictures(word: Any, elements: Sequence[Any], pieces: Sequence[Piece], frame: Frame, widest_emu: int) -> None:
    places = [place for element in elements for place in element.iter(qn("w:drawing"))]
    pictures = (piece for piece in pieces if piece["kind"] == "picture")
    for place, picture in zip(places, pictures, strict=True):
        jpeg = frame.jpegs[picture["sha256"]]
        drawing = drawing_of(word.part, jpeg, widest_emu, Mm(picture["height_mm"]), printable(picture["caption"]))
        place.getparent().replace(place, drawing)


def _properties(document: Document, frame: Frame) -> Mapping[str, str]:
    title = printable(f"{document['title']}, {document['identifier']}")
    return {"title": title[:_LONGEST_PROPERTY], "author": printable(frame.lab.name), "comments": ""}


def _pieces(document: Document, frame: Frame) -> Iterator[Piece]:
    for piece in flow_of(document, frame):
        yield piece
        if piece.get("style") == "number":
            yield paragraph(_ISSUED.format(frame.number) if frame.number else _DRAFT, "small")


def _values(document: Document, frame: Frame, device: Device) -> Mapping[str, str]:
    prepared, authorised = frame.prepared, frame.authorised
    return {
        **{name: getattr(device, name) for name in (*IDENTITY, *OF_THE_JOB)},
        "family_models": ", ".join(models_of(device)),
        "paragraphs": "\n".join(document.get("remarks", ())),
        "identifier": document["identifier"],
        NUMBER: frame.number or "DRAFT",
        "revision": frame.revision,
        "prepared_by": prepared.name if prepared else "",
        "prepared_date": prepared.on.isoformat() if prepared else "",
        "authorised_by": authorised.name if authorised else "",
        "issue_date": authorised.on.isoformat() if authorised else "Not yet issued",
        "lab_name": frame.lab.name,
        "lab_address": frame.lab.address,
        "lab_accreditation": frame.lab.accreditation,
        "lab_decision_rule": decision_rule_of(document),
        "lab_statements": document.get("statements", ""),
        LOGO: "",
        EXHIBIT: "",
    }


def blank_document(paper: str, is_dense: bool = False) -> Any:
    word = docx.Document()
    restyle_default(word)
    make_own(word)
    (section,) = word.sections
    section.page_width, section.page_height = map(Mm, _PAPER_MM[paper])
    section.left_margin = section.right_margin = section.bottom_margin = Mm(13 if is_dense else 18)
    section.top_margin = Mm(13 if is_dense else 20)
    section.header_distance = section.footer_distance = Mm(7 if is_dense else 9)
    # The library's document asks for the layout of an old Word.
    for setting in word.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    return word


def text_width(place: Any) -> int:
    """Of the section that the exhibit stands in, whose settings come at its end."""
    found = place.xpath("(descendant::w:sectPr | following::w:sectPr)[1]")
    sizes = [getattr(found[0], name) if found else None for name in ("page_width", "left_margin", "right_margin")]
    page, left, right = (size or Mm(default) for size, default in zip(sizes, (210, 25, 25), strict=True))
    return int(max(page - left - right, Mm(60))) // _EMU_PER_TWIP


def _letterhead(word: Any, place: Any, frame: Frame) -> None:
    lab = frame.lab
    if not lab.name and not lab.logo_png:
        return
    block = word.add_paragraph(style="RF Letterhead")
    if lab.logo_png:
        block.add_run()._r.append(logo_drawing(word.part, lab.logo_png))
        block.add_run("\n")
    block.add_run(printable(lab.name)).bold = True
    block.add_run(printable("".join(f"\n{text}" for text in (lab.address, lab.accreditation) if text)))
    place.addprevious(block._p)


def _margins(word: Any, writer: Writer, document: Document, frame: Frame) -> None:
    (section,) = word.sections
    tab = f'<w:tabs><w:tab w:val="right" w:pos="{writer.width}"/></w:tabs>'
    header = f"{run(document['identifier'])}<w:r><w:tab/></w:r>{run(marking(document, frame), '<w:b/>')}"
    footer = f"{run('Page ')}{field('PAGE')}{run(' of ')}{field('NUMPAGES')}"
    for part, runs, layout in ((section.header, header, tab), (section.footer, footer, '<w:jc w:val="center"/>')):
        old = part.paragraphs[0]._p
        (new,) = elements_of(writer.paragraph(runs, "small", layout=layout))
        old.getparent().replace(old, new)
