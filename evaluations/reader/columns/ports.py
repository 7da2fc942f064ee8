"""A column for each antenna: the first stands for them all, and their total is checked against them."""

import re
from collections import defaultdict

from ...notation import fold
from ..headings import Meaning as M
from ..headings import words
from ..ledger import Fate
from .column import Column, Columns
from .rivals import ROUNDING_DB, sum_dbm

_PORT = re.compile(
    r"(?:(?<![a-z])(ant(?:enna|enne)?|chain|port|path|core|tx)|(天线|天線))[ .#_-]{0,2}(\d(?![\d.])|[a-d]\b)"
    r"|\b(main|aux|primary|secondary)\b"
)
_SEVERAL = re.compile(r"[\da-d] ?[+&] ?(?:ant|chain|port)?\w* ?[\da-d]\b")
_LEVELS = (M.TUNE_UP, M.TUNE_UP_MAX, M.TARGET)


def _port_of(column: Column) -> str:
    text = fold(column.text)
    if not (found := _PORT.search(text)) or _SEVERAL.search(text):
        return ""
    word = found[1] or "ant"
    return (
        found[4].capitalize()
        if found[4]
        else f"{'Ant' if word.startswith('ant') else word.capitalize()} {found[3].upper()}"
    )


def says_total(column: Column) -> bool:
    return not _port_of(column) and bool(column.heading.says(words.SAYS_TOTAL) or _SEVERAL.search(fold(column.text)))


def settle_ports(columns: Columns, mark: str) -> None:
    _doubt_lone_streams(columns)
    kinds = _of_ports_by_kind(columns)
    powers = [alike for alike in kinds if alike[0].meaning in words.POWERS]
    ports = list(dict.fromkeys(_port_of(column) for alike in powers for column in alike))
    totals = [column for column in columns.inputs(*words.MEASURED_POWERS, *_LEVELS) if says_total(column)]
    if len(ports) == 1:
        _doubt_lone_port(powers[0][0], columns)
    if not ports and (gains := [alike for alike in kinds if alike[0].meaning is M.GAIN and len(alike) > 1]):
        _take_gains_of_total(gains[0], columns, mark, bool(totals))
    if len(ports) < 2 or any(sorted(map(_port_of, alike)) != sorted(ports) for alike in kinds):
        return
    if totals and _shows_its_array_gain(columns, mark):
        return
    for total in totals:
        _check_total(total, powers, mark)
    for alike in kinds:
        _join_as_ports(sorted(alike, key=lambda column: ports.index(_port_of(column))))
    powers[0][0].note = f"{', '.join(ports)} were read as the antennas of one radio."
    for column in _directional_gains(columns):
        if column.heading.unit in ("dbi", "db") and not column.ports:
            column.become(meaning=M.OWN, own="directional_gain_dbi")


def _of_ports_by_kind(columns: Columns) -> list[list[Column]]:
    kinds = defaultdict(list)
    for column in columns.inputs(*words.MEASURED_POWERS, *words.TUNE_UPS, M.GAIN, M.DISTANCE, M.EXTREMITY_DISTANCE):
        if _port_of(column):
            heading = column.heading
            kinds[heading.meaning, heading.unit, heading.basis, heading.time_averaged].append(column)
    return list(kinds.values())


def _join_as_ports(alike: list[Column]) -> None:
    first, *others = alike
    first.ports = {_port_of(column): column for column in alike}
    for column in others:
        column.join(first, first.by_row)


def _any_cell_says(columns: Columns, pattern: str) -> bool:
    return any(re.search(pattern, fold(cell)) for column in columns for cell in set(column.cells))


def _directional_gains(columns: Columns) -> list[Column]:
    return [column for column in columns.inputs(M.GAIN) if column.heading.says(words.SAYS_DIRECTIONAL)]


def _shows_its_array_gain(columns: Columns, mark: str) -> bool:
    """A table that works its results from the total does, unless it has beamforming and no gain for that."""
    has_results = any(column.numbers(mark) for column in columns.inputs(M.RESULT))
    return has_results and (bool(_directional_gains(columns)) or not _any_cell_says(columns, words.SAYS_CORRELATED))


def _take_gains_of_total(gains: list[Column], columns: Columns, mark: str, has_total: bool) -> None:
    """A total power needs its antennas' directional gain, which is above any one of theirs."""
    is_array = has_total or _any_cell_says(columns, words.SAYS_AT_ONCE)
    if is_array and not _directional_gains(columns) and not _shows_its_array_gain(columns, mark):
        _join_as_ports(gains)
        gains[0].note = f"{', '.join(gains[0].ports)} were read as one radio's antennas, and the power as their total."


def _check_total(total: Column, powers: list[list[Column]], mark: str) -> None:
    is_measured = total.meaning in words.MEASURED_POWERS
    family = [alike for alike in powers if alike[0].meaning in (words.MEASURED_POWERS if is_measured else _LEVELS)]
    if not family and not is_measured:
        return  # The tune-up of the total is an input.
    same = [alike for alike in family if alike[0].meaning is total.meaning] or family
    parts = same[0] if same else powers[0]
    rows = zip(total.levels(mark), *(column.levels(mark) for column in parts), strict=True)
    excess_db = [level - sum_dbm(row) for level, *row in rows if level is not None]
    total.is_total = True
    if any(each > ROUNDING_DB for each in excess_db):
        total.hold_back("This total is more than its antennas add up to. Is an antenna's power missing?")
    elif same and any(each < -ROUNDING_DB for each in excess_db):
        total.hold_back(
            "The antennas add up to more than this total. Their own powers were read; check which is right."
        )
    else:
        total.skip("it is the total of the antennas, and agrees with them", Fate.CHECKED)


def _doubt_lone_port(filled: Column, columns: Columns) -> None:
    empty = [column for column in columns if not column.cells and _port_of(column) not in ("", _port_of(filled))]
    if empty and _any_cell_says(columns, words.SAYS_AT_ONCE):
        filled.question = f"A mode uses several antennas at once, and {_port_of(empty[0])} has no power. Fill it in."


def _doubt_lone_streams(columns: Columns) -> None:
    """In a lab's own table, a number of streams may mean that each power is that of one of several chains."""
    own = {column.heading.own: column for column in columns.inputs(M.OWN)}
    is_ours = any(column.heading.own == "mimo" or column.meaning is M.PORT for column in columns)
    if "streams" in own and not is_ours and not own["streams"].all_match("^1$"):
        own["streams"].hold_back(
            "It was not read. With several antennas the power must be their total; set this aside if it is."
        )
