"""A host's document that leaves the power of its radio to a module's. It is told so, and not that it lacks a header."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from types import MappingProxyType

from ..notation import fold
from ..rules.inputs import technologies_in
from . import accounting
from .choices import Choices
from .document_kinds import DocumentKind
from .grid import Grid
from .headings import words
from .headings.referring import REFERS_TO_A_MODULE
from .layout import Kind, module_ids_in
from .ledger import Ledger, Question
from .loci import Loci
from .places import place_of_rows
from .problems import Code, Problem
from .reading import Module, NoTableError, Reading

_NAME = r"(?=[\w.+/-]*\d)[A-Z][\w.+/-]{2,30}(?<![./-])"
_NAMED = re.compile(
    rf"(?i:module)(?:['’]s)?\W{{1,3}}(?:(?i:model|name|type|number|no)\W{{1,3}}){{0,2}}({_NAME})"
    rf"|(?<![\w.+/-])({_NAME})(?: \S+)? (?i:module)"
)
_REPORT = re.compile(
    r"(?i:report)s?\W{0,3}(?:(?i:number|no|is)\W{1,3}){0,2}((?=[\w./-]*\d{3})[A-Z\d][\w./-]{4,40}(?<![./-]))"
)
_MAY_REFER = re.compile("modul|contain|模", re.I)
_MOST_REFERRALS = 20
_LINES_OF_A_SENTENCE = 3
_LONGEST_LINE = 1000
_MOST_MODULES = 5
_NO_POWER = "No output power was found in this document."
# The others name a cause of their own, such as a scanned page.
_FOR_LACK_OF_A_TABLE = (Code.UNKNOWN_HEADER, Code.ONLY_SENTENCES, Code.MISSING_COLUMN)


def with_referrals(grids: Sequence[Grid], choices: Choices, read: Callable[[], Reading]) -> Reading:
    try:
        reading = _with_modules(read(), grids)
    except NoTableError as error:
        reading = _with_modules(error.reading, grids)
        if not reading.modules or reading.kind is DocumentKind.DATA_SHEET:
            raise
        states_power = any(statement.kind is Kind.POWER for statement in reading.statements)
        if states_power or error.problem.code not in _FOR_LACK_OF_A_TABLE:
            message = f"{error.problem.message} The document refers to {_named(reading.modules)}."
            raise NoTableError(replace(error.problem, message=message), reading) from None
        if not choices.is_part_of_job:
            raise NoTableError(_referral(reading.modules), reading) from None
        return _beside_its_modules(replace(reading, grids=tuple(grids)), choices)
    has_power = reading.radios or any(columns.inputs(*words.POWERS) for _, columns in reading.tables)
    if has_power or not (reading.modules and reading.problems and reading.tables):
        return reading
    others = [problem for problem in reading.problems if problem.code is not Code.MISSING_COLUMN]
    if choices.is_part_of_job and not others:
        return _beside_its_modules(replace(reading, grids=tuple(grids)), choices)
    return replace(reading, problems=(_referral(reading.modules), *others))


def _with_modules(reading: Reading, grids: Sequence[Grid]) -> Reading:
    # Our own exhibit names a module only in the name of a file that it cites.
    if reading.grants or reading.is_own_exhibit:
        return reading
    modules = tuple(_modules_in(grids))
    contained = {module.fcc_id for module in modules} - {reading.whole.texts.get("fcc_id")}
    own = tuple(fcc_id for fcc_id in reading.fcc_ids if fcc_id not in contained)
    other_role = reading.as_supplements and replace(reading.as_supplements, modules=modules)
    return replace(reading, modules=modules, fcc_ids=own, as_supplements=other_role)


def _named(modules: Sequence[Module]) -> str:
    return " and to ".join(f"{module} ({module.where[0].lower()}{module.where[1:]})" for module in modules)


def _referral(modules: Sequence[Module]) -> Problem:
    theirs = "that module's test report or grant" if len(modules) == 1 else "those modules' test reports or grants"
    return Problem(Code.NO_POWER, f"{_NO_POWER} It refers to {_named(modules)}. Add {theirs}.")


def _beside_its_modules(reading: Reading, choices: Choices) -> Reading:
    """In a job it still says whose the device is. Only a person can tell that the host has no radio of its own."""
    ledger = Ledger()
    set_aside = accounting.set_aside(choices.set_aside, reading.grids, [], ledger)
    first = reading.modules[0]
    why = f"{_NO_POWER} It refers to {_named(reading.modules)}. Set this aside if the other documents give every radio."
    place = place_of_rows(reading.grids[first.spots[0].grid], first.spots)
    ledger.ask(Question(first.where, Loci(reading.grids).of(first.spots).text, why, place, first.spots, in_text=True))
    return Reading(
        grids=reading.grids,
        kind=reading.kind,
        fcc_ids=reading.fcc_ids,
        modules=reading.modules,
        given=tuple(given for given in reading.given if given.name == "fcc_id"),
        set_aside=MappingProxyType(set_aside),
        questions=tuple(ledger.asked),
        ledger=ledger.closed(),
    )


def _modules_in(grids: Sequence[Grid]) -> Iterator[Module]:
    lines = [line for grid in grids if not grid.hidden for line in grid.lines if line.filled and not line.hidden]
    if not any(_MAY_REFER.search(cell) for line in lines for cell in line.cells):
        return
    texts = [line.text[:_LONGEST_LINE] for line in lines]

    def module_at(at: int, name: str, fcc_id: str = "", report: str = "") -> Module:
        return Module(name, fcc_id, report, grids[lines[at].grid].where(lines[at]), tuple(lines[at].spots))

    identified = [module_at(found.at, _name_in(found.lead), found.fcc_id) for found in module_ids_in(texts)]
    referrals = islice(_referrals(texts), _MOST_REFERRALS)
    referred = [module_at(at, _name_in(text), report=_report_in(text)) for at, text in referrals]
    if len(identified) > 1:
        yield from identified[:_MOST_MODULES]
    elif identified or referred:
        names = (module.name for module in (*identified, *referred) if module.name)
        reports = list(dict.fromkeys(module.report for module in referred if module.report))
        yield (identified or referred)[0]._replace(name=next(names, ""), report=" and ".join(reports[:_MOST_MODULES]))


def _referrals(texts: list[str]) -> Iterator[tuple[int, str]]:
    """Each with the index of its first line, and with the lines after it, on which its sentence may go on."""
    for at, text in enumerate(texts):
        run = " ".join(texts[at : at + _LINES_OF_A_SENTENCE])
        found = _MAY_REFER.search(run) and REFERS_TO_A_MODULE.search(fold(run))
        # A module's own manual calls it certified, and tells its hosts what to print.
        if found and found.start() < len(text) and not re.search(r"\blabel|\bthis (?:\S+ ){0,2}module", fold(run)):
            yield at, run


def _name_in(text: str) -> str:
    names = (before or after for after, before in _NAMED.findall(text))
    return next((name for name in names if not technologies_in(name) and not re.match(r"FCC|KDB", name)), "")


def _report_in(text: str) -> str:
    found = _REPORT.search(text)
    return found[1] if found else ""
