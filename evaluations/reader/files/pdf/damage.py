"""Pages whose content is damaged. PDF libraries read what they can of such a page, and say nothing of the rest."""

import zlib
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import LITERALS_FLATE_DECODE, PDFStream, dict_value, resolve1

from ...grid import Unreadable

DAMAGED_PAGE = Unreadable("[damaged page]", "This page is damaged, and some of it is lost. Get the file again.")
_CHUNK_BYTES = 1 << 20
_HEADER_BYTES = 2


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
    return not packed.strip() or _inflates(packed)


def _inflates(packed: bytes) -> bool:
    """To its end. Some programs leave off the checksum that follows it, and nothing is lost by that."""
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    checksum = zlib.adler32(b"")
    header = packed[:_HEADER_BYTES]
    packed = packed[_HEADER_BYTES:]
    if int.from_bytes(header) % 31 or header[0] % 16 != zlib.DEFLATED:
        return False
    try:
        while not inflater.eof and (chunk := inflater.decompress(packed, _CHUNK_BYTES)):
            checksum = zlib.adler32(chunk, checksum)
            packed = inflater.unconsumed_tail
    except zlib.error:
        return False
    stated = inflater.unused_data[:4]
    return inflater.eof and (len(stated) < 4 or stated == checksum.to_bytes(4))
