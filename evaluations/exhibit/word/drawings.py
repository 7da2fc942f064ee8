"""The lab's logo as a picture in a line of text."""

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
    picture = part.package.get_or_add_image_part(io.BytesIO(logo_png))
    image = picture.image
    scale = min(_WIDEST / image.width, _TALLEST / image.height)
    inline = CT_Inline.new_pic_inline(
        _free_id(part.package.main_document_part.document),
        part.relate_to(picture, RELATIONSHIP_TYPE.IMAGE),
        "logo.png",
        Emu(round(image.width * scale)),
        Emu(round(image.height * scale)),
    )
    # With no distances given, LibreOffice leaves a gap before the picture.
    inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    inline.docPr.set("descr", "The laboratory's logo")
    drawing = OxmlElement("w:drawing")
    drawing.append(inline)
    return drawing


def _free_id(word: Any) -> int:
    """A drawing's id is unique among all parts, and Word's own may be as high as an id can be."""
    taken = {drawing.get("id") for part in xml_parts(word) for drawing in part.element.iter(qn("wp:docPr"))}
    return next(number for number in range(1, len(taken) + 2) if str(number) not in taken)
