"""Channels that the tables do not agree on."""

from collections import defaultdict
from collections.abc import Iterator

from ..rules.inputs import Row, plain
from ..rules.inputs.device import label_key
from ..tables.grid import Spot
from ..tables.headings import Meaning
from ._exhibit import Exhibit
from ._report import Fault, Kind, listed


def mismatched_channels(exhibit: Exhibit) -> Iterator[Fault]:
    """One finding for each radio."""
    twice = {each.place for each in exhibit.assessment.findings if each.code == "channel-frequency"}
    for index, radio in enumerate(exhibit.device.radios):
        rows = radio.rows(index)
        labels = {row.channel.label_key for row in rows if row.place in twice}
        sentences = [*_with_two_frequencies(rows, labels), *_on_one_side(rows, exhibit)]
        if sentences:
            named = [row for row in rows if row.channel.label_key in labels or _is_one_sided(row, rows, exhibit)]
            title = f"The channels of {radio.name} do not match"
            yield Fault(Kind.CHANNELS, title, " ".join(sentences), *_cells(named, exhibit))


def _with_two_frequencies(rows: list[Row], labels: set[str]) -> Iterator[str]:
    by_label: dict[str, list[Row]] = defaultdict(list)
    for row in (row for row in rows if row.channel.label_key in labels):
        by_label[row.channel.label_key].append(row)
    for alike in by_label.values():
        frequencies = dict.fromkeys(plain(row.channel.frequency_mhz.normalize()) for row in alike)
        yield f"{alike[0].channel.label} stands for both {' and '.join(frequencies)} MHz."


def _is_one_sided(row: Row, rows: list[Row], exhibit: Exhibit) -> bool:
    """Measured and not evaluated, or the reverse, in a mode that has both kinds of row."""
    if _side(row, exhibit) is None:
        return False
    return {"measured", "evaluated"} <= {_side(each, exhibit) for each in rows if each.mode is row.mode}


def _side(row: Row, exhibit: Exhibit) -> str | None:
    measured, evaluated = row.channel.measured_dbm is not None, exhibit.has_result(row.place)
    if measured == evaluated:
        return None
    return "measured" if measured else "evaluated"


def _on_one_side(rows: list[Row], exhibit: Exhibit) -> Iterator[str]:
    lone = [row for row in rows if _is_one_sided(row, rows, exhibit)]
    for side, lack in (("measured", "Measured, with no result"), ("evaluated", "Evaluated, with no measurement")):
        if names := [_name(row) for row in lone if _side(row, exhibit) == side]:
            yield f"{lack}: {listed(names)}."


def _name(row: Row) -> str:
    return f"{row.short_name} at {plain(row.channel.frequency_mhz)} MHz" if row.channel.label else row.short_name


def _cells(rows: list[Row], exhibit: Exhibit) -> tuple[str, tuple[Spot, ...]]:
    """Where these rows' labels stand."""
    places, labels = {row.place for row in rows}, {row.channel.label_key for row in rows}
    wheres, spots = [], []
    for table, columns in exhibit.reading.tables:
        for index in (column.index for column in columns if column.meaning is Meaning.CHANNEL):
            for line in (row.line for row in table.rows):
                if places.intersection(exhibit.places.get(line.spot(index)[:2], ())) and label_key(line.cell(index)) in labels:
                    wheres.append(table.grid.where(line))
                    spots.append(line.spot(index))
    return listed(wheres, 4, "; "), tuple(spots)
