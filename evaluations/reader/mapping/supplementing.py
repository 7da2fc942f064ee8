"""Mapped tables that give no channel, as what they add to the channels of the job's other documents."""

from collections.abc import Iterable, Iterator, Sequence

from ..assembly import Entry
from ..columns import Columns
from ..grid import Grid
from ..headings import Meaning, words
from ..layout import Table
from ..ledger import Fate, Ledger
from ..loci import Loci
from ..supplement import About, Supplement

# By the reader's name for the value.
_NAMES = {
    **{name: name for name in ("tune_up", "gain_dbi", "distance_mm", "extremity_distance_mm", "duty_percent")},
    "radio_gain_dbi": "gain_dbi",
    "antenna_type": "antenna_type",
}


def only_supplement(tables: Sequence[tuple[Table, Columns]]) -> bool:
    """Whether they are all mapped by hand, and none gives a channel."""
    return bool(tables) and all(
        table.meanings is not None and not _gives_channels(columns) for table, columns in tables
    )


def _gives_channels(columns: Columns) -> bool:
    """A tune-up is a channel's only with a frequency."""
    is_tuned = columns.inputs(*words.TUNE_UPS) and columns.inputs(Meaning.FREQUENCY)
    is_tolerance = all(column.all_match("^±") for column in columns.inputs(*words.TUNE_UPS))
    return bool(columns.inputs(*words.MEASURED_POWERS, Meaning.FIELD) or (is_tuned and not is_tolerance))


def supplements_in(entries: Iterable[Entry], grids: Sequence[Grid], ledger: Ledger) -> tuple[Supplement, ...]:
    loci = Loci(grids)
    found: list[Supplement] = []
    # A band is an entry at each of its edges.
    for entry in (entry for entry in entries if not entry.band_mhz or entry.frequency_mhz == entry.band_mhz[0]):
        if own := list(_supplements_of(entry, loci)):
            ledger.record(entry.spots, Fate.USED)
            found += own
    return tuple(found)


def _supplements_of(entry: Entry, loci: Loci) -> Iterator[Supplement]:
    frequency_mhz = entry.frequency_mhz
    band_mhz = entry.band_mhz or (frequency_mhz and (frequency_mhz, frequency_mhz))
    mode = " ".join(filter(None, (entry.mode, entry.detail)))
    about = About(entry.radio, mode, entry.label, entry.antenna, (band_mhz,) if band_mhz else ())
    values: dict[str, object] = dict(entry.values)
    for name, (column, spots) in entry.cells.items():
        if name in _NAMES and values.get(name) is not None:
            place = f"{entry.where}, {column}"
            text = loci.of(spots).text or str(values[name])
            yield Supplement(_NAMES[name], values[name], about, spots, place, text, entry.values.get("power_basis"))
