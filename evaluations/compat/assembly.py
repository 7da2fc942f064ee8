"""The stages from rows to radios as they were released: their problems are sentences."""

from collections.abc import Iterator
from typing import Any

from ..reader import assembly
from ..reader.assembly.row_shapes import misfit_of
from ..reader.columns import Columns
from ..reader.layout import Table, TableRow


class EntryReader(assembly.EntryReader):
    problems: list[Any]

    def entries(self) -> Iterator[assembly.Entry]:
        yield from super().entries()
        self.problems[:] = map(str, self.problems)


class Assembly(assembly.Assembly):
    problems: list[Any]

    def add(self, *args: Any, **kwargs: Any) -> None:
        super().add(*args, **kwargs)
        self.problems[:] = map(str, self.problems)


def misfit(table: Table, row: TableRow, columns: Columns) -> str:
    found = misfit_of(table, row, columns)
    return found.why if found else ""
