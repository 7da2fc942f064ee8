import json
import re
import shlex
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ..._intake import DEFAULT_DISTANCE_MM, appraise, filled_in, with_findings
from ...notation import Style, name_key, quantity, tidy, typed
from ...rules.engine import Assessment, assess
from ...rules.inputs import Device, Group, InputError, Population, Separation, plain
from ...rules.registry import DEFAULT_RULES, RULE_SETS
from ...rules.summary import summarise
from ...tables._places import pages_in
from ...tables.choices import COLUMN_CHOICES, Choices, chosen_heading
from ...tables.grid import MAX_FILE_BYTES, EncodingError, NoCopyingError, TableError
from ...tables.ledger import Question
from ...tables.reader import Reading, lacks_gain, read
from ..text_report import text_report

_UNREADABLE = 2
_PROBLEMS_SHOWN = 20


def _figure(name: str) -> Callable[[str], object]:
    def parse(text: str) -> object:
        try:
            return typed(name, text)
        except InputError as error:
            raise ArgumentTypeError(f"“{text}”: {error}") from None

    return parse


def _answer(text: str) -> tuple[str, str]:
    heading, _, meaning = text.rpartition("=")
    if not heading or not chosen_heading(meaning.strip()):
        raise ArgumentTypeError(f"“{text}”: write HEADING=MEANING. The meanings are: {'; '.join(COLUMN_CHOICES)}.")
    return heading, meaning.strip()


def _pages(text: str) -> tuple[int, ...]:
    try:
        return pages_in(text)
    except TableError as error:
        raise ArgumentTypeError(str(error)) from None


def _quoted(text: str) -> str:
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def _remedy(question: Question) -> str:
    """The options that settle a question."""
    options = []
    for answer in question.answers:
        if answer.choice != "column":
            options.append(f"--{answer.choice.replace('_', '-')} {answer.value}")
        elif question.heading:
            options.append(f"--column {_quoted(f'{question.heading}={answer.value}')}")
    aside = f"--set-aside {_quoted(question.place)} if it has no bearing on exposure."
    return f"Pass {' or '.join(options)}; or {aside}" if options else f"Pass {aside}"


class Command(BaseCommand):
    help = "Evaluate a channel table (CSV, text, xlsx, xls, ods, docx or PDF). Needs no database."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path)
        add("--rules", choices=RULE_SETS, default=DEFAULT_RULES.key)
        add("--distance-mm", type=_figure("distance_mm"), help="for radios with no distance (default 5)")
        add("--gain-dbi", type=_figure("gain_dbi"), help="for radios with no gain")
        add("--population", choices=list(map(str, Population)))
        add("--together", action="append", default=[], metavar="RADIO,RADIO", help="radios that transmit together")
        add("--antennas-apart", action="store_true", help="in every group, the antennas are at least 2 cm apart")
        add("--never-together", action="store_true")
        add("--peak-separation", action="append", default=[], metavar="RADIO,RADIO=MM", help="between two SAR peaks")
        add(
            "--highest-gain", action="store_true", help="evaluate radios with no gain at the highest that they may have"
        )
        options = sorted({key for rules in RULE_SETS.values() for key in rules.options})
        add("--option", action="append", default=[], choices=options, help="an option of the rule set")
        add("--decimal-mark", choices=[".", ","], default="", help="settles a figure such as 2,402")
        add("--encoding", default="", help="settles the encoding of a text file")
        add("--pages", type=_pages, default=(), help="the pages of a PDF to read, such as 2,5-7")
        add("--may-copy", action="store_true", help="you may read this PDF, although it is flagged “no copying”")
        add("--column", action="append", default=[], type=_answer, metavar="HEADING=MEANING", help="what a column is")
        add("--set-aside", action="append", default=[], metavar="PLACE", help="cells or a heading that do not count")
        for name in _IDENTITY:
            add(f"--{name.replace('_', '-')}", type=tidy, default="")
        add("--json", action="store_true")
        add("--pdf", type=Path, metavar="OUT", help="also write the exhibit, as a draft")
        add("--docx", type=Path, metavar="OUT", help="also write that draft as a Word file")

    def handle(self, *args: Any, **options: Any) -> None:
        choices = Choices(
            **{
                name: options[name]
                for name in ("decimal_mark", "distance_mm", "gain_dbi", "encoding", "pages", "may_copy")
            },
            headings=dict(options["column"]),
            set_aside=tuple(options["set_aside"]),
        )
        rules = RULE_SETS[options["rules"]]
        try:
            if unknown := set(options["option"]) - set(rules.options):
                raise InputError(f"{rules.key} has no option {unknown.pop()}.")
            reading = _read(options["file"], choices)
            device = _device(reading, choices, options)
        except (TableError, InputError) as error:
            raise CommandError(f"{options['file']}: {error}", returncode=_UNREADABLE) from None
        exported = (words[1:] for words in reading.whole.markets if words[0] == rules.key)
        assessment = with_findings(
            assess(device, rules, options["option"] or next(exported, [])), appraise(reading, device, rules), _remedy
        )
        if options["pdf"]:
            self._write_pdf(assessment, options["pdf"])
        if options["docx"]:
            self._write_word(assessment, options["docx"])
        summary = summarise(assessment)
        summary["notes"] = _notes(reading, choices)
        self.stdout.write(json.dumps(summary, indent=2) if options["json"] else text_report(summary))

    def _write_word(self, assessment: Assessment, path: Path) -> None:
        from ...exhibit._word import word_of
        from ...exhibit.document import document_of
        from ...exhibit.frame import Frame

        try:
            path.write_bytes(word_of(document_of(assessment), Frame(), assessment.device))
        except OSError as error:
            raise CommandError(f"{path} was not written: {error}") from None

    def _write_pdf(self, assessment: Assessment, path: Path) -> None:
        from ...exhibit.document import document_of
        from ...exhibit.frame import Frame
        from ...exhibit.renderer import RenderError, render

        try:
            rendered = render(document_of(assessment), Frame())
            path.write_bytes(rendered.pdf)
        except (RenderError, OSError) as error:
            raise CommandError(f"{path} was not written: {error}") from None
        if rendered.unprintable:
            self.stderr.write(f"Warning: no installed font has {rendered.unprintable_codes}.")


