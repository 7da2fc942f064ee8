"""JSON is measured as text before it is parsed, since two megabytes of it can become a gigabyte of objects."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..rules.inputs import InputError

# Two megabytes of the API's own answer, which may be sent back, hold about 115,000.
MOST_VALUES = 150_000
MOST_FIELDS = 500
MOST_DEPTH = 20
MOST_CHARACTERS = 100_000
_LONGEST_NAME = 80
# So far beyond its bound, a list is counted on, so that the refusal can say how many to take out.
_MOST_COUNTED_BEYOND = 5000
# Up to the next bracket or comma that is outside a text.
_STEP = re.compile(r'((?:[^"\[\]{},]++|"(?:[^"\\]++|\\.)*+")*+)([\[\]{},])', re.DOTALL)
_NAME = re.compile(r'\s*+("(?:[^"\\]++|\\.)*+")\s*+:')

# The names that lead to a list, without the positions between them.
Route = tuple[str, ...]


class Bound(NamedTuple):
    owner: str
    most: int
    items: str
    # The field that is blamed if lists of this route have too many between them. Without it, each is counted alone.
    summed_in: str = ""


class TooLargeError(InputError):
    """Its `field` is the path to what is too large, and is empty for the whole."""


@dataclass(slots=True)
class _Container:
    """A list or an object, and how many values it has so far."""

    parent: "_Container | None"
    step: str
    route: Route
    is_list: bool
    depth: int = 1
    size: int = 0

    @property
    def path(self) -> str:
        return self.parent.path_to(self.step) if self.parent else ""

    def path_to(self, step: str) -> str:
        return f"{self.path}.{step}".removeprefix(".")

    def step_to(self, value_text: str) -> str:
        """The position or the name of its latest value."""
        if self.is_list:
            return str(self.size - 1)
        name = _NAME.match(value_text)
        return _unquoted(name[1])[:_LONGEST_NAME] if name else ""

    def child(self, value_text: str, is_list: bool) -> "_Container":
        step = self.step_to(value_text)
        if self.depth == MOST_DEPTH:
            raise ValueError(f"lists and objects are nested more than {MOST_DEPTH} deep")
        route = self.route if self.is_list and not is_list else (*self.route, step)
        return _Container(self, step, route, is_list, self.depth + 1)


def _unquoted(text: str) -> str:
    plain: str = json.loads(text) if "\\" in text else text[1:-1]
    return plain


def _steps(text: str) -> Iterator[tuple[str, str]]:
    """It ends where the text is no JSON, and the parser gets no further than that either."""
    at = 0
    while step := _STEP.match(text, at):
        yield step[1], step[2]
        at = step.end()


class _Census:
    """The sizes of the bounded lists. It stops once there are far too many, so that it takes little time."""

    def __init__(self, text: str, bounds: Mapping[Route, Bound]) -> None:
        self.bounds = bounds
        self.values = 0
        self.is_cut_short = False
        self.sums: Counter[Route] = Counter()
        self.longest: dict[Route, _Container] = {}
        current: _Container | None = None
        has_closed = False
        for before, mark in _steps(text):
            # A list or an object is counted where it opens, and any other value where it ends.
            if current and (mark in "[{" or (not has_closed and (mark == "," or before.strip()))):
                self._count(current, before)
            has_closed = mark in "]}"
            if mark in "[{":
                current = current.child(before, mark == "[") if current else _Container(None, "", (), mark == "[")
            elif has_closed and current:
                current = current.parent
            if current is None or self.is_cut_short:
                break

    def _count(self, container: _Container, value_text: str) -> None:
        self.values += 1
        container.size += 1
        self.is_cut_short = self.values > MOST_VALUES
        if len(value_text) > MOST_CHARACTERS:
            path = container.path_to(container.step_to(value_text))
            raise TooLargeError(f"A text can have {MOST_CHARACTERS:,} characters.", path)
        if not container.is_list:
            if container.size > MOST_FIELDS:
                raise TooLargeError(f"An object can have {MOST_FIELDS} fields.", container.path)
        elif bound := self.bounds.get(container.route):
            self.sums[container.route] += 1
            if container.size > self.longest.setdefault(container.route, container).size:
                self.longest[container.route] = container
            self.is_cut_short |= self.count_of(container.route) > bound.most + _MOST_COUNTED_BEYOND

    def count_of(self, route: Route) -> int:
        return self.sums[route] if self.bounds[route].summed_in else self.longest[route].size


def check_size(text: str, bounds: Mapping[Route, Bound]) -> None:
    """Raises `TooLargeError`, or `ValueError` for what is no JSON that we could take. The first of `bounds` is told."""
    census = _Census(text, bounds)
    for route, bound in bounds.items():
        if route in census.longest and (count := census.count_of(route)) > bound.most:
            found = "more" if census.is_cut_short else f"{count:,}"
            why = f"{bound.owner} can have {bound.most:,} {bound.items}; this has {found}."
            raise TooLargeError(why, bound.summed_in or census.longest[route].path)
    if census.is_cut_short:
        raise TooLargeError(f"JSON can have {MOST_VALUES:,} values in all; this has more.")
