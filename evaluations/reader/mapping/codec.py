"""A mapping as JSON. What comes in is checked and bounded, and an error names the part that is wrong."""

import json
from collections.abc import Iterator
from typing import Any

from ...notation import tidy
from ..choices import chosen_heading
from ..grid import MAX_PAGES, Box, TableError
from ..headings import Meaning
from ..mapping_data import Correction, Cut, Figure, Headed, Mapping, Region, Site

MOST_COLUMNS = 60
MOST_ROWS = 6000
MOST_PAGES = 40
MOST_REGIONS = 60
_MOST_CHARACTERS = 300_000
_LONGEST_TEXT = 500
_MOST_HEADER_ROWS = 12
_MOST = {"regions": MOST_REGIONS, "corrections": 500, "figures": 300, "headed": 300}
_SITE = ("page", "box", "cells")
_REGION = ("header_rows", "meanings", "constants", "skipped_rows", "turned", "cut")
_CHANNEL = ("radio", "mode", "frequency")


class _Part:
    """A JSON object, and its name in an error."""

    def __init__(self, data: object, name: str, keys: tuple[str, ...]) -> None:
        self.name = name
        if not isinstance(data, dict):
            raise self.error("it must be a JSON object.")
        if unknown := [str(key) for key in data if key not in keys]:
            raise self.error(f"“{unknown[0][:40]}” is not one of its keys, which are {', '.join(keys)}.")
        self.data: dict[str, Any] = data

    def error(self, why: str) -> TableError:
        return TableError(f"{self.name}: {why}")

    def items(self, key: str, most: int) -> list[Any]:
        items = self.data.get(key, [])
        if not isinstance(items, list) or len(items) > most:
            raise self.error(f"“{key}” must be a list of at most {most:,}.")
        return items

    def as_text(self, value: object, key: str) -> str:
        if not isinstance(value, str) or len(value) > _LONGEST_TEXT:
            raise self.error(f"“{key}” must be text of at most {_LONGEST_TEXT} characters.")
        return tidy("".join(letter for letter in value if letter.isprintable() or letter.isspace()))

    def text(self, key: str) -> str:
        return self.as_text(self.data.get(key, ""), key)

    def as_count(self, value: object, key: str, least: int, most: int) -> int:
        if type(value) is not int or not least <= value <= most:
            raise self.error(f"“{key}” must be a whole number from {least} to {most:,}.")
        return value

    def flag(self, key: str) -> bool:
        if not isinstance(value := self.data.get(key, False), bool):
            raise self.error(f"“{key}” must be true or false.")
        return value

    def meanings(self) -> tuple[str, ...]:
        meanings = tuple(self.as_text(meaning, "meanings") for meaning in self.items("meanings", MOST_COLUMNS))
        if unknown := [meaning for meaning in meanings if meaning and not chosen_heading(meaning)]:
            raise self.error(f"“{unknown[0][:60]}” is not a meaning that a column can have.")
        return meanings

    def as_input(self, value: object) -> str:
        key = self.as_text(value, "meaning")
        heading = chosen_heading(key)
        if heading is None or heading.meaning is Meaning.IGNORED:
            raise self.error(f"“{key[:60]}” is not an input. Write it as a column's meaning: “Antenna gain (dBi)”.")
        return key

    def site(self) -> Site:
        if ("cells" in self.data) == ("page" in self.data or "box" in self.data):
            raise self.error("give either “cells”, or “page” and “box”.")
        if "cells" in self.data:
            # A sheet's name may hold spaces that `tidy` would take out.
            self.text("cells")
            return Site(cells=self.data["cells"])
        edges = self.items("box", 4)
        is_box = len(edges) == 4 and all(type(edge) in (int, float) and 0 <= edge <= 1 for edge in edges)
        if not is_box or edges[0] >= edges[2] or edges[1] >= edges[3]:
            raise self.error("“box” is its left, top, right and bottom, in shares of the page from 0 to 1.")
        return Site(self.as_count(self.data.get("page"), "page", 1, MAX_PAGES), Box(*edges))


