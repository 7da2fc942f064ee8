"""The fate of all that a report's reader did not take."""

import re
from collections.abc import Sequence

from ...notation import fold
from ..headings import report_words as words
from ..headings.sections import Topic
from ..ledger import Fate
from .level import Level
from .panels import Panel
from .parts import Part
from .record import Record

_ROW = re.compile(
    r"(?<![\w.])(?:\d{3,4}(?:\.\d+)?(?: ?mhz)?|ch ?\d+|low|middle|high)\s+"
    r"(?:\S+\s+){0,2}-?\d\d?[.,]\d+(?![\d.(]| ?[kmg]hz)"
)
_MOST_TABLES_NAMED = 8


def account_for_the_rest(
    parts: Sequence[Part], panels: Sequence[Panel], levels: Sequence[Level], record: Record
) -> None:
    """`levels` are all that were weighed, of which the highest were taken."""
    ledger = record.ledger
    ledger.record((spot for level in levels for spot in level.spots), Fate.CHECKED)
    rows = {row.line.number for panel in panels for row in panel.rows}
    read = {row.line.number for panel in record.shown for row in panel.rows}
    for part in parts:
        for line in part.lines:
            # What cannot be read, or lies over a page, is left for the ledger to ask about.
            is_doubtful = any(not cell.picture for cell in line.unreadable.values())
            if is_doubtful and (line.number in read or not part.is_table or part.topic is Topic.POWER):
                ledger.record(line.spots, Fate.HARMLESS)
            else:
                ledger.excuse(line.spots)
            text = fold(line.text)
            is_loose = part.topic is Topic.POWER and line.number not in rows and not part.is_table
            if is_loose and _ROW.search(text) and not re.search(rf"{words.PLOT}|{words.OF_A_RULE}|=", text):
                why = "This looks like a row of results, and it stands in no table that we can read."
                record.ask(line.spots, line.text, why)
    _ask_about_pictures(parts, levels, record)
    passed = [panel.where for panel in panels if panel.part.topic is Topic.POWER and panel not in record.shown]
    if passed:
        named = "; ".join(passed[:_MOST_TABLES_NAMED]) + ("; and others" if passed[_MOST_TABLES_NAMED:] else "")
        record.note(f"These tables stand with the output power, and give something else, such as its limits: {named}.")


def _ask_about_pictures(parts: Sequence[Part], levels: Sequence[Level], record: Record) -> None:
    """A section on the power that has a picture and no result may have its table in that picture."""
    giving = {title for level in levels for title in level.panel.part.section.titles}
    for part in parts:
        title = part.section.deciding
        line = part.lines[0]
        if not title or title.topic is not Topic.POWER or title in giving or not line.unreadable:
            continue
        if re.search("result|data", fold(part.section.titles[-1].text)):
            why = f"No result was read under “{title.text}”, and a picture's figures cannot be read."
            record.ask(line.spots, line.text, why)
            giving.add(title)
