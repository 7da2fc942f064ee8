import hashlib
import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ...exhibit.document_data import Document
from ...intake.options import OPTIONS
from ...intake.unattended import Evaluated, evaluate_job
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
        for name, settings in OPTIONS.items():
            add(f"--{name.replace('_', '-')}", **settings)
        add("--json", action="store_true")
        add("--pdf", type=Path, metavar="OUT", help="also write the exhibit, as a draft")
        add("--docx", type=Path, metavar="OUT", help="also write that draft as a Word file")

    def handle(self, *args: Any, **options: Any) -> None:
        # A caller of `call_command` may give one path by keyword.
        paths = options["file"] if isinstance(options["file"], list) else [options["file"]]
        try:
            evaluated = evaluate_job([(path.name, _content(path)) for path in paths], options)
        except (TableError, InputError) as error:
            message = f"{paths[0]}: {error}" if len(paths) == 1 else str(error)
            raise CommandError(message, returncode=_UNREADABLE) from None
        if options["pdf"]:
            self._write_pdf(evaluated, options["pdf"])
        if options["docx"]:
            self._write_word(evaluated, options["docx"])
        summary = evaluated.summary
        self.stdout.write(json.dumps(summary, indent=2) if options["json"] else text_report(summary))

    def _write_word(self, evaluated: Evaluated, path: Path) -> None:
        from ...exhibit.frame import Frame
        from ...exhibit.word import word_of

        try:
            path.write_bytes(word_of(_exhibit(evaluated), Frame(), evaluated.assessment.device))
        except OSError as error:
            raise CommandError(f"{path} was not written: {error}") from None

    def _write_pdf(self, evaluated: Evaluated, path: Path) -> None:
        from ...exhibit.frame import Frame
        from ...exhibit.renderer import RenderError, render

        try:
            rendered = render(_exhibit(evaluated), Frame())
            path.write_bytes(rendered.pdf)
        except (RenderError, OSError) as error:
            raise CommandError(f"{path} was not written: {error}") from None
        if rendered.unprintable:
            self.stderr.write(f"Warning: no installed font has {rendered.unprintable_codes}.")


def _exhibit(evaluated: Evaluated) -> Document:
    from ...exhibit.document import document_of
    from ...exhibit.sources import Origin, Source

    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in evaluated.files.items()}
    origins = {
        path: Origin(Source(document.name, document.kind, hashes[document.name]), locus.page)
        for path, (document, locus) in evaluated.sources.items()
    }
    return document_of(evaluated.assessment, origins=origins)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.", returncode=_UNREADABLE) from None
