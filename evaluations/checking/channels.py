"""Channels that the tables do not agree on."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..reader.grid import Spot
from ..reader.headings import Meaning
from ..rules.inputs import Place, Row, plain
from ..rules.inputs.channel import label_key
from .exhibit import Exhibit
from .report import Fault, Kind, listed


class _Label(NamedTuple):
    text: str
    where: str
    spot: Spot


def mismatched_channels(exhibit: Exhibit) -> Iterator[Fault]:
    """One finding for each radio."""
    labels = _labels(exhibit)
    for index, radio in enumerate(exhibit.device.radios):
        rows = radio.rows(index)
        found = [*_two_frequencies(rows, exhibit), *_two_labels(rows, labels), *_on_one_side(rows, exhibit)]
        if found:
            cells = sorted(
                {each for _, named in found for row in named for each in labels[row.place]}, key=lambda each: each.spot
            )
            detail = listed([sentence for sentence, _ in found], 12, " ")
            where = listed([each.where for each in cells], 4, "; ")
            title = f"The channels of {radio.name} do not match"
            yield Fault(Kind.CHANNELS, title, detail, where, tuple(each.spot for each in cells))


def _labels(exhibit: Exhibit) -> dict[Place, list[_Label]]:
    labels = defaultdict(list)
    for table, columns in exhibit.reading.tables:
        for index in [column.index for column in columns if column.meaning is Meaning.CHANNEL][:1]:
            for line in (row.line for row in table.rows if row.line.cell(index)):
                for place in exhibit.places_of(line):
                    labels[place].append(_Label(line.cell(index), table.grid.where(line), line.spot(index)))
    return labels


def _megahertz(row: Row) -> str:
    return plain(row.channel.frequency_mhz.normalize())


def _two_frequencies(rows: list[Row], exhibit: Exhibit) -> Iterator[tuple[str, list[Row]]]:
    twice = {each.place for each in exhibit.assessment.findings if each.code == "channel-frequency"}
    by_label = defaultdict(list)
    for row in rows:
        by_label[row.channel.label_key].append(row)
    for alike in (alike for alike in by_label.values() if any(row.place in twice for row in alike)):
        frequencies = dict.fromkeys(map(_megahertz, alike))
        yield f"{alike[0].channel.label} stands for both {' and '.join(frequencies)} MHz.", alike


def _two_labels(rows: list[Row], labels: dict[Place, list[_Label]]) -> Iterator[tuple[str, list[Row]]]:
    for row in rows:
        numbered = {key: each.text for each in labels[row.place] if (key := label_key(each.text)).isdecimal()}
        if len(numbered) > 1:
            yield f"{_megahertz(row)} MHz is both {' and '.join(numbered.values())}.", [row]


def _on_one_side(rows: list[Row], exhibit: Exhibit) -> Iterator[tuple[str, list[Row]]]:
    """In a mode that has both kinds of row. Either kind alone is usual: many exhibits evaluate only the worst."""
    measured, evaluated = defaultdict(list), defaultdict(list)
    for row in rows:
        if row.channel.measured_dbm is not None and not exhibit.has_result(row.place):
            measured[row.mode.name].append(row)
        elif row.channel.measured_dbm is None and exhibit.has_result(row.place):
            evaluated[row.mode.name].append(row)
    for mode in (mode for mode in measured if mode in evaluated):
        yield f"Measured, with no result: {listed(list(map(_name, measured[mode])))}.", measured[mode]
        yield f"Evaluated, with no measurement: {listed(list(map(_name, evaluated[mode])))}.", evaluated[mode]


def _name(row: Row) -> str:
    return f"{row.short_name} at {_megahertz(row)} MHz" if row.channel.label else row.short_name
