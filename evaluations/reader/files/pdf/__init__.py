"""A PDF to one grid: its tables as rows of cells, and every other line as one cell.

Only this module runs in the server's process. The others run in the child, and `document` is the way into them.
"""

import hashlib
import threading
from collections.abc import Callable
from typing import Any

from ....sandbox.child import Limits
from ...grid import Grid, NoCopyingError, Progress
from ..child_calls import answer_from_child, unpacked
from ..refusals import DAMAGED_PDF, NO_COPYING

_LIMITS = Limits(memory_mb=600, time_s=120, answer_mb=24)
# The import page reads its file again after every answer. These are kept in memory alone.
_MOST_REMEMBERED = 4
_remembered: dict[object, Any] = {}
_lock = threading.Lock()


def grid_of_pdf(
    data: bytes, pages: tuple[int, ...], may_copy: bool, on_progress: Callable[[Progress], None] | None
) -> Grid:
    def report(step: tuple[str, int, int]) -> None:
        if on_progress:
            on_progress(Progress(*step))

    key = (hashlib.sha256(data).digest(), pages, may_copy)
    if (answer := _remembered.get(key)) is None:
        function = f"{__name__}.document:answer"
        answer = answer_from_child(function, (data, pages, may_copy), _LIMITS, DAMAGED_PDF, report)
        with _lock:
            _remembered[key] = answer
            for oldest in list(_remembered)[:-_MOST_REMEMBERED]:
                del _remembered[oldest]
    if answer == NO_COPYING:
        raise NoCopyingError(answer)
    return unpacked(answer)[0]
