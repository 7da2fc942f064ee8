"""The pictures of a document's pages, each drawn once."""

from ...models import Document, PagePicture
from ...reader.files.page_pictures import is_picture, pictures_of
from ...sandbox.waiting import waiting
from ..locks import exclusive_if_possible
from ..outages import optional_write
from .store import bytes_of, pieces_of

# More than any document has, and within the column's range.
_LAST_PAGE = 100_000


def has_pictures(document: Document) -> bool:
    return document.is_pdf or is_picture(next(pieces_of(document), b""))


def picture_of(document: Document, page: int) -> bytes | None:
    """A JPEG. None if there is no such page, or it cannot be drawn."""
    if not 0 < page <= _LAST_PAGE:
        return None
    kept = document.pictures.filter(page=page).values_list("jpeg", flat=True)
    if jpeg := kept.first():
        return bytes(jpeg)
    if not has_pictures(document):
        return None
    # A browser asks for several pages at once, and each drawing holds the whole document.
    with waiting(), exclusive_if_possible(f"pictures-{document.pk}"):
        if jpeg := kept.first():
            return bytes(jpeg)
        drawn = pictures_of(bytes_of(document), [page]).get(page)
        if drawn is None:
            return None
        with optional_write():
            PagePicture.objects.create(document=document, page=page, jpeg=drawn[0])
    return drawn[0]
