"""The fate of all that a report's reader did not take."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ...notation import fold
from ..grid import Line
from ..headings import Meaning
from ..headings import report_words as words
from ..headings.sections import Topic
from ..ledger import Fate
from .channels import ChannelList
from .level import Level, is_near
from .panels import Panel
from .parts import Part
from .record import Record

_ROW = re.compile(
    r"(?<![\w.])(?:\d{3,4}(?:\.\d+)?(?: ?mhz)?|ch ?\d+|low|middle|high)\s+"
    r"(?:\S+\s+){0,2}-?\d\d?[.,]\d+(?![\d.(]| ?[kmg]hz)"
)
# In watts, those of 47 CFR 15.247(b).
_LIMIT_OF_A_BAND = re.compile(r"\d+ ?[-~] ?[\d.]+\D{1,15}0\.1?25(?!\d)")
_TWO_PLACES = re.compile(r"-?\d\d?[.,]\d{2,3}")
_FEWEST_IN_A_ROW = 4
_MOST_TABLES_NAMED = 8


def account_for_the_rest(
    parts: Sequence[Part], panels: Sequence[Panel], levels: Sequence[Level], channels: ChannelList, record: Record
) -> None:
    """`levels` are all that were weighed, of which the highest were taken."""
    ledger = record.ledger
    ledger.record((spot for level in levels for spot in level.spots), Fate.CHECKED)
    rows = {row.line.number for panel in panels for row in panel.rows}
    read = {row.line.number for panel in record.shown for row in panel.rows}
    has_fields = any(level.meaning is Meaning.FIELD for level in levels)
    for part in parts:
        for line in part.lines:
            # What cannot be read, or lies over a page, is left for the ledger to ask about.
            is_doubtful = any(not cell.picture for cell in line.unreadable.values())
            if is_doubtful and (line.number in read or not part.is_table or part.topic is Topic.POWER):
                ledger.record(line.spots, Fate.HARMLESS)
            else:
                ledger.excuse(line.spots)
            if line.number not in rows and _is_like_a_result(part, line, channels, has_fields=has_fields):
                why = "This looks like a row of results, and it stands in no table that we can read."
                record.ask(line.spots, line.text, why)
    _note_other_bands(levels, channels, record)
    _ask_about_pictures(parts, levels, record)
    passed = [panel.where for panel in panels if panel.part.topic is Topic.POWER and panel not in record.shown]
    if passed:
        named = "; ".join(passed[:_MOST_TABLES_NAMED]) + ("; and others" if passed[_MOST_TABLES_NAMED:] else "")
        record.note(f"These tables stand with the output power, and give something else, such as its limits: {named}.")


def _is_like_a_result(part: Part, line: Line, channels: ChannelList, *, has_fields: bool) -> bool:
    text = _LIMIT_OF_A_BAND.sub("", fold(" ".join(dict.fromkeys(line.filled))))
    if part.topic is Topic.POWER:
        is_a_row = _ROW.search(text) or (part.is_table and any(map(_TWO_PLACES.fullmatch, line.cells)))
        is_labelled = part.is_table and any(cell.endswith((":", "：")) for cell in line.cells)
        return bool(is_a_row) and not is_labelled and not re.search(rf"{words.PLOT}|{words.OF_A_RULE}|=", text)
    if has_fields and part.topic in (Topic.EMISSIONS, Topic.FUNDAMENTAL) and not re.search(words.PLOT, text):
        figures = [Decimal(word) for word in text.split() if re.fullmatch(r"-?\d+\.\d+|\d{3,5}", word)]
        return len(figures) >= _FEWEST_IN_A_ROW and channels.has(figures[0])
    return False


def _note_other_bands(levels: Sequence[Level], channels: ChannelList, record: Record) -> None:
    read_mhz = {level.frequency_mhz for level in levels if level.frequency_mhz}
    if not read_mhz:
        return
    for band in channels.bands:
        is_read = any(is_near(mhz, band.low_mhz) or band.low_mhz < mhz < band.high_mhz for mhz in read_mhz)
        edges_mhz = (band.low_mhz, band.high_mhz)
        if band.low_mhz < band.high_mhz and not is_read and edges_mhz not in record.bands_without_power:
            record.bands_without_power.append(edges_mhz)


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
