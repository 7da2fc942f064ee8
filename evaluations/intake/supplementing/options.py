"""A separate list of antennas, beside a radio that has a cable loss, or options with figures of their own.

Such a list gives the channels only its highest gain and nearest distance. Neither need be the worst antenna's, once
each has its own loss, reduction and distance. So each row is held against the radio's option.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...notation import Style, is_empty, name_key, quantity
from ...reader.grid import Grid, Line
from ...reader.headings import heading_of, words
from ...reader.supplement import Supplement
from ...rules.fitting import has_option_figures
from ...rules.inputs import InputError, NamedFigures, Radio, Row, plain
from ...rules.inputs.radio import OPTION_FIGURES
from ..merging.fittings import has_worse_options
from .offers import Offers

_GAINS = "antenna_list_dbi"
_OF_SUPPLEMENTS = {"gain_dbi": _GAINS, "distance_mm": "option_distance_mm"}
# The words of each column's heading, and the quantity in its cells.
_COLUMNS = {
    "option_loss_db": (words.CORRECTION, "cable_loss_db"),
    "option_reduction_db": (words.REDUCTION, "power_reduction_db"),
}
_SAID = {
    _GAINS: "a gain of {} dBi",
    "option_loss_db": "a cable loss of {} dB",
    "option_reduction_db": "a power reduction of {} dB",
    "option_distance_mm": "a distance of {} mm",
}

_Figures = dict[str, Decimal]


def worse_antennas(offers: Offers, rows: Sequence[Row]) -> Iterator[tuple[Supplement, str]]:
    """Each row of the document that gives a higher exposure than was evaluated, with what to say of it."""
    lowered = {row.place: row for row in rows if row.loss_db or has_option_figures(row.radio)}
    for indexes in _by_line(offers) if lowered else ():
        supplements = [offers.supplements[index] for index in indexes]
        spot = supplements[0].spots[0]
        grid = offers.document.reading.grids[spot.grid]
        at = next((at for at, line in enumerate(grid.lines) if spot in line.spots), None)
        places = {slot.place for index in indexes for slot in offers.fitted[index]}
        fitted = [row for place, row in lowered.items() if place in places]
        try:
            figures = dict(_lowering(grid, at)) if fitted and at is not None else {}
        except InputError as error:
            yield supplements[0], f"Its row cannot be compared with the antennas of {fitted[0].radio.name}. {error}"
            continue
        figures |= {_OF_SUPPLEMENTS[supplement.name]: supplement.value for supplement in supplements}
        cells = [supplements[0].about.antenna, *([] if at is None else grid.lines[at].filled)]
        doubts = (
            _of_options(row, cells, figures) if has_option_figures(row.radio) else _of_loss(row, figures)
            for row in fitted
        )
        if why := next(filter(None, doubts), ""):
            yield supplements[0], why


def _by_line(offers: Offers) -> Iterator[list[int]]:
    """The indexes of each gain with the distances on its line, and of each distance that stands alone."""
    lines: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, supplement in enumerate(offers.supplements):
        if supplement.name in _OF_SUPPLEMENTS and supplement.spots and offers.fitted.get(index):
            lines[supplement.spots[0].grid, supplement.spots[0].row].append(index)
    for indexes in lines.values():
        gains = [index for index in indexes if offers.supplements[index].name == "gain_dbi"]
        distances = sorted(set(indexes) - set(gains), key=lambda index: offers.supplements[index].value)[:1]
        yield from [[gain, *distances] for gain in gains] or [distances]


def _lowering(grid: Grid, at: int) -> Iterator[tuple[str, Decimal]]:
    """The loss and the reduction on a line, where its table has such columns. An empty cell is as in the editor."""
    for field, (pattern, name) in _COLUMNS.items():
        if (column := _column_of(pattern, grid.lines[:at])) is None:
            continue
        if not is_empty(cell := grid.lines[at].cell(column)):
            yield field, quantity(name, cell, Style(unit="db"))
        elif field == "option_reduction_db":
            yield field, Decimal(0)


def _column_of(pattern: str, above: Sequence[Line]) -> int | None:
    for line in reversed(above):
        headings = [heading_of(cell) for cell in line.cells]
        is_gain = [heading.meaning in (words.Meaning.GAIN, words.Meaning.RADIO_GAIN) for heading in headings]
        if any(is_gain) or any(heading.meaning in words.DISTANCES for heading in headings):
            return next((at for at, heading in enumerate(headings) if heading.says(pattern) and not is_gain[at]), None)
    return None


def _of_loss(row: Row, figures: _Figures) -> str:
    loss_db = figures.get("option_loss_db", row.loss_db)
    gain_dbi = figures.get(_GAINS)
    if gain_dbi is None or row.gain_dbi is None or loss_db >= row.loss_db:
        return ""
    if gain_dbi - loss_db <= row.gain_dbi - row.loss_db:
        return ""
    return (
        f"Its cable loss of {plain(loss_db)} dB is less than the {plain(row.loss_db)} dB that {row.radio.name} has, "
        "and was not used. Enter it in the editor, or set this aside."
    )


def _of_options(row: Row, cells: Sequence[str], figures: _Figures) -> str:
    radio = row.radio
    listed = dict(radio.antenna_list_dbi or ())
    keys = set(map(name_key, filter(None, cells)))
    named = [name for name in listed if name_key(name) in keys]
    gain_dbi = figures.get(_GAINS)
    # A radio's one distance, and a gain above the whole list, are settled as disputes.
    if not named and (gain_dbi is None or gain_dbi > max(listed.values())):
        return ""
    # What the row does not say is as the device has it, for the antenna of that name or else of that gain.
    own = [_figures_of(radio, name) for name in named or [name for name in listed if listed[name] == gain_dbi]]
    pairs = [(_with_only(row, each), _with_only(row, each | figures)) for each in own]
    if any(has_worse_options(*pair) for pair in pairs or [(row, _with_only(row, figures))]):
        return ""
    subject = f"No antenna option of {radio.name} gives as high an exposure as this one"
    if named:
        changed = (field for field in _SAID if field in figures and figures[field] != own[0].get(field))
        said = " and ".join(_SAID[field].format(plain(figures[field])) for field in changed)
        subject = f"With {said}, {named[0]} gives a higher exposure than {radio.name} has with it now"
    return f"{subject}, and it was not used. Enter it among the antenna options in the editor, or set this aside."


def _figures_of(radio: Radio, name: str) -> _Figures:
    lists = {field: getattr(radio, field) for field in (_GAINS, *OPTION_FIGURES)}
    given = {field: own.get(name) for field, own in lists.items() if own and own.get(name) is not None}
    implied = {"option_reduction_db": Decimal(0), "option_distance_mm": radio.distance_mm}
    return {field: value for field, value in implied.items() if value is not None} | given


def _with_only(row: Row, figures: _Figures) -> Row:
    """With one antenna option, and no gain of the channel's own."""
    figures = {"option_reduction_db": Decimal(0)} | figures
    lists: dict[str, Any] = dict.fromkeys(_SAID)
    lists |= {field: NamedFigures((("only", value),)) for field, value in figures.items()}
    return row._replace(radio=replace(row.radio, **lists), channel=replace(row.channel, gain_dbi=None))
