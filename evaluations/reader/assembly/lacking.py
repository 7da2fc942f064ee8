"""A questionnaire that names a technology, and gives no frequency at which that could send."""

from collections.abc import Iterator, Sequence

from ...rules.inputs import technologies_in
from ..headings import Meaning
from ..layout import Table
from ..ledger import Question
from ..places import place_of_cells
from .entry import Entry


def radios_left_out(tables: Sequence[Table], entries: Sequence[Entry]) -> Iterator[Question]:
    every_mhz = {float(entry.frequency_mhz) for entry in entries if entry.frequency_mhz is not None}
    answers = {
        (row.line.spot(index), row.line.cell(index)): table.grid
        for table in tables
        if table.header.origins and table.has_power
        for row in table.rows
        for index in table.indexes(Meaning.RADIO, Meaning.MODE)
    }
    for (spot, text), grid in answers.items():
        named = technologies_in(text)
        lacking = [kind.name for kind in named if not any(kind.could_send("", mhz) for mhz in every_mhz)]
        if lacking and len(named) > 1:
            why = f"The file gives no frequency and power for {' or '.join(lacking)}. Add them, if it transmits."
            yield Question(grid.where_rows(spot.row, spot.row), text, why, place_of_cells(grid, [spot]), (spot,))
