"""A file as a mapping needs it: its grids, and for a PDF the words of any page."""

from collections.abc import Callable
from dataclasses import dataclass

from ..files import is_pdf
from ..files.page_pictures import is_picture
from ..files.page_words import PageWords, Pdf
from ..grid import EncodingError, Grid, NoCopyingError, Pages, TableError
from ..mapping_data import Mapping


@dataclass(frozen=True)
class File:
    open_grids: Callable[[], list[Grid]]
    pdf: Pdf | None = None
    is_picture: Callable[[], bool] = bool

    @classmethod
    def of(cls, data: bytes, open_grids: Callable[[], list[Grid]], *, may_copy: bool) -> "File":
        return cls(open_grids, Pdf.of(data, may_copy=may_copy) if is_pdf(data) else None, lambda: is_picture(data))

    def grids_or_pages(self) -> list[Grid]:
        """Pages that give no grid, as a scan's do, can still be mapped. Raises `TableError`."""
        try:
            return self.open_grids()
        except (EncodingError, NoCopyingError):
            raise
        except TableError:
            if not self.pdf and not self.is_picture():
                raise
        return [Grid([], pages=Pages(self.pdf.page_count() if self.pdf else 1, (), {}))]

    def words_for(self, mapping: Mapping) -> dict[int, PageWords]:
        pages = [region.site.page for region in mapping.regions if region.site.box]
        return self.pdf.words_on(pages) if self.pdf else {}

    def opened_for(self, mapping: Mapping) -> tuple[list[Grid], dict[int, PageWords]]:
        grids = self.grids_or_pages() if mapping.regions or mapping.figures else self.open_grids()
        return grids, self.words_for(mapping)
