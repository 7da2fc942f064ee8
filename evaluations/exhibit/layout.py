"""HTML to PDF with WeasyPrint. It runs in the renderer's child process, so it imports nothing else of ours."""

import contextlib
import gc
import logging
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any


class _Listener(logging.Handler):
    def __init__(self, on_page: Callable[[int], None]) -> None:
        super().__init__()
        self.on_page = on_page
        self.unprintable: dict[str, None] = {}

    def emit(self, record: logging.LogRecord) -> None:
        # WeasyPrint tells these only in its log. Tests hold the wording, and pyproject.toml bounds its version.
        arguments: Any = record.args
        if ".notdef glyph" in record.msg:
            self.unprintable[chr(arguments[-1])] = None
        elif record.msg.endswith("Page %d"):
            self.on_page(arguments[0])


@contextlib.contextmanager
def _listening(on_page: Callable[[int], None]) -> Iterator[_Listener]:
    listener = _Listener(on_page)
    logging.getLogger("weasyprint.progress").setLevel(logging.INFO)
    logging.getLogger("weasyprint").addHandler(listener)
    logging.getLogger("weasyprint").propagate = False
    try:
        yield listener
    finally:
        logging.getLogger("weasyprint").removeHandler(listener)


@cache
def _assets() -> tuple[Any, Any]:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    return CSS(string=Path(__file__).with_name("exhibit.css").read_text("utf-8"), font_config=fonts), fonts


def _tag_languages(document: Any, pdf: Any) -> None:
    """WeasyPrint tags only the whole document's language, so a screen reader would read French as English."""
    from pydyf import String

    boxes = (box for page in document.pages for box in page._page_box.descendants() if box.element_tag == "section")
    tags = (each for each in pdf.objects if isinstance(each, dict) and each.get("S") == "/Sect")
    for box, tag in zip(boxes, tags, strict=True):
        tag["Lang"] = String(box.style["lang"])


def lay_out(html: str, on_page: Callable[[int], None]) -> tuple[bytes, list[str]]:
    """The PDF, and the characters that no installed font has."""
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    stylesheet, fonts = _assets()
    with _listening(on_page) as listener:
        # Only the logo is fetched, and it is inline: nothing reaches a file or the network.
        document = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols=["data"]))
        pdf: bytes = document.write_pdf(
            stylesheets=[stylesheet],
            font_config=fonts,
            pdf_variant="pdf/a-2a",
            finisher=_tag_languages if "<section" in html else None,
        )
    return pdf, list(listener.unprintable)


def _answer(html: str, progress: Callable[[int], None]) -> tuple[bytes, list[str]] | None:
    """None if WeasyPrint's system libraries are missing."""
    try:
        import weasyprint  # noqa: F401
    except OSError:
        return None
    # Layout makes millions of objects and frees few. The child collects them once it has answered.
    gc.disable()
    return lay_out(html, progress)
