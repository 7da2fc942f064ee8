"""Why a file is refused whole, and the limits on what an office file may unfold to."""

from ..grid import MAX_CELLS, MAX_LINES, too_large

PASSWORD = "The file is protected by a password. Save a copy without one."
DAMAGED = "The file is damaged, or is not a table that we can read. Save it again as CSV, xlsx, ods or docx."
DAMAGED_PDF = "The PDF is damaged, and cannot be read. Download it again, or use the file that it was made from."
NO_COPYING = "The PDF's author flagged it “no copying”. It is read only if you say that you may read it."
# Of such a file there is nothing to show.
UNOPENED = (PASSWORD, DAMAGED, DAMAGED_PDF)
MAX_CHARACTERS = 8_000_000
_MAX_UNPACKED_BYTES = 40 * 1024 * 1024


class Allowance:
    """What is left for one file and all that is embedded in it. A merged cell counts wherever it is repeated."""

    def __init__(self) -> None:
        self.unpacked_bytes = _MAX_UNPACKED_BYTES
        self.lines = MAX_LINES
        self.cells = MAX_CELLS
        self.characters = MAX_CHARACTERS

    def unpack(self, size_bytes: int) -> None:
        self.unpacked_bytes -= size_bytes
        if self.unpacked_bytes < 0:
            raise too_large()

    def spend(self, cells: list[str]) -> None:
        """For one line."""
        self.lines -= 1
        self.cells -= len(cells)
        self.characters -= sum(map(len, cells))
        if min(self.lines, self.cells, self.characters) < 0:
            raise too_large()
