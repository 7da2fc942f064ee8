"""The frequencies, channels and modes that head columns: "2412 MHz", "20050/1720", "Low Ch.", "802.11g (dBm)"."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...notation import fold, is_numeric
from ..grid import Line
from ..headings import Meaning, heading_of, words
from ..headings.positions import CHANNEL_WORDS, POSITION_WORDS

_LONGEST_CELL = 80
_N = r"\d+(?:[.,]\d+)?"
_MHZ = r"(?!320\b|320m)(?:[3-9]\d\d|\d{4})(?:[.,]\d+)?"
_GHZ = r"\d[.,]\d{2,}"
_TO = r" ?(?:[-–~]|to) ?"
# A width is under 300 MHz or is 320, and "2.4 GHz" is only a band's name.
_FREQUENCY = re.compile(
    rf"(?<![\d.,])(?:(?:{_MHZ} ?(?:mhz)?{_TO})?{_MHZ} ?\(?mhz\)?|(?:{_GHZ} ?(?:ghz)?{_TO})?{_GHZ} ?ghz)", re.I
)
_CHANNEL = re.compile(rf"(?<![a-z])(?:{CHANNEL_WORDS})[ .#:-]{{0,2}}\d+(?![\d.,])(?:[-~]\d{{1,3}}\b)?", re.I)
_POSITION = rf"(?<![^\W\d])(?:{POSITION_WORDS})"
_POSITION_OF_CHANNEL = re.compile(
    rf"{_POSITION}[ -]?(?:{CHANNEL_WORDS})\b\.?|\b(?:{CHANNEL_WORDS})[. ]+{_POSITION}\b|\b[lmh]ch\b", re.I
)
_POSITION_ALONE = re.compile(rf"{_POSITION}(?![^\W\d])(?=[\W\d]*(?:(?:dbm|mw|mhz)\W*)?$)", re.I)
_MODE_WORD = (
    r"(?:ieee ?)?(?:802\.11 ?|11)(?:a[cx]?|be?|g|n)(?:/(?:a[cx]?|be?|g|n))*(?:20|40|80|160)?"
    r"|(?:v?ht|he|eht)[ -]?\d{2,3}|(?:(?:π|pi) ?/ ?4[ -]?|\d{1,3}[ -]?)?(?:[a-z]{0,2}-?[a-z]?[fp]sk|qam)"
    r"|gmsk|ofdm|dsss|cck|zigbee|lora|b?le|br|edr|[123]?-?dh[135]|(?:n|a[cx])(?:20|40|80|160)|sf ?\d{1,2}"
    r"|rmc|(?:dc-)?hs[du]?pa|e?gprs|ook"
)
_MODE_DETAIL = r"\d{1,3} ?m(?:hz|bps)?|20|40|80|160|coded|phy|mcs ?\d+"
_MODE = re.compile(
    rf"(?<![^\W_])(?:{_MODE_WORD})(?:[ _/(-]+(?:{_MODE_WORD}|{_MODE_DETAIL})(?![^\W_])\)?)*(?![^\W_])", re.I
)
_LEFT_OVER = re.compile(rf"(?<![a-z])(?:freq(?:uency)?\b\.?|at\b|mhz\b|(?:{CHANNEL_WORDS})\b\.?)|@|\( *\)", re.I)
_NUMBERS = re.compile(rf"\W*({_N})(?:[ /(]+({_N}))?[ )]*(\((?:dbm|mw)\))?", re.I)
# In these a whole number is a frequency in MHz, and no channel number in use.
_PLAIN_BANDS_MHZ = ((433, 435), (863, 870), (902, 928), (2400, 2500), (5150, 7125))
_ANY_BAND_MHZ = (400, 7125)
_EDGE = re.compile(r"(?:low|start|min|high|upper|stop|max)\w*\.? freq", re.I)
_WIFI_LETTERS = {"a", "b", "g", "n", "ac", "ax", "be"}


class Key(NamedTuple):
    """A header's cell, taken apart."""

    mode: str = ""
    channel: str = ""
    frequency: str = ""
    # The words that say what the column holds.
    rest: str = ""
    # Those that only the whole line can explain.
    numbers: tuple[str, ...] = ()

    @property
    def names(self) -> dict[Meaning, str]:
        named = {Meaning.MODE: self.mode, Meaning.CHANNEL: self.channel, Meaning.FREQUENCY: self.frequency}
        return {meaning: text for meaning, text in named.items() if text}


