"""Render a document in a process apart, so that pages stay quick and a large render's memory is given back."""

import atexit
import contextlib
import logging
from collections.abc import Callable
from dataclasses import dataclass

from ..sandbox.child import Child, ChildError, LimitError, Limits
from ..sandbox.system_libraries import advice, environment
from .document_data import Document
from .frame import Frame
from .html import code_of, html_of, with_names_masked

logger = logging.getLogger(__name__)
OnPage = Callable[[int], None]
# Up to about 300 channels, a render is short and leaves the warm process small.
_MOST_WARM_CELLS = 4000
# Where nobody waits, a new process costs less than the memory that a long render leaves behind.
_MOST_IDLE_CELLS = 1000
_RENDERS_BEFORE_RESTART = 200
# The time is the CPU's, and many times what a render takes.
_LIMITS = Limits(memory_mb=2000, time_s=20, answer_mb=100)
_TIME_PER_CELL_S = 0.05
_OVER_LIMIT = {
    "time": "The PDF renderer did not answer in time",
    "memory": "The PDF renderer ran out of memory",
    "answer": "The PDF renderer made a file of more than 100 MB",
}


class RenderError(Exception):
    pass


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    # Characters that no installed font has. The PDF names them in a warning.
    unprintable: list[str]

    @property
    def unprintable_codes(self) -> str:
        return ", ".join(map(code_of, self.unprintable))


_WARM = Child(_LIMITS, _RENDERS_BEFORE_RESTART, environment())
_LARGE = Child(_LIMITS, 1, environment())
# A process cannot raise its priority again, so work that nobody waits for has its own.
_IDLE = Child(_LIMITS._replace(niceness=10), _RENDERS_BEFORE_RESTART, environment())
_IDLE_LARGE = Child(_LIMITS._replace(niceness=10), 1, environment())
atexit.register(_WARM.stop)
atexit.register(_IDLE.stop)


def _lay_out(html: str, on_page: OnPage, warm: Child = _WARM) -> tuple[bytes, list[str]]:
    cells = html.count("<td")
    if warm is _WARM:
        child = _WARM if cells <= _MOST_WARM_CELLS else _LARGE
    else:
        child = _IDLE if cells <= _MOST_IDLE_CELLS else _IDLE_LARGE
    try:
        answer: tuple[bytes, list[str]] | None = child.call(
            f"{__package__}.layout:_answer", html, on_progress=on_page, more_time_s=cells * _TIME_PER_CELL_S
        )
    except ChildError as error:
        logger.error("The PDF renderer failed. %s", error)
        if isinstance(error, LimitError):
            raise RenderError(f"{_OVER_LIMIT[error.limit]}, and was stopped. Try again.") from error
        raise RenderError("The PDF renderer stopped. Try again; the server's log has the cause.") from error
    if answer is None:
        raise RenderError(f"PDFs need system libraries that are missing. {advice()}")
    return answer


def render(document: Document, frame: Frame, on_page: OnPage = lambda page: None, ahead: bool = False) -> Rendered:
    """`ahead` is for a PDF that nobody has asked for yet."""
    warm = _IDLE if ahead else _WARM
    pdf, unprintable = _lay_out(html_of(document, frame), on_page, warm)
    if unprintable and (masked := with_names_masked(document, unprintable)) != document:
        document = masked
        pdf, unprintable = _lay_out(html_of(document, frame), on_page, warm)
    if unprintable:
        pdf, _ = _lay_out(html_of(document, frame, unprintable), on_page, warm)
    return Rendered(pdf, unprintable)


def render_html(html_with: Callable[[list[str]], str]) -> Rendered:
    """For what is not an exhibit. `html_with` is given the characters that no installed font has."""
    pdf, unprintable = _lay_out(html_with([]), lambda page: None)
    if unprintable:
        pdf, _ = _lay_out(html_with(unprintable), lambda page: None)
    return Rendered(pdf, unprintable)


def rest() -> None:
    """Give back the memory of the renderer that works ahead. Only its own thread may call this."""
    _IDLE.stop()


def warm_up() -> None:
    """Load WeasyPrint and the fonts before the first user waits for them."""
    with contextlib.suppress(RenderError):
        _lay_out("<p>√ <b>π</b> <i>≤</i> ►", lambda page: None)
