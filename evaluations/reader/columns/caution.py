"""A reading that lowers exposure needs evidence: a heading that is known exactly, or the user's word."""

import re
from dataclasses import replace
from decimal import Decimal

from ...notation import fold
from ...rules.inputs import FLOOR_MM, MOBILE_FROM_MM, Basis, plain
from ..headings import Heading, words
from ..headings import Meaning as M
from ..headings.market_words import MARKETS
from .column import Column, Columns

_MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000}
_MEGAHERTZ = {"khz": Decimal("0.001"), "mhz": Decimal(1)}
# Chargers and tags, the ISM bands, toys and hearing aids, FM.
_LOW_BANDS_MHZ = (
    (0, 0.37),
    (6.765, 6.795),
    (13.1, 14.1),
    (26.9, 27.5),
    (40.6, 40.7),
    (49.8, 49.9),
    (72, 76),
    (87, 100),
)
# No field is measured closer than this, and few people are kept further away.
_TEST_RANGE_MM = 1000


def hold_back_hidden(columns: Columns, hidden: set[int]) -> None:
    for column in columns:
        if column.index not in hidden or not column.cells or column.chosen:
            continue
        if column.meaning in (M.DUTY, *words.DISTANCES, M.SAR_1G, M.SAR_10G) or column.heading.own == MARKETS:
            why = "The column is hidden and would lower the exposure, so it was not read."
            column.hold_back(why, column.heading)
        elif column.meaning is not M.IGNORED:
            column.note = "hidden in the sheet, and read all the same."


def hold_back_guesses(columns: Columns, mark: str, said_radiated: bool) -> None:
    """`said_radiated` is whether the text around the table calls its powers EIRP or ERP."""
    powers = [each for each in columns.inputs(*words.POWERS) if each.meaning not in (M.TOLERANCE, M.FIELD)]
    has_basis = columns.inputs(M.BASIS, M.FIELD) or any(each.heading.basis or each.chosen for each in powers)
    for column in (each for each in powers if not each.chosen and not each.question):
        has_all = any(each.ports or each.heading.says(words.SAYS_TOTAL) for each in powers)
        part = "antenna" if column.heading.says(words.SAYS_EACH_ANTENNA) else column.heading.per_part
        if column.heading.says(words.SAYS_RECEIVED) and not column.heading.says(words.SAYS_SENT):
            column.suspect = "It may be a level that the radio receives, and not the power that it sends."
            column.candidates = [column.heading]
        elif part and not has_all:
            column.suspect = f"It is the power of one {part}. Where several transmit at once, give their total."
            column.candidates = [column.heading]
        elif not has_basis and (column.heading.says(words.SAYS_RADIATED) or (said_radiated and column is powers[-1])):
            column.suspect = "It may be a radiated power, and its heading does not say which. Is it EIRP or ERP?"
            column.candidates = [replace(column.heading, basis=each) for each in (Basis.EIRP, Basis.ERP, None)]
    for column in columns.inputs(M.DUTY):
        _duty(column, columns, mark)
    for column in columns.inputs(M.DISTANCE, M.EXTREMITY_DISTANCE):
        _distance(column, columns, mark)
    for column in columns.inputs(M.FREQUENCY):
        _frequency(column, mark)
    for column in columns.inputs(M.GAIN):
        single = not any(re.search(r"[/(]|db", fold(cell)) for cell in column.cells)
        if "|" in column.heading.unit and single and not column.chosen:
            units = column.heading.unit.split("|")
            column.question = "Its heading names two units, and its cells have one figure. Which is it?"
            column.candidates = [replace(column.heading, unit=unit) for unit in units]


def _frequency(column: Column, mark: str) -> None:
    """Under 100 MHz far more power is allowed, so a slip of the unit would turn a fail into a pass."""
    unit = column.heading.unit
    if column.chosen or unit not in _MEGAHERTZ:
        return
    bare = replace(column, cells=[cell for cell in column.cells if not re.search("[kg]hz", fold(cell))])
    low_mhz = [each * _MEGAHERTZ[unit] for each in set(bare.numbers(mark)) if each * _MEGAHERTZ[unit] < 100]
    if odd := [each for each in low_mhz if not any(low <= each <= high for low, high in _LOW_BANDS_MHZ)]:
        column.suspect = (
            f"As written, this is {plain(min(odd).normalize())} MHz, where few radios work and far more power is "
            "allowed. Check its unit and its decimal mark."
        )
        column.candidates = [Heading(M.FREQUENCY, each, known=True) for each in ({"khz": "mhz"}.get(unit, "ghz"), unit)]


def _duty(column: Column, columns: Columns, mark: str) -> None:
    figures, heading = column.numbers(mark), column.heading
    if column.chosen or not figures or (heading.unit == "%" and all(each == 100 for each in figures)):
        return
    has_unit = heading.says("<%>|<ratio>|<db>") or heading.canonical or column.all_match("%")
    shown_as_percent = all(getattr(cell, "percent", False) for cell in column.cells)
    # 1.06 and 8.3 are the inverses of duty cycles.
    inverse = not has_unit and not shown_as_percent and all(1 <= each < 10 for each in figures)
    if inverse and heading.says(words.SAYS_SCALING) and columns.inputs(*words.TUNE_UPS):
        column.skip("it scales a measurement up to a duty cycle of 100 %, at which the tune-up is evaluated")
    elif inverse or not heading.says_only(words.EXACT_DUTY):
        why = "It may not be the transmitter's own duty cycle, which would lower the exposure, so it was not read."
        column.hold_back(why, Heading(M.DUTY, heading.unit or "%", known=True))
    elif (
        heading.unit == "%"
        and max(figures) <= 1
        and not (heading.canonical or shown_as_percent or column.all_match("%"))
    ):
        column.suspect = "None of its figures is above 1, so they may be shares of 1 and not percentages."
        column.candidates = [Heading(M.DUTY, unit, known=True) for unit in ("ratio", "%")]


def _distance(column: Column, columns: Columns, mark: str) -> None:
    heading = column.heading
    scale = _MILLIMETRES.get(heading.unit)
    nearest_mm = min(column.numbers(mark), default=Decimal(0)) * scale if scale else 0
    if column.chosen or heading.canonical or nearest_mm <= FLOOR_MM:
        return
    radiated = any(each.heading.basis and each.heading.basis != "conducted" for each in columns.inputs(*words.POWERS))
    far = nearest_mm >= _TEST_RANGE_MM and not heading.says(words.SAYS_SEPARATION)
    at_a_test_range = radiated and nearest_mm > MOBILE_FROM_MM and heading.says(words.SAYS_TEST_RANGE)
    at_a_test_range = at_a_test_range and not heading.says(words.SAYS_SEPARATION)
    has_results = any(each.meaning is M.RESULT and each.numbers(mark) for each in columns)
    if far and radiated and heading.says(words.SAYS_TEST_RANGE) and not has_results:
        column.skip("it is the range at which the power was measured, and not a distance from people")
    elif far or at_a_test_range or not heading.says_only(words.EXACT_DISTANCE):
        why = "It may not be the distance from people, which would lower the exposure, so it was not read."
        column.hold_back(why, Heading(heading.meaning, heading.unit, known=True))
