"""Our exhibit's list of its sources. Files and radios are named by people, so its words state no figure."""

import re
from collections.abc import Iterator, Sequence

from ..grid import Line

_HEADERS = (["Document", "Kind", "Pages", "SHA-256", "Figures"], ["Document", "Kind", "SHA-256", "Figures"])
_HASH = re.compile("[0-9a-f]{12}")


def source_list(lines: Sequence[Line]) -> Iterator[Line]:
    width = 0
    for line in lines:
        if line.cells in _HEADERS:
            width = len(line.cells)
        elif not width or len(line.cells) != width or not _HASH.fullmatch(line.cells[-2]):
            width = 0
        if width:
            yield line
