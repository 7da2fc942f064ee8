"""Pages whose content is damaged. PDF libraries read what they can of such a page, and say nothing of the rest."""

import zlib
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import LITERALS_FLATE_DECODE, PDFStream, dict_value, resolve1

from ...grid import Unreadable

DAMAGED_PAGE = Unreadable("[damaged page]", "This page is damaged, and some of it is lost. Get the file again.")
_CHUNK_BYTES = 1 << 20


def is_damaged(page: PDFPage) -> bool:
    return not all(map(_is_whole, _contents(page)))


def _contents(page: PDFPage) -> list[Any]:
    placed = map(resolve1, dict_value(dict_value(page.resources).get("XObject", {})).values())
    forms = [each for each in placed if isinstance(each, PDFStream) and "Form" in str(each.get("Subtype"))]
    return [*map(resolve1, page.contents), *forms]


def _is_whole(stream: Any) -> bool:
    if not isinstance(stream, PDFStream):
        return False
    filters, packed = stream.get_filters(), stream.get_rawdata()
    if not packed or not filters or filters[0][0] not in LITERALS_FLATE_DECODE:
        return True
    if stream.decipher:
        packed = stream.decipher(stream.objid or 0, stream.genno or 0, packed, stream.attrs)
    inflater = zlib.decompressobj()
    try:
        while inflater.decompress(packed, _CHUNK_BYTES) and not inflater.eof:
            packed = inflater.unconsumed_tail
    except zlib.error:
        return False
    return inflater.eof