class KeyLine(NamedTuple):
    line: Line
    # By column.
    keys: dict[int, Key]
    # The heading, to their left or above them, that says what its numbers are.
    label: str = ""


def _cut(pattern: re.Pattern[str], text: str) -> tuple[str, str]:
    found = pattern.search(text)
    return (found[0].strip(), f"{text[: found.start()]} {text[found.end() :]}") if found else ("", text)


def _says_what(text: str) -> bool:
    return heading_of(text).known or heading_of(text).says(f"<|{words.SAYS_ONE_ANTENNA}|{words.SAYS_TOTAL}")


@lru_cache(maxsize=4096, typed=True)
def key_of(cell: str) -> Key:
    if len(cell) > _LONGEST_CELL:
        return Key(rest=cell)
    if re.fullmatch(_N, cell):
        return Key(numbers=(cell,))
    text = " ".join(unicodedata.normalize("NFKC", cell).split())
    frequency, text = _cut(_FREQUENCY, text)
    channel, text = _cut(_CHANNEL, text)
    position, text = _cut(_POSITION_OF_CHANNEL, text)
    mode, text = _cut(_MODE, text)
    if not position:
        position, text = _cut(_POSITION_ALONE, text)
    key = Key(mode, channel or position, re.sub(r"[()]", "", frequency))
    if key.names:
        text = " ".join(_LEFT_OVER.sub(" ", _LEFT_OVER.sub(" ", text)).split()).strip(" /,:-")
    if key == Key(mode) != Key() and re.search(r"[^\W\d]", text) and not _says_what(text):
        # The S8 of "LE Coded S8".
        return Key(cell)
    if numbers := _NUMBERS.fullmatch(text):
        is_signed = text.startswith(("-", "−", "+", "±", "<"))
        if not is_signed:
            return key._replace(numbers=tuple(filter(None, numbers.groups()[:2])), rest=numbers[3] or "")
    return key._replace(rest=text if key.names else cell)


def _value(number: str) -> float:
    return float(number.replace(",", "."))


def _may_be_frequencies(numbers: Sequence[str]) -> bool:
    return all(_ANY_BAND_MHZ[0] <= _value(number) <= _ANY_BAND_MHZ[1] for number in numbers)


def are_frequencies(numbers: Sequence[str]) -> bool:
    """Whether they can be no channel numbers, as 512 and 4132 can."""
    in_band = all(any(low <= _value(number) <= high for low, high in _PLAIN_BANDS_MHZ) for number in numbers)
    return in_band or (_may_be_frequencies(numbers) and not all(map(str.isdecimal, numbers)))


def is_label(cell: str) -> bool:
    """Whether it says "Channel" or "Frequency", and names none."""
    return heading_of(cell).meaning in (Meaning.FREQUENCY, Meaning.CHANNEL) and key_of(cell) == Key(rest=cell)


def _label_of(line: Line, columns: Sequence[int], above: Sequence[Line]) -> str:
    beside = [cell for cell in line.cells[: columns[0]] if cell][-1:]
    if beside and is_label(beside[0]) and not (above and beside[0] in above[-1].cells[: columns[0]]):
        return beside[0]
    for upper in reversed(above):
        over = {upper.cell(column) for column in columns} - {""}
        if len(over) == 1 and is_label(label := over.pop()):
            return label
    return ""


def _are_cellular_channels(line: Line, columns: Sequence[int]) -> bool:
    """Whole numbers above every band can be nothing else."""
    return all(re.fullmatch(r"\d{4,7}", line.cell(at)) and int(line.cell(at)) > _ANY_BAND_MHZ[1] for at in columns)


def _implied_label(line: Line, columns: Sequence[int], above: Sequence[Line]) -> str:
    if _are_cellular_channels(line, columns):
        return "Channel"
    numbers = [number for column in columns for number in key_of(line.cell(column)).numbers]
    is_under_channels = bool(above) and _are_cellular_channels(above[-1], columns)
    return "Frequency (MHz)" if is_under_channels and _may_be_frequencies(numbers) else ""


