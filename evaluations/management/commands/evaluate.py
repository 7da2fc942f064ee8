import contextlib
import json
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ...exhibit.document_data import Document
from ...intake.options import FILING_OPTIONS
from ...intake.unattended import Evaluated, evaluate_job, evaluate_markets
from ...reader.grid import MAX_FILE_BYTES, TableError
from ...rules.inputs import InputError
from ..text_report import text_report

_UNREADABLE = 2


class Command(BaseCommand):
    help = "Evaluate channel tables (CSV, text, xlsx, xls, ods, docx or PDF). Needs no database."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path, nargs="+", help="the documents of one job, in any order")
        for name, settings in FILING_OPTIONS.items():
            add(f"--{name.replace('_', '-')}", **settings)
        add("--json", action="store_true")
        add("--pdf", type=Path, metavar="OUT", help="also write the exhibit, as a draft")
        add("--docx", type=Path, metavar="OUT", help="also write that draft as a Word file")
        add("--filing", type=Path, metavar="OUT", help="also write a zip of all that is filed, as drafts")

    def handle(self, *args: Any, **options: Any) -> None:
        paths = _listed(options["file"])
        try:
            markets = self._evaluate([(path.name, _content(path)) for path in paths], options)
            if options["filing"]:
                self._write_filing(markets, options)
        except (TableError, InputError) as error:
            message = f"{paths[0]}: {error}" if len(paths) == 1 else str(error)
            raise CommandError(message, returncode=_UNREADABLE) from None
        worst = min(markets, key=lambda market: market.assessment.verdict.rank)
        if options["pdf"]:
            self._write_pdf(_exhibit(worst, options), options["pdf"])
        if options["docx"]:
            self._write_word(_exhibit(worst, options), worst, options["docx"])
        if not options["json"]:
            self.stdout.write("\n\n".join(text_report(market.summary) for market in markets))
            return
        by_market = {"evaluations": {market.setup.market: market.summary for market in markets}}
        self.stdout.write(json.dumps({**worst.summary, **(by_market if options["filing"] else {})}, indent=2))

    def _evaluate(self, files: Sequence[tuple[str, bytes]], options: dict[str, Any]) -> list[Evaluated]:
        keys = _listed(options["rules"] or [])
        if options["filing"]:
            if len(set(keys)) > 1 and (options["pdf"] or options["docx"]):
                raise CommandError("--pdf and --docx are for one market. The zip has each one's exhibit.", returncode=2)
            return evaluate_markets(files, options, keys)
        if options["joint"]:
            raise CommandError("--joint needs --filing.", returncode=_UNREADABLE)
        if len(set(keys)) > 1:
            self.stderr.write(f"Warning: only {keys[-1]} is evaluated. --rules can be repeated only with --filing.")
        return [evaluate_job(files, {**options, "rules": keys[-1] if keys else None})]

    def _write_filing(self, markets: Sequence[Evaluated], options: dict[str, Any]) -> None:
        from ...filing.of_files import filing_of_markets

        with _writing(options["filing"]):
            filing = filing_of_markets(markets, options)
            options["filing"].write_bytes(filing.zip_bytes)
        self._warn_of(filing.unprintable)

    def _write_word(self, exhibit: Document, evaluated: Evaluated, path: Path) -> None:
        from ...exhibit.frame import Frame
        from ...exhibit.word import word_of

        with _writing(path):
            path.write_bytes(word_of(exhibit, Frame(), evaluated.assessment.device))

    def _write_pdf(self, exhibit: Document, path: Path) -> None:
        from ...exhibit.frame import Frame
        from ...exhibit.renderer import render

        with _writing(path):
            rendered = render(exhibit, Frame())
            path.write_bytes(rendered.pdf)
        self._warn_of(rendered.unprintable)

    def _warn_of(self, unprintable: Sequence[str]) -> None:
        from ...exhibit.html import code_of

        if unprintable:
            self.stderr.write(f"Warning: no installed font has {', '.join(map(code_of, unprintable))}.")


def _listed(given: Any) -> list[Any]:
    """A caller of `call_command` may give one value by keyword."""
    return given if isinstance(given, list) else [given]


@contextlib.contextmanager
def _writing(path: Path) -> Iterator[None]:
    from ...exhibit.renderer import RenderError

    try:
        yield
    except (RenderError, OSError) as error:
        raise CommandError(f"{path} was not written: {error}") from None


def _exhibit(evaluated: Evaluated, options: dict[str, Any]) -> Document:
    from ...filing.of_files import exhibit_of

    return exhibit_of(evaluated, short=options["short"])


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.", returncode=_UNREADABLE) from None
