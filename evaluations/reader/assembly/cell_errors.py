"""A cell that cannot be read, named by its column and its text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ...rules.inputs import InputError
from ..columns import Column
from ..grid import Unreadable


def cell_name(column: Column, text: str) -> str:
    return f"{column.name}, “{text[:80]}”"


class CellError(Exception):
    def __init__(self, column: Column, text: str, error: InputError) -> None:
        super().__init__(error)
        self.column = column
        self.text = text

    def sentence(self, unreadable: Iterable[Unreadable]) -> str:
        """With the remedy for an unreadable cell, if the text was made from one."""
        cause = next((cell.why for cell in unreadable if cell.why and cell.text in self.text), self)
        return f"{cell_name(self.column, self.text)}: {cause}"


@contextmanager
def blaming(column: Column, text: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise CellError(column, text, error) from None
