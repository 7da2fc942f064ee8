"""In every table that the tests read, make one figure worse. Something must come of it."""

import random
import re
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.reader.choices import Choices
from evaluations.reader.grid import TableError
from evaluations.reader.read import with_defaults
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.summary import summarise
from tests.reader.kinds import OUTRIGHT
from tests.reader.outcome import outcome
from tests.reader.saved import as_text, as_xlsx, word_document, written
from tests.reader.test_files import TABLE
from tests.reader.test_shapes import READ

FIXTURES = {
    **{name: table for name, (table, _, _) in (READ | OUTRIGHT).items()},
    "the reference device": " // ".join(map("|".join, TABLE)),
}
NUMBER = r"(?<![\w.,^])-?\d+(?:[.,]\d+)?"
# What a figure is, judged here by its unit or its heading, apart from the reader's own vocabulary.
HEADS_A_LEVEL = r"dbm|dbi|dbd|\(mw\)|gain|tune|range|power|target|tolerance|dbuv"
HEADS_A_DISTANCE = r"distance \((mm|cm)\)"
NO_INPUT = r"limit|density|psd|index|margin|\(mhz\)|kind|lot"
# The rules' own figures, and those of the lab's instruments and of a mains adapter.
NO_DEVICE = r"uncertainty|adapter|±0\.7|\d mm\||mW\|\d+ mW|exempt|limit of|includes a tolerance"


def worse(figure, kind):
    value = Decimal(figure.replace(",", "."))
    if kind == "distance":
        return str(value / 10) if value > 5 else None
    return str(value * 30 if kind == "linear" else value + 25).replace(".", "," if "," in figure else ".")


def kind_of(heading, after):
    unit = re.match(r" ?(dbm|dbi|dbd|mw|cm|mm)\b", after.lower())
    about = unit[1] if unit else heading.lower()
    if not unit and (re.search(NO_INPUT, about) or re.match(r" ?([a-zA-Z%]|\.\d)", after)):
        return None
    if about in ("cm", "mm") or re.search(HEADS_A_DISTANCE, about):
        return "distance"
    if re.search(HEADS_A_LEVEL, about) or about == "mw":
        return "linear" if re.search(r"mw|numeric|linear", about) else "decibels"
    return None


def mutants(table):
    rows = [line.split("|") for line in table.split(" // ")]
    headings = []
    for down, row in enumerate(rows):
        if len(row) > 1 and not any(re.fullmatch(NUMBER, cell) for cell in row) and re.search("[(_]", "".join(row)):
            headings = row
            continue
        for across, cell in enumerate(row) if not re.search(NO_DEVICE, "|".join(row)) else ():
            heading = headings[across] if len(row) == len(headings) else row[0] if across == 1 else ""
            # Of a range or a tolerance, the last figure bounds the power; "+2/-1" has it first.
            found = list(re.finditer(NUMBER, cell))
            for match in found if len(row) == 1 else found[-1:]:
                kind = kind_of(heading, cell[match.end() :])
                if kind and "note" not in cell and (figure := worse(match[0], kind)):
                    changed = [list(each) for each in rows]
                    changed[down][across] = cell[: match.start()] + figure + cell[match.end() :]
                    yield f"row {down + 1}, “{cell}” to “{changed[down][across]}”", changed


def effect(data):
    try:
        found = outcome(data)
    except TableError as error:
        return str(error)
    if not found.assessment:
        return found.said
    # A gain has no part in some routes, so every rule set is asked.
    device = found.assessment.device
    device = replace(
        device, radios=tuple(with_defaults(radio, Choices(gain_dbi=Decimal(0))) for radio in device.radios)
    )
    summaries = [summarise(assess(device, rules)) for rules in RULE_SETS.values()]
    shown = [(each["results"], each["findings"]) for each in summaries]
    # A peak beside an average is printed, and not evaluated. A distance in the text is offered.
    peaks = [row.channel.peak_dbm for row in device.rows() if row.channel.average_dbm is not None]
    return shown, found.said, found.warnings, found.reading.notes, peaks, found.reading.distances_mm


SAVED = {
    "text": lambda rows: as_text(rows, "\t").encode(),
    "xlsx": lambda rows: as_xlsx({"Sheet1": rows}),
    "docx": lambda rows: written(word_document(rows)),
}


def survivors(table, save, most):
    before = effect(save([line.split("|") for line in table.split(" // ")]))
    changes = list(mutants(table))
    chosen = random.Random(table).sample(changes, min(most, len(changes)))
    return [what for what, rows in chosen if effect(save(rows)) == before], len(chosen)


@pytest.mark.parametrize("name", FIXTURES)
def test_a_worse_figure_changes_a_result_or_raises_a_finding(name):
    assert survivors(FIXTURES[name], SAVED["text"], 40)[0] == []


@pytest.mark.parametrize("kind", ["xlsx", "docx"])
def test_so_it_does_in_office_files(kind):
    assert survivors(FIXTURES["the reference device"], SAVED[kind], 8) == ([], 8)


def test_nearly_every_table_has_something_to_make_worse():
    assert sum(any(mutants(table)) for table in FIXTURES.values()) > 0.9 * len(FIXTURES)
