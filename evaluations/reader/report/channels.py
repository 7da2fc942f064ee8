"""The radio's bands and channels as its report describes them, and the frequency that a cell or a caption names."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import technologies_in
from ...rules.inputs.technology import CELLULAR
from ..grid import Line, Spot
from ..headings import report_words as words
from ..headings.report_figures import in_mhz, is_within, spans_in
from ..headings.sections import Topic
from .modes import traits_of, uplinks_named
from .panels import Panel
from .parts import Part
from .plans import planned_mhz
from .roles import Role, label_of

_POSITION = re.compile(r"\b(low|mid|high|bottom|top)(?:est|dle)?\b|^(l|m|h)(?:ch)?$|\b(l|m|h)ch\b")
_POSITIONS = {"l": "low", "m": "mid", "h": "high", "bottom": "low", "top": "high"}
_NUMBER = re.compile(r"\b(?:channel|ch)\.? ?[:#]? ?(\d{1,6})(?![\d.]| ?mhz)")
_PAIR = re.compile(r"(?:ch\w* ?)?\d{1,6} ?[/(] ?(\d{3,4}(?:\.\d+)?) ?(?:mhz)?\)?")
_CONDITION = re.compile(r"temp|volt|power|rate")
# Where a bare figure under "Channel" is a frequency.
_UNLICENSED_MHZ = ((433, 435), (863, 928), (2400, 2484), (5150, 7125))


class Tuned(NamedTuple):
    """A frequency, or a band's two edges, and the cell that prints it."""

    low_mhz: Decimal
    high_mhz: Decimal
    spot: Spot | None
    # The words that say which mode it is for.
    scope: str = ""
    # What it was worked out from, if the report does not list it.
    source: str = ""


def key_in(text: str) -> str:
    """ "7" for CH07, "mid" for the middle channel."""
    if number := _NUMBER.search(text):
        return str(int(number[1]))
    if (position := _POSITION.search(text)) and not _CONDITION.match(text[position.end() :].strip()):
        word = position[1] or position[2] or position[3]
        return _POSITIONS.get(word, word)
    return ""


def tuned_in(line: Line, index: int, unit: str = "") -> Tuned | None:
    """`unit` is that of its column, if the column is one of frequencies."""
    text = fold(line.cell(index))
    if pair := _PAIR.fullmatch(text):
        text = f"{pair[1]} mhz"
    elif unit and (bare := re.search(r"(?<![\w.])\d[\d., ]*(?:(?:[-~]|to) ?\d[\d.,]*)?(?=\)?[ *#]*$| ?\()", text)):
        text = f"{bare[0]} {unit}"
        if re.fullmatch(r"\d+(?:[.,]\d+)? +\w+", text) and (mhz := in_mhz(bare[0].strip(), unit)):
            return Tuned(mhz, mhz, line.spot(index))
    found = list(spans_in(text))
    return Tuned(found[0][0], found[0][1], line.spot(index)) if len(found) == 1 else None


class ChannelList:
    def __init__(self, parts: Sequence[Part], panels: Sequence[Panel]) -> None:
        described = [part for part in parts if part.topic in (Topic.DESCRIPTION, Topic.UNKNOWN)]
        self.bands = list(_bands_in(described))
        self._listed: dict[str, list[Tuned]] = defaultdict(list)
        for key, tuned in (*_in_tables(panels), *_down_columns(described), *_in_text(described)):
            self._listed[key].append(tuned)

    def has(self, frequency_mhz: Decimal) -> bool:
        listed = (tuned for alike in self._listed.values() for tuned in alike)
        return any(is_within(frequency_mhz, band.low_mhz, band.high_mhz) for band in (*self.bands, *listed))

    def is_frequency(self, figure: Decimal, mode: str) -> bool:
        """For a figure that may be a channel's number."""
        if CELLULAR in technologies_in(mode):
            return figure > 100 and figure != figure.to_integral_value()
        return figure > 255 and (self.has(figure) or any(low <= figure <= high for low, high in _UNLICENSED_MHZ))

    def find(self, key: str, mode: str) -> Tuned | None:
        """None where the report leaves it open."""
        listed = _fitting(self._listed.get(key, []), mode)
        if len({tuned.low_mhz for tuned in listed}) == 1:
            return listed[0]
        if key.isdecimal():
            mhz = planned_mhz(int(key), mode)
            return Tuned(mhz, mhz, None, source="the standard channel plan") if mhz else None
        if not (band := self.band_of(mode)):
            return None
        mhz = {"low": band.low_mhz, "high": band.high_mhz}.get(key, (band.low_mhz + band.high_mhz) / 2)
        return Tuned(mhz, mhz, band.spot, source=band.source or "the ends and the middle of the stated band")

    def band_of(self, mode: str) -> Tuned | None:
        """The one band that a mode may be in."""
        bands = _fitting(self.bands, mode)
        if len(uplinks := uplinks_named(mode)) == 1:
            low_mhz, high_mhz = uplinks[0]
            bands = [band for band in bands if _lies_in(band, low_mhz, high_mhz) and band.low_mhz < band.high_mhz]
            bands = bands or [Tuned(low_mhz, high_mhz, None, source="the ends and the middle of the band's uplink")]
        widest = max(bands, key=lambda band: band.high_mhz - band.low_mhz, default=None)
        if widest and all(band.low_mhz <= widest.high_mhz and band.high_mhz >= widest.low_mhz for band in bands):
            return widest
        return None