def _region(part: _Part) -> Region:
    constants = part.data.get("constants", {})
    if not isinstance(constants, dict) or len(constants) > MOST_COLUMNS:
        raise part.error("“constants” must be an object, such as {“Antenna gain (dBi)”: “2”}.")
    typed = {part.as_input(key): part.as_text(text, key) for key, text in constants.items()}
    if (cut := part.text("cut") or Cut.AUTO) not in set(Cut):
        raise part.error(f"“cut” is one of {', '.join(Cut)}.")
    header_rows = part.data.get("header_rows")
    return Region(
        part.site(),
        None if header_rows is None else part.as_count(header_rows, "header_rows", 0, _MOST_HEADER_ROWS),
        part.meanings(),
        {key: text for key, text in typed.items() if text},
        tuple(part.as_count(row, "skipped_rows", 0, MOST_ROWS) for row in part.items("skipped_rows", MOST_ROWS)),
        part.flag("turned"),
        Cut(cut),
    )


def _figure(part: _Part) -> Figure:
    if not part.text("text"):
        raise part.error("type its value.")
    return Figure(part.site(), part.as_input(part.data.get("meaning", "")), *map(part.text, ("text", *_CHANNEL)))


def _headed(part: _Part) -> Headed:
    headings = tuple(part.as_text(heading, "headings") for heading in part.items("headings", MOST_COLUMNS))
    return Headed(headings, part.meanings())


def mapping_from(data: object) -> Mapping:
    """Raises `TableError`."""
    whole = _Part(data, "The mapping", (*_MOST, "only"))

    def parts(key: str, noun: str, keys: tuple[str, ...]) -> Iterator[_Part]:
        for number, item in enumerate(whole.items(key, _MOST[key]), 1):
            yield _Part(item, f"The mapping's {noun} {number}", keys)

    mapping = Mapping(
        tuple(map(_region, parts("regions", "table", (*_SITE, *_REGION)))),
        tuple(
            Correction(part.site(), part.text("text")) for part in parts("corrections", "correction", (*_SITE, "text"))
        ),
        tuple(map(_figure, parts("figures", "figure", (*_SITE, "meaning", "text", *_CHANNEL)))),
        tuple(map(_headed, parts("headed", "headings", ("headings", "meanings")))),
        whole.flag("only"),
    )
    if len({region.site.page for region in mapping.regions}) > MOST_PAGES:
        raise whole.error(f"tables can be drawn on at most {MOST_PAGES} pages.")
    return mapping


def data_in(text: str) -> object:
    """From JSON text, of which none is no mapping. Raises `TableError`."""
    if len(text) > _MOST_CHARACTERS:
        raise TableError(f"The mapping is longer than {_MOST_CHARACTERS:,} characters.")
    try:
        return json.loads(text.strip() or "{}")
    except (ValueError, RecursionError):
        raise TableError("The mapping is not JSON.") from None


def mapping_in(text: str) -> Mapping:
    """Raises `TableError`."""
    return mapping_from(data_in(text))


def site_data(site: Site) -> dict[str, Any]:
    return {"page": site.page, "box": list(site.box)} if site.box else {"cells": site.cells}


def region_data(region: Region) -> dict[str, Any]:
    return {
        **site_data(region.site),
        "header_rows": region.header_rows,
        "meanings": list(region.meanings),
        "constants": dict(region.constants),
        "skipped_rows": list(region.skipped_rows),
        "turned": region.turned,
        "cut": region.cut.value,
    }


def data_of(mapping: Mapping) -> dict[str, Any]:
    """What is empty is left out."""
    data = {
        "regions": [region_data(region) for region in mapping.regions],
        "corrections": [{**site_data(site), "text": text} for site, text in mapping.corrections],
        "figures": [
            {**site_data(figure.site), **{key: getattr(figure, key) for key in ("meaning", "text", *_CHANNEL)}}
            for figure in mapping.figures
        ],
        "headed": [{"headings": list(headings), "meanings": list(meanings)} for headings, meanings in mapping.headed],
        "only": mapping.only,
    }
    return {key: value for key, value in data.items() if value}
