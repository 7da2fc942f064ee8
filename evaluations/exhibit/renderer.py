"""Render a document in a process apart, so that pages stay quick and a large render's memory is given back."""

import atexit
import contextlib
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .._system_libraries import advice, environment
from ._data import Document
from .frame import Frame
from .html import code_of, html_of

OnPage = Callable[[int], None]
# Up to about 300 channels, a render is short and leaves the warm process small.
_MOST_WARM_CELLS = 1000
_RENDERS_BEFORE_RESTART = 200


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


class _Process:
    def __init__(self, niceness: int, renders: int) -> None:
        self.niceness, self.renders = niceness, renders
        self.lock = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None
        self.renders_left = 0

    def lay_out(self, html: str, on_page: OnPage) -> tuple[bytes, list[str]]:
        with self.lock:
            try:
                return self._ask(html, on_page)
            except BaseException as error:
                # It may be midway through an answer, which the next caller must not get.
                self.renders_left = 0
                if isinstance(error, EOFError | BrokenPipeError | pickle.UnpicklingError):
                    raise RenderError("The PDF renderer stopped. Try again; the server's log has the cause.") from error
                raise
            finally:
                self.renders_left -= 1
                if self.renders_left <= 0:
                    self.stop()

    def _ask(self, html: str, on_page: OnPage) -> tuple[bytes, list[str]]:
        if self.process is None or self.process.poll() is not None:
            self.stop()
            command = [sys.executable, "-P", str(Path(__file__).with_name("layout.py")), str(self.niceness)]
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment())
            self.renders_left = self.renders
        assert self.process.stdin and self.process.stdout
        pickle.dump(html, self.process.stdin)
        self.process.stdin.flush()
        while True:
            kind, value = pickle.load(self.process.stdout)
            if kind == "libraries":
                raise RenderError(f"PDFs need system libraries that are missing. {advice()}")
            if kind == "done":
                return value
            on_page(value)

    def stop(self) -> None:
        if self.process:
            with contextlib.suppress(BrokenPipeError), self.process as process:
                process.kill()
            self.process = None


_WARM = _Process(niceness=0, renders=_RENDERS_BEFORE_RESTART)
_LARGE = _Process(niceness=10, renders=1)
atexit.register(_WARM.stop)


def render(document: Document, frame: Frame, on_page: OnPage = lambda page: None) -> Rendered:
    html = html_of(document, frame)
    process = _WARM if html.count("<td") <= _MOST_WARM_CELLS else _LARGE
    pdf, unprintable = process.lay_out(html, on_page)
    if unprintable:
        pdf, _ = process.lay_out(html_of(document, frame, unprintable), on_page)
    return Rendered(pdf, unprintable)


def warm_up() -> None:
    """Load WeasyPrint and the fonts before the first user waits for them."""
    with contextlib.suppress(RenderError):
        _WARM.lay_out("<p>√ <b>π</b> <i>≤</i> ►", lambda page: None)