_IDENTITY = ("fcc_id", "ised_number", "pmn", "hvin", "product", "model", "applicant")


def _read(path: Path, choices: Choices) -> Reading:
    try:
        with path.open("rb") as file:
            reading = read(file.read(MAX_FILE_BYTES + 1), choices)
    except OSError as error:
        raise TableError(f"{error.strerror}.") from None
    except NoCopyingError as error:
        raise TableError(f"{error} To say so, pass --may-copy.") from None
    except EncodingError as error:
        raise TableError(f"{error} Pass the right one, such as --encoding {next(iter(error.samples))}.") from None
    headings = {name_key(column.text) for _, columns in reading.tables for column in columns}
    if unknown := [heading for heading in choices.headings if name_key(heading) not in headings]:
        raise TableError(f"No column is headed “{unknown[0]}”.")
    if reading.problems:
        remedies = {question.message: _remedy(question) for question in reading.questions}
        lines = [f"{problem} {remedies.get(problem, '')}".strip() for problem in reading.problems[:_PROBLEMS_SHOWN]]
        if len(reading.problems) > _PROBLEMS_SHOWN:
            lines.append(f"And {len(reading.problems) - _PROBLEMS_SHOWN} more.")
        raise TableError("\n".join(lines))
    return reading


def _notes(reading: Reading, choices: Choices) -> list[str]:
    notes = list(reading.notes)
    if choices.gain_dbi is None and any(map(lacks_gain, reading.radios)):
        notes += [
            f"The text gives a gain of {plain(each)} dBi. To use it, pass --gain-dbi." for each in reading.gains_dbi
        ]
    if unplaced := [radio.name for radio in reading.radios if not radio.distances_mm]:
        distance_mm = DEFAULT_DISTANCE_MM if choices.distance_mm is None else choices.distance_mm
        notes.append(f"No distance is given for {', '.join(unplaced)}, so {plain(distance_mm)} mm applies.")
        notes += [
            f"The text gives a distance of {plain(each)} mm, which no printed result confirms. "
            "To use it, pass --distance-mm."
            for each in reading.distances_mm
            if each > distance_mm
        ]
    return notes


def _device(reading: Reading, choices: Choices, options: dict[str, Any]) -> Device:
    names = [radio.name for radio in reading.radios]
    identity: dict[str, Any] = {name: options[name] for name in _IDENTITY}
    if not identity["fcc_id"] and len(reading.fcc_ids) == 1:
        identity["fcc_id"] = reading.fcc_ids[0]
        reading.notes.append(f"The FCC ID, {reading.fcc_ids[0]}, was taken from the text.")
    groups = tuple(Group(_radios_named(text, names), options["antennas_apart"]) for text in options["together"])
    declared, is_given = reading.declared, groups or options["never_together"]
    radios = [filled_in(radio, choices) for radio in reading.radios]
    if options["highest_gain"]:
        radios = [
            replace(each, at_highest_gain=True) if all(row.gain_dbi is None for row in each.rows()) else each
            for each in radios
        ]
    identity = reading.whole.texts | {
        name: text for name, text in identity.items() if text or name not in reading.whole.texts
    }
    return Device(
        radios=tuple(radios),
        separations=tuple(_separation(text, names) for text in options["peak_separation"]) or reading.whole.separations,
        population=Population(options["population"] or declared.population),
        groups=groups if is_given else declared.groups,
        never_together=options["never_together"] if is_given else declared.never_together,
        **identity | {name: identity[name].upper() for name in ("fcc_id", "ised_number")},
    )


def _separation(text: str, names: Sequence[str]) -> Separation:
    named, _, distance = text.rpartition("=")
    radios = _radios_named(named, names)
    if len(radios) != 2:
        raise InputError(f"--peak-separation “{text}”: name two radios and the millimetres, as in “WWAN,Wi-Fi=60”.")
    return Separation((radios[0], radios[1]), quantity("peak_separation_mm", distance, Style("mm")))


def _radios_named(text: str, names: Sequence[str]) -> tuple[str, ...]:
    """A radio's name may itself hold a comma, so take the longest run of pieces that is a name."""
    known = {name_key(name): name for name in names}
    pieces, found = text.split(","), []
    while pieces:
        fitting = (end for end in range(len(pieces), 1, -1) if name_key(",".join(pieces[:end])) in known)
        end = next(fitting, 1)
        typed_name = tidy(",".join(pieces[:end]))
        found.append(typed_name if typed_name in names else known.get(name_key(typed_name), typed_name))
        pieces = pieces[end:]
    return tuple(found)