def _lies_in(band: Tuned, low_mhz: Decimal, high_mhz: Decimal) -> bool:
    return is_within(band.low_mhz, low_mhz, high_mhz) and is_within(band.high_mhz, low_mhz, high_mhz)


def _fitting(candidates: list[Tuned], mode: str) -> list[Tuned]:
    """Those whose words agree best with the mode's, and contradict them nowhere."""
    wanted = traits_of(mode)
    scores = {}
    for tuned in candidates:
        given = traits_of(tuned.scope)
        shared = wanted.keys() & given.keys()
        if all(wanted[name] & given[name] for name in shared):
            scores[tuned] = len(shared)
    return [tuned for tuned, score in scores.items() if score == max(scores.values())]


def _bands_in(parts: Sequence[Part]) -> Iterator[Tuned]:
    is_open = False
    for line in (line for part in parts for line in part.lines):
        text = fold(line.text)
        # A list of bands runs on under its label.
        is_open = bool(re.search(words.OPERATING, text)) or (is_open and "hz" in text)
        if is_open and not re.search(r"emission|uncertaint|spurious|\bshall\b|\babove\b|\bbelow\b", text):
            label = fold(line.cell(0)) if len(line.cells) > 1 else ""
            if re.search(words.NOT_SENT, label) and not re.search(r"\btx\b|transmit", label):
                continue
            unit = label_of(label).unit
            for index, cell in enumerate(map(fold, line.cells)):
                with_unit = f"{cell} {unit}" if unit.endswith("hz") and cell[-1:].isdigit() else cell
                for low_mhz, high_mhz, clause in spans_in(with_unit):
                    yield Tuned(low_mhz, high_mhz, line.spot(index), f"{label} {clause}")


def _in_tables(panels: Sequence[Panel]) -> Iterator[tuple[str, Tuned]]:
    for panel in (panel for panel in panels if panel.part.topic in (Topic.DESCRIPTION, Topic.UNKNOWN)):
        labels = list(map(label_of, panel.headings))
        for row in panel.rows:
            line = row.line
            modes = [line.cell(index) for index, label in enumerate(labels) if label.role is Role.MODE]
            named = (fold(above.text) for above in panel.above(row))
            scope = fold(" ".join(modes)) + " " + next(filter(traits_of, named), "")
            keys: list[str] = []
            named_by: list[str] = []
            for index, label in enumerate(labels):
                cell = fold(line.cell(index))
                is_frequency = label.role is Role.FREQUENCY or "hz" in cell or (key_in(label.text) and len(cell) > 2)
                if is_frequency and (tuned := tuned_in(line, index, label.unit if "hz" in label.unit else "mhz")):
                    if label.role is not Role.MODE and tuned.low_mhz == tuned.high_mhz:
                        # One channel may have a column of frequencies for each mode.
                        own = label.text if traits_of(label.text) else ""
                        named_by = [*filter(None, (*keys, key_in(label.text), key_in(cell)))] or named_by * bool(own)
                        yield from ((key, tuned._replace(scope=f"{scope} {own}")) for key in named_by)
                        keys = []
                elif label.role is Role.CHANNEL and cell.isdecimal():
                    keys.append(str(int(cell)))
                else:
                    keys.append(key_in(cell))


def _down_columns(parts: Sequence[Part]) -> Iterator[tuple[str, Tuned]]:
    """ "Low", then "Channel 1", then "2402 MHz", one under the other."""
    for part in (part for part in parts if part.is_table):
        keys: dict[int, dict[bool, str]] = defaultdict(dict)
        for line in part.lines:
            is_a_row_of_them = sum(bool(key_in(fold(cell))) for cell in set(line.cells)) > 2
            for index, cell in enumerate(map(fold, line.cells)):
                if is_a_row_of_them and (key := key_in(cell)):
                    keys[index][key.isdecimal()] = key
                if (tuned := tuned_in(line, index)) and tuned.low_mhz == tuned.high_mhz:
                    yield from ((key, tuned._replace(scope=fold(line.cell(0)))) for key in keys[index].values())


def _in_text(parts: Sequence[Part]) -> Iterator[tuple[str, Tuned]]:
    """ "Low channel: 2412 MHz", under a line that names the mode."""
    scope = ""
    for line in (line for part in parts for line in part.lines if len(set(line.filled)) < 3):
        text = fold(line.text)
        scope = text if traits_of(text) else scope
        for low_mhz, high_mhz, clause in spans_in(text):
            if low_mhz == high_mhz and "ch" in clause and (key := key_in(clause)):
                yield key, Tuned(low_mhz, high_mhz, line.spots[-1], scope)
