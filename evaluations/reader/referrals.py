"""A host's document that leaves the power of its radio to a module's. It is told so, and not that it lacks a header."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from ..notation import fold
from ..rules.inputs import technologies_in
from .grid import Grid, Line
from .headings import words
from .headings.referring import REFERS_TO_A_MODULE
from .layout import module_ids_in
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
# The others name a cause of their own, such as a scanned page.
_FOR_LACK_OF_A_TABLE = (Code.UNKNOWN_HEADER, Code.MISSING_COLUMN)


def with_modules(reading: Reading, grids: Sequence[Grid]) -> Reading:
    """Where no column holds a power, the referral is the first of its problems."""
    if reading.grants:
        return reading
    modules = tuple(_modules_in(grids))
    contained = {module.fcc_id for module in modules} - {reading.whole.texts.get("fcc_id")}
    own = tuple(fcc_id for fcc_id in reading.fcc_ids if fcc_id not in contained)
    reading = replace(reading, modules=modules, fcc_ids=own)
    lacks_power = not any(columns.inputs(*words.POWERS) for _, columns in reading.tables)
    if modules and reading.problems and reading.tables and lacks_power and not reading.radios:
        others = (problem for problem in reading.problems if problem.code is not Code.MISSING_COLUMN)
        return replace(reading, problems=(_referral(modules), *others))
    return reading


def referring(error: NoTableError, grids: Sequence[Grid]) -> NoTableError:
    reading = with_modules(error.reading, grids)
    if not reading.modules:
        return error
    problem = _referral(reading.modules)
    if error.problem.code not in _FOR_LACK_OF_A_TABLE:
        problem = replace(error.problem, message=f"{problem.message} {error.problem.message}")
    return NoTableError(problem, reading)


def _referral(modules: Sequence[Module]) -> Problem:
    named = " and to ".join(f"{module} ({module.where[0].lower()}{module.where[1:]})" for module in modules)
    theirs = "that module's test report or grant" if len(modules) == 1 else "those modules' test reports or grants"
    return Problem(Code.NO_POWER, f"No output power was found in this document. It refers to {named}. Add {theirs}.")


def _modules_in(grids: Sequence[Grid]) -> Iterator[Module]:
    lines = [line for grid in grids if not grid.hidden for line in grid.lines if line.filled and not line.hidden]
    if not any(_MAY_REFER.search(cell) for line in lines for cell in line.cells):
        return
    texts = [line.text[:_LONGEST_LINE] for line in lines]
    modules = []
    for mention in module_ids_in(texts)[:_MOST_MODULES]:
        where = _where(grids, lines[mention.at])
        modules.append(Module(_name_in(mention.lead), mention.fcc_id, "", where))
    referred = [
        Module(_name_in(text), "", _report_in(text), _where(grids, lines[at]))
        for at, text in islice(_referrals(texts), _MOST_REFERRALS)
    ]
    names = [module.name for module in referred if module.name]
    reports = [module.report for module in referred if module.report]
    if len(modules) > 1:
        yield from modules
    elif modules or referred:
        first = (modules or referred)[0]
        yield first._replace(
            name=first.name or next(iter(names), ""), report=" and ".join(list(dict.fromkeys(reports))[:3])
        )


def _referrals(texts: list[str]) -> Iterator[tuple[int, str]]:
    """Each with the index of its first line, and with the lines after it, on which its sentence may go on."""
    for at, text in enumerate(texts):
        run = " ".join(texts[at : at + _LINES_OF_A_SENTENCE])
        found = _MAY_REFER.search(run) and REFERS_TO_A_MODULE.search(fold(run))
        # A module's own manual calls it certified, and tells its hosts what to print.
        if found and found.start() < len(text) and not re.search(r"\blabel|\bthis (?:\S+ ){0,2}module", fold(run)):
            yield at, run


def _where(grids: Sequence[Grid], line: Line) -> str:
    return grids[line.grid].where(line)


def _name_in(text: str) -> str:
    names = (before or after for after, before in _NAMED.findall(text))
    return next((name for name in names if not technologies_in(name) and not re.match(r"FCC|KDB", name)), "")


def _report_in(text: str) -> str:
    found = _REPORT.search(text)
    return found[1] if found else ""
