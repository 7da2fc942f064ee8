"""What is remembered of a confirmed mapping: a table's headings and their meanings, and never a figure."""

import hashlib
import json
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import groupby
from typing import Any

from ..choices import Choices
from ..columns import Columns
from ..grid import Grid
from ..headings import Meaning
from ..layout import Table
from ..ledger import ClosedLedger, Fate
from ..mapping_data import Cut, headings_key
from .applying import meanings_of
from .codec import MOST_COLUMNS
from .surroundings import terms_around, terms_in, wording_of
from .tables import Block, meaning_of

_LONGEST_HEADING = 500
_LINES_OF_WORDING = 30
# To take a figure in dBm, or a conducted one, for one of these lowers the exposure.
_LENIENT = terms_in(["mW µW EIRP ERP"])


@dataclass(frozen=True)
class Template:
    headings: tuple[str, ...]
    meanings: tuple[str, ...]
    # The rest is for a table that was marked out. Its first heading, and how many cells stand before that.
    anchor: str = ""
    anchor_at: int = 0
    header_rows: int = 0
    # Its width in cells, or its left and right on the page.
    width: int = 0
    sides: tuple[float, ...] = ()
    turned: bool = False
    cut: str = Cut.AUTO.value
    only: bool = False
    # The kind of power, which is the form's. Of any other constant only the name is kept.
    basis: str = ""
    lacks: tuple[str, ...] = ()
    # Whether each channel has a column, so that the next document may have others.
    across: bool = False
    # For any table: the units and kinds of power that were named around it, and the start of its document's wording.
    terms: tuple[str, ...] = ()
    wording: tuple[int, ...] = ()

    @property
    def key(self) -> str:
        return hashlib.sha256(json.dumps([*headings_key(self.headings), *self.terms]).encode()).hexdigest()

    def meanings_under(self, headings: Sequence[str]) -> tuple[str, ...] | None:
        """None if they are not its own."""
        if headings_key(headings) == headings_key(self.headings):
            return self.meanings
        own = _without_figures(self.headings)
        other = _without_figures(headings)
        if not self.across or [text for text, _ in groupby(own)] != [text for text, _ in groupby(other)]:
            return None
        return tuple(self.meanings[own.index(text)] for text in other)

    def is_of_form(self, wording: Collection[int]) -> bool:
        """Whether a document with that wording is of the form that this was confirmed on."""
        return 2 * sum(checksum in wording for checksum in self.wording) > len(self.wording) or not self.wording

    def holds_among(self, terms: set[str], wording: Collection[int]) -> bool:
        """The text may name nothing new, and must still name what a meaning rested on.

        A lenient meaning that rested on nothing is one lab's habit, and holds only on that lab's form.
        """
        meant = terms_in([*self.meanings, self.basis]) - terms_in(self.headings)
        known = {*meant, *self.terms, *terms_in(self.headings)}
        if known.isdisjoint(("eirp", "erp", "radiated")):
            known.add("conducted")
        is_habit = (meant - terms) & _LENIENT
        is_said_alike = meant.intersection(self.terms) <= terms <= known
        return is_said_alike and (not is_habit or self.is_of_form(wording))

    @property
    def data(self) -> dict[str, Any]:
        return dict(json.loads(json.dumps(asdict(self))))

    @classmethod
    def of(cls, data: dict[str, Any]) -> "Template":
        known = {key: value for key, value in data.items() if key in cls.__dataclass_fields__}
        fields: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value for key, value in known.items()
        }
        return cls(**fields)

    @property
    def said(self) -> str:
        pairs = zip(self.headings, self.meanings, strict=False)
        return "; ".join(f"“{heading or f'column {at}'}” is {key}" for at, (heading, key) in enumerate(pairs, 1) if key)


def _without_figures(headings: Sequence[str]) -> list[str]:
    return [re.sub(r"\d[\d.,]*", "#", text) for text in headings_key(headings)]


def terms_of(table: Table) -> set[str]:
    """For one that was found."""
    return terms_around(table.grid, [table.header, *(row.line for row in table.rows)])


def templates_of(
    blocks: Sequence[Block],
    tables: Sequence[tuple[Table, Columns]],
    grids: Sequence[Grid],
    ledger: ClosedLedger,
    choices: Choices,
) -> Iterator[Template]:
    """`tables` are the reading's, and `grids` the file's. Of a table that was found, only the answers are kept."""
    wording = tuple(dict.fromkeys(wording_of(grids)))[:_LINES_OF_WORDING]
    for at, (table, columns) in enumerate(tables):
        answered = _answered(at, table, columns, ledger, choices)
        said = meanings_of(table, choices.mapping) | answered
        block = next((block for block in blocks if block.heads(table)), None)
        if table.meanings is None and said:
            template = Template(tuple(table.headings), tuple(said.get(index, "") for index in range(len(columns))))
            terms = terms_of(table)
        elif table.meanings is not None and block:
            is_as_drawn = table.headings[: len(block.headings)] == block.headings
            template = _drawn(block, dict(enumerate(block.region.meanings)) | (answered if is_as_drawn else {}))
            template = replace(template, only=choices.mapping.only, across=not is_as_drawn)
            terms = terms_around(block.grid, block.lines)
        else:
            continue
        is_bounded = len(template.headings) <= MOST_COLUMNS and max(map(len, template.headings)) <= _LONGEST_HEADING
        if is_bounded and sum(map(bool, template.headings)) > 1:
            yield replace(template, terms=tuple(sorted(terms - terms_in(template.headings))), wording=wording)


def _answered(at: int, table: Table, columns: Columns, ledger: ClosedLedger, choices: Choices) -> dict[int, str]:
    """To set a whole column aside, and not the whole table, is to say that it is not used."""
    answers = {index: key for (answered, index), key in choices.columns.items() if answered == at}
    filled = [column.index for column in columns if any(row.line.cell(column.index) for row in table.rows)]
    aside = [
        index
        for index in filled
        if all(ledger.fates.get(row.line.spot(index)) is Fate.SET_ASIDE for row in table.rows if row.line.cell(index))
        and all(row.line.cell(index) for row in table.rows)
    ]
    return dict.fromkeys(aside if len(aside) < len(filled) else (), Meaning.IGNORED.value) | answers


def _drawn(block: Block, meanings: dict[int, str]) -> Template:
    region = block.region
    top = block.header[0]
    anchor_at = next((at for at, cell in enumerate(top.cells) if cell), 0)
    columns = [line.spot(at).column for line in block.lines for at in range(len(line.cells))]
    return Template(
        tuple(block.headings),
        tuple(meanings.get(index, "") for index in range(len(block.headings))),
        top.cell(anchor_at),
        anchor_at,
        len(block.header),
        width=0 if region.turned else max(columns) - min(columns) + 1,
        sides=(region.site.box.left, region.site.box.right) if region.site.box else (),
        turned=region.turned,
        cut=region.cut.value,
        basis=next((text for key, text in region.constants.items() if meaning_of(key) is Meaning.BASIS), ""),
        lacks=tuple(key for key in region.constants if meaning_of(key) is not Meaning.BASIS),
    )
