"""The reading of an exhibit that this product printed."""

import re
from collections.abc import Iterator
from dataclasses import replace

from . import accounting as accounts
from .assembly.giving import given_in_rows
from .assembly.whole_device import Whole
from .choices import Choices
from .common_stages import assembled, begun
from .grid import Grid, TableError
from .layout import Kind, Layout, Statement, fcc_ids_in, passages_of, statements_in
from .ledger import Fate, Ledger
from .own import OwnExhibit, columns_of_own, entries_of_own
from .reading import Reading


def read_own(grids: list[Grid], exhibit: OwnExhibit, choices: Choices, ledger: Ledger) -> Reading:
    if choices.columns or choices.headings:
        raise TableError("This product printed this exhibit, so the meanings of its columns cannot be changed.")
    tables = tuple((own.table, columns_of_own(own)) for own in exhibit.tables)
    reading = begun(grids, [table for table, _ in tables], choices, ledger)
    for own in exhibit.tables:
        exhibit.derived += own.table.header_lines
        own.table = accounts.without_set_aside(own.table, ledger)
    if choices.set_aside:
        exhibit.channels = None
    separations = tuple(exhibit.declarations.separations)
    reading = replace(
        reading,
        tables=tables,
        is_own_exhibit=True,
        source_list=frozenset((line.grid, line.number) for line in exhibit.sources),
        notes=(*exhibit.extent.notes, *grids[0].notes),
        fcc_ids=tuple(fcc_ids_in([line.text for line in exhibit.derived])),
        whole=Whole(exhibit.groups, exhibit.never_together, exhibit.population, separations, exhibit.exposure_names),
        survey=exhibit.survey,
    )
    entries = entries_of_own(exhibit)
    if entries:
        reading = assembled(replace(reading, given=tuple(given_in_rows(entries))), entries, choices, ledger)
    ledger.record((spot for line in exhibit.declaring for spot in line.spots), Fate.USED)
    ledger.record((spot for line in (*exhibit.derived, *exhibit.sources) for spot in line.spots), Fate.HARMLESS)
    return replace(reading, figures_in_text=tuple(_figures_added(exhibit, ledger)))


def _figures_added(exhibit: OwnExhibit, ledger: Ledger) -> Iterator[Statement]:
    """Someone may have added a sentence. Ours give a power or a gain only in a formula, or as a rule's."""
    sentences = [(line, None) for line in exhibit.derived if len(set(line.filled)) == 1]
    for passage in passages_of(Layout(loose=list(sentences)), Ledger()):
        if ledger.fates.get(passage.spots[0]) is not Fate.SET_ASIDE:
            stated = (figure for figure in statements_in(passage) if not re.search("[=≤>]", figure.wording.sentence))
            yield from (figure for figure in stated if figure.kind in (Kind.POWER, Kind.GAIN))
