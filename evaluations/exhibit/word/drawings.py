"""The lab's logo and a device's pictures, each in a line of text."""

import io
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Emu, Mm

from .package import xml_parts

_WIDEST = Mm(50)
_TALLEST = Mm(16)


def logo_drawing(part: Any, logo_png: bytes) -> Any:
    """For a run of that part."""
    return drawing_of(part, logo_png, _WIDEST, _TALLEST, "The laboratory's logo")


def drawing_of(part: Any, data: bytes, widest_emu: int, tallest_emu: int, description: str) -> Any:
    picture = part.package.get_or_add_image_part(io.BytesIO(data))
    image = picture.image
    scale = min(widest_emu / image.width, tallest_emu / image.height)
    inline = CT_Inline.new_pic_inline(
        _free_id(part.package.main_document_part.document),
        part.relate_to(picture, RELATIONSHIP_TYPE.IMAGE),
        image.filename,
        Emu(round(image.width * scale)),
        Emu(round(image.height * scale)),
    )
    # With no distances given, LibreOffice leaves a gap before the picture.
    inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    inline.docPr.set("descr", description)
    drawing = OxmlElement("w:drawing")
    drawing.append(inline)
    return drawing


def _free_id(word: Any) -> int:
    """A drawing's id is unique among all parts, and Word's own may be as high as an id can be."""
    taken = {drawing.get("id") for part in xml_parts(word) for drawing in part.element.iter(qn("wp:docPr"))}
    return next(number for number in range(1, len(taken) + 2) if str(number) not in taken)
