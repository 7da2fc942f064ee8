"""Of a report's field strengths, those of the carrier; and the distance at which they were measured."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ...notation import fold
from ...rules.inputs import plain
from ..headings import Heading, Meaning
from ..headings.report_figures import distances_in
from ..headings.sections import Topic
from ..ledger import Fate, Ledger
from .channels import ChannelList
from .level import Cited, Level, is_near
from .parts import Part
from .record import Record

# In dBµV/m at 3 m: those of 47 CFR 15.249 for a carrier, and of 15.209 for all else.
_CARRIER_LIMITS = (94, 114)
_GENERAL_LIMITS = (40, 44, 46, 54, 74)
_USUAL_M = Decimal(3)
# What is this far under the carrier is its skirt, or the band's edge.
_SKIRT_DB = 20
# Markers on one carrier differ by less than this share of its frequency.
_SAME_CARRIER = Decimal("0.0003")
_LOWEST_COMPARED_MHZ = 30


def carriers_among(fields: Sequence[Level], channels: ChannelList) -> list[Level]:
    """The strongest row on each carrier, which is its peak in the worse polarisation."""
    likely = [level for level in fields if level.frequency_mhz and _may_be_a_carrier(level, channels)]
    kept: list[Level] = []
    for level in sorted(likely, key=lambda level: -_at_3_m(level)):
        mhz = level.frequency_mhz or Decimal(1)
        stronger = [(other, other.frequency_mhz or Decimal(1)) for other in kept]
        if any(abs(mhz / other_mhz - 1) < _SAME_CARRIER and other.mode == level.mode for other, other_mhz in stronger):
            continue
        is_beside = any(is_near(mhz, other_mhz) for _, other_mhz in stronger)
        is_a_skirt = any(is_near(mhz, at) and other.value - level.value > _SKIRT_DB for other, at in stronger)
        is_a_harmonic = not channels.has(mhz) and any(_is_harmonic(mhz, other_mhz) for _, other_mhz in stronger)
        if not is_a_skirt and not is_a_harmonic and not (is_beside and _limit(level) in _GENERAL_LIMITS):
            kept.append(level)
    return [level for level in likely if level in kept]


def ask_about_stronger(fields: Sequence[Level], carriers: Sequence[Level], record: Record) -> None:
    """No spurious emission is stronger than its carrier. Below 30 MHz the limits are too high to tell."""
    top = max((level.value for level in carriers), default=None)
    for level in fields if top is not None else ():
        is_compared = not level.frequency_mhz or level.frequency_mhz > _LOWEST_COMPARED_MHZ
        is_allowed = _limit(level) in _GENERAL_LIMITS and level.value <= _limit(level)
        if top is not None and level.value > top and is_compared and not is_allowed:
            why = (
                "This field is stronger than any on the radio's stated frequencies, and was not read. Is it a carrier?"
            )
            record.ask(level.spots, level.row.line.text, why)


def give_distances(carriers: Sequence[Level], parts: Sequence[Part], record: Record) -> None:
    stated = _distances_stated(parts, record.ledger)
    for level in carriers:
        own = level.beside.get("field_distance_m")
        if own and not (own.spot and record.ledger.fates.get(own.spot) is Fate.SET_ASIDE):
            continue
        has_3_m_limit = _limit(level) in (*_CARRIER_LIMITS, *_GENERAL_LIMITS)
        # Labs move in to 1 m only above 18 GHz, and the greater distance gives the greater power.
        metres = _USUAL_M if has_3_m_limit and _USUAL_M in stated else max(stated, default=_USUAL_M)
        level.beside["field_distance_m"] = cited = stated.get(metres, Cited(metres, None))
        if cited.spot:
            record.note(f"{record.grid.where_rows(cited.spot.row, cited.spot.row)}: the test distance is {metres} m.")
        if not stated or (metres > _USUAL_M and _USUAL_M in stated):
            said = " and ".join(f"{plain(value)} m" for value in sorted(stated)) or "no distance"
            why = f"The report gives {said} for the radiated tests. This was taken to be at {metres} m."
            meanings = (Heading(Meaning.FIELD, "dbuv/m", known=True, field_distance_m=m) for m in ("3", "10", "1"))
            record.ask_of_column(level.panel, level.column, why, *meanings)


def _distances_stated(parts: Sequence[Part], ledger: Ledger) -> dict[Decimal, Cited]:
    for topics in ((Topic.FUNDAMENTAL, Topic.EMISSIONS, Topic.POWER), tuple(Topic)):
        found: dict[Decimal, Cited] = {}
        lines = (line for part in parts if part.topic in topics for line in part.lines)
        for line in sorted(lines, key=lambda line: "limit" in fold(line.text)):
            for metres in distances_in(fold(line.text)):
                index = next((at for at, cell in enumerate(line.cells) if str(metres) in cell), 0)
                if ledger.fates.get(line.spot(index)) is not Fate.SET_ASIDE:
                    found.setdefault(metres, Cited(metres, line.spot(index)))
        if found:
            return found
    return {}


def _limit(level: Level) -> int:
    return round(level.beside["limit"].value + Decimal("0.01")) if "limit" in level.beside else 0


def _at_3_m(level: Level) -> Decimal:
    distance = level.beside.get("field_distance_m")
    return level.value + 20 * (distance.value / _USUAL_M).log10() if distance and distance.value > 0 else level.value


def _is_harmonic(mhz: Decimal, carrier_mhz: Decimal) -> bool:
    order = round(mhz / carrier_mhz)
    return order > 1 and abs(mhz / (order * carrier_mhz) - 1) < Decimal("0.002")


def _may_be_a_carrier(level: Level, channels: ChannelList) -> bool:
    assert level.frequency_mhz
    text = fold(level.row.line.text)
    if re.search(r"fundamental|\bfund\b|carrier", text) or _limit(level) in _CARRIER_LIMITS:
        return True
    if re.search("harmonic|spurious|edge", text):
        return False
    if channels.has(level.frequency_mhz):
        return True
    if not channels.bands and level.frequency_mhz > _LOWEST_COMPARED_MHZ and level.value > max(_GENERAL_LIMITS):
        return True
    nearest = next(
        (words for words in map(fold, level.panel.words_above(level.row)) if re.search("fundam|spur|harm", words)), ""
    )
    is_titled = "fundam" in nearest and not re.search("spur|harm", nearest)
    return is_titled and _limit(level) not in _GENERAL_LIMITS