def _as_pairs(keys: dict[int, Key], label: str) -> dict[int, Key] | None:
    """A channel and its frequency, in either order."""
    sides = list(zip(*(key.numbers for key in keys.values()), strict=True))
    orders = [at for at in (0, 1) if _may_be_frequencies(sides[at]) and all(map(str.isdecimal, sides[1 - at]))]
    if len(orders) == 2 and (said := re.findall(r"\bch|fre", fold(label))) and len(set(said)) == 2:
        orders = [int(said[0] == "ch")]
    if len(orders) != 1:
        return None
    return {
        column: key._replace(channel=key.numbers[1 - orders[0]], frequency=key.numbers[orders[0]], numbers=())
        for column, key in keys.items()
    }


def _explained(keys: dict[int, Key], label: str, has_channels: bool) -> dict[int, Key] | None:
    """With each number as a channel or a frequency. None if nothing shows which it is."""
    counts = {len(key.numbers) for key in keys.values()}
    if counts != {1}:
        return _as_pairs(keys, label) if counts == {2} else None
    numbers = [key.numbers[0] for key in keys.values()]
    heading = heading_of(label)
    says_both = heading.meaning is Meaning.FREQUENCY and heading.says(r"\bch") and heading.says("fre")
    if all(key.frequency for key in keys.values()):
        field = "channel"
    elif are_frequencies(numbers) or (heading.meaning is Meaning.FREQUENCY and not says_both):
        field = "frequency"
    elif (says_both and has_channels) or all(re.search(r"\d", key.channel) for key in keys.values()):
        field = "frequency" if _may_be_frequencies(numbers) else ""
    else:
        field = "channel" if label or all(key.channel for key in keys.values()) else ""
    if field == "frequency":
        return {column: key._replace(frequency=key.numbers[0], numbers=()) for column, key in keys.items()}
    if field == "channel" and all(map(str.isdecimal, numbers)):
        return {column: key._replace(channel=key.numbers[0], numbers=()) for column, key in keys.items()}
    return None


def heads_its_column(line: Line, column: int, above: Sequence[Line]) -> bool:
    """Whether a cell may be part of a header, as the name of a row cannot."""
    cell = line.cell(column)
    if not cell or (above and cell == above[-1].cell(column)):
        return True
    return heading_of(cell).known and not is_numeric(cell) and not key_of(cell).names


def _gives_an_edge(line: Line) -> bool:
    """A questionnaire's "Lowest frequency" has a value for each radio, and heads nothing."""
    return len(line.filled) > 2 and is_numeric(line.filled[-1]) and bool(_EDGE.match(line.filled[0]))


def key_line(line: Line, above: Sequence[Line] = (), *, has_channels: bool = False) -> KeyLine | None:
    """None unless several columns are headed by different keys of one kind. `above` is the header so far."""
    if line.unreadable or _gives_an_edge(line):
        return None
    keys: dict[int, Key] = {}
    letters = _WIFI_LETTERS.intersection(line.cells)
    are_modes = len(letters) > 1 and not letters <= {"a", "b"}
    for column, cell in enumerate(line.cells):
        key = Key(f"802.11{cell}") if are_modes and cell in letters else key_of(cell)
        if key.names or key.numbers:
            keys[column] = key
        elif cell and is_numeric(cell):
            return None
    numbered = {column: key for column, key in keys.items() if key.numbers}
    label = ""
    if len(numbered) > 1:
        label = _label_of(line, list(numbered), above) or _implied_label(line, list(numbered), above)
    if numbered:
        explained = _explained(numbered, label, has_channels) if len(numbered) > 1 else None
        is_bare = not any(key.names for key in numbered.values())
        others = (column for column in range(len(line.cells)) if column not in numbered)
        is_row = is_bare and label not in line.filled and not all(heads_its_column(line, at, above) for at in others)
        if not explained or is_row:
            return None
        keys |= explained
    for meaning in (Meaning.FREQUENCY, Meaning.CHANNEL, Meaning.MODE):
        alike = {column: key for column, key in keys.items() if meaning in key.names}
        if len({key.names[meaning] for key in alike.values()}) > 1:
            return KeyLine(line, alike, label)
    return None
