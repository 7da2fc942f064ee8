"""The mapping that a document is read with on the import page: a person's, the device's, or a remembered one."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.template.defaultfilters import pluralize

from ..reader.choices import Choices
from ..reader.grid import TableError
from ..reader.mapping.applying import apply
from ..reader.mapping.codec import data_of, mapping_from
from ..reader.mapping.file import File
from ..reader.mapping.templates import Template, templates_of
from ..reader.mapping_data import Mapping
from ..reader.read import Reading
from ..records.documents.mappings import recalled_for


@dataclass(frozen=True)
class ByHand:
    mapping: Mapping
    # The keys of the remembered mappings that it was made from.
    remembered: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: dict[str, Any] | None, file: File, at_hand: dict[Template, str]) -> "ByHand":
        """With nothing `given`, not even an empty mapping, the lab's are tried. Raises `TableError` for a bad one."""
        if given is not None:
            return cls(mapping_from(given))
        with suppress(TableError):
            mapping, rows = recalled_for(file, at_hand)
            return cls(mapping, tuple(row.key for row in rows))
        return cls(Mapping())

    @property
    def data(self) -> dict[str, Any]:
        return data_of(self.mapping)

    @property
    def json(self) -> str:
        return json.dumps(self.data)

    @property
    def summary(self) -> str:
        mapping = self.mapping
        counts = {
            "marked table": len(mapping.regions) + len(mapping.headed),
            "corrected cell": len(mapping.corrections),
            "typed figure": len(mapping.figures),
        }
        said = ", ".join(f"{count} {noun}{pluralize(count)}" for noun, count in counts.items() if count)
        lasting = " Its headings and their meanings will be remembered for the lab." if mapping.regions else ""
        return f"It is read by hand, with {said}.{lasting}"


def templates_in(reading: Reading, choices: Choices, file: File) -> Iterator[Template]:
    """What is worth remembering of how a document was read."""
    mapping = choices.mapping
    if not reading.is_own_exhibit and (mapping or choices.columns or choices.set_aside):
        grids, words = file.opened_for(mapping)
        blocks = apply(mapping, grids, words).blocks if mapping.regions else []
        yield from templates_of(blocks, reading.tables, grids, reading.ledger, choices)
