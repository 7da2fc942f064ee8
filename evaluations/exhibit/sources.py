"""The exhibit's list of the documents that its figures come from, and of what the customer supplied."""

import textwrap
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ..reader.document_kinds import DocumentKind
from ..rules.housings import units_of
from ..rules.inputs import Coil, Device, Radio, plain
from ..rules.inputs.identifiers import FCC_IDENTIFIERS, IDENTITY, ISED_IDENTIFIERS
from ..rules.inputs.paths import inputs_in, located_rows
from ..rules.inputs.wording import noun_of
from .blocks import Block, TableRow, heading, paragraph, table

HEADING = "Sources"
SUPPLIED = "Supplied by the customer"
# ISO/IEC 17025, 7.8.2.2
ON_CUSTOMER_DATA = (
    f"The figures that are marked “{SUPPLIED}” under “{HEADING}”, and no others, are taken from a declaration of the "
    "customer. The laboratory is not responsible for them, and they can affect the validity of the results."
)
_OPENING = (
    "Each document stands with the start of its SHA-256 and the figures that it gave. "
    "The laboratory entered any others."
)
_HASH_DIGITS = 12
_LONGEST_CELL = 300
_IDENTIFYING = {*IDENTITY, "applicant_contact"}
_IDENTIFIERS = {identifier.field: identifier.label for identifier in (*FCC_IDENTIFIERS, *ISED_IDENTIFIERS)}
_MEASURED = {"peak_dbm", "average_dbm", "field_dbuv_m"}
_MEASURED |= {"sar_1g_w_kg", "sar_10g_w_kg", "position_sar_w_kg", "density_w_m2"}


class Source(NamedTuple):
    name: str
    kind: DocumentKind
    sha256: str


class Origin(NamedTuple):
    source: Source
    # 0 in a document that has no pages.
    page: int = 0


# By an input's path, for those that a document gives.
Origins = Mapping[str, Origin]


class _Holder(NamedTuple):
    """A radio or a coil, or one of its parts."""

    path: str
    inputs: Any
    name: str = ""
    # For a channel.
    mode: str | None = None


def has_customer_data(origins: Origins) -> bool:
    return any(origin.source.kind is DocumentKind.DECLARATION for origin in origins.values())


def measured_from_documents(device: Device, origins: Origins) -> set[str]:
    """The names of the radios for which a listed document gives every measured value."""
    if not origins:
        return set()
    names = {radio.name for radio in device.radios}
    for located in located_rows(device):
        if any(found.field in _MEASURED and found.path not in origins for found in located.inputs()):
            names.discard(located.row.radio.name)
    return names


def sources(device: Device, origins: Origins) -> Iterator[Block]:
    by_source: dict[Source, dict[str, int]] = defaultdict(dict)
    for path, origin in origins.items():
        by_source[origin.source][path] = origin.page
    if not by_source:
        return
    holders = [_holders(radio, f"radios.{at}") for at, radio in enumerate(device.radios)]
    holders += [_holders_of_coil(coil, f"coils.{at}") for at, coil in enumerate(device.coils)]
    rows = []
    for source in sorted(by_source, key=lambda source: (list(DocumentKind).index(source.kind), source)):
        is_declared = source.kind is DocumentKind.DECLARATION
        lines = _figures(device, holders, by_source[source], is_exact=is_declared)
        cells = {
            "Document": source.name,
            "Kind": source.kind.label,
            "Pages": _pages(by_source[source].values()),
            "SHA-256": source.sha256[:_HASH_DIGITS],
        }
        for at, text in enumerate(_in_cells(lines)):
            continued = {"Document": "(continued)", "Pages": ""} if at else {}
            rows.append(TableRow(cells | continued | {"Figures": f"{SUPPLIED}:\n{text}" if is_declared else text}))
    if not rows:
        return
    yield heading(HEADING)
    yield paragraph(_OPENING, "citation")
    yield table("", rows)
    if has_customer_data(origins):
        yield paragraph(ON_CUSTOMER_DATA)


def _in_cells(lines: Sequence[str]) -> list[str]:
    """A row is not broken across pages, so a long text takes several."""
    cells: list[str] = []
    for piece in (piece for line in lines for piece in textwrap.wrap(line, _LONGEST_CELL, break_on_hyphens=False)):
        if cells and len(cells[-1]) + len(piece) < _LONGEST_CELL:
            cells[-1] += f"\n{piece}"
        else:
            cells.append(piece)
    return cells


def _pages(pages: Collection[int]) -> str:
    runs = groupby(enumerate(sorted(set(pages) - {0})), key=lambda pair: pair[1] - pair[0])
    spans = ([page for _, page in run] for _, run in runs)
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def _holders(radio: Radio, path: str) -> dict[str, list[_Holder]]:
    """By an input's name, the parts that have one."""
    parts = [_Holder(path, radio)]
    parts += [_Holder(f"{path}.antennas.{at}", one, f"antenna {one.name}") for at, one in enumerate(radio.antennas)]
    for at, mode in enumerate(radio.modes):
        parts.append(_Holder(f"{path}.modes.{at}", mode, mode.name or "the mode with no name"))
        for index, channel in enumerate(mode.channels):
            name = f"{plain(channel.frequency_mhz)} MHz {channel.antenna_port}".strip()
            parts.append(_Holder(f"{path}.modes.{at}.channels.{index}", channel, name, mode.name))
    return _by_field(parts)


def _holders_of_coil(coil: Coil, path: str) -> dict[str, list[_Holder]]:
    readings = (_Holder(f"{path}.readings.{at}", one, f"reading {at + 1}") for at, one in enumerate(coil.readings))
    return _by_field([_Holder(path, coil), *readings])


def _by_field(parts: Sequence[_Holder]) -> dict[str, list[_Holder]]:
    holders = defaultdict(list)
    for part in parts:
        for found in inputs_in(part.inputs, part.path):
            holders[found.field].append(part)
    return holders


def _figures(
    device: Device, holders: Sequence[Mapping[str, list[_Holder]]], paths: Collection[str], *, is_exact: bool
) -> list[str]:
    """A line for each set of radios or coils of which the document gives the same, each unit, and the device."""
    names_by_figures = defaultdict(list)
    for member, by_field in zip(device.members, holders, strict=True):
        figures = []
        for field, parts in by_field.items():
            if given := [part for part in parts if f"{part.path}.{field}" in paths]:
                figures.append(noun_of(field) + _extent(given, parts, is_exact=is_exact))
        if figures:
            names_by_figures[", ".join(figures)].append(member.name)
    lines = [f"{', '.join(names)}: {figures}." for figures, names in names_by_figures.items()]
    wholes = [(f"The unit {housing.name}", housing, f"housings.{at}") for at, housing in enumerate(device.housings)]
    for name, whole, path in (*wholes, ("The device", device, "")):
        fields = [found.field for found in inputs_in(whole, path) if found.path in paths]
        if own := dict.fromkeys(_noun(field, device, is_exact=is_exact) for field in fields):
            lines.append(f"{name}: {', '.join(own)}.")
    return lines


def _noun(field: str, device: Device, *, is_exact: bool) -> str:
    if field == "never_together" and len(units_of(device)) > 1:
        return "statement on simultaneous transmission"
    if field in _IDENTIFYING and not is_exact:
        return "identification"
    return _IDENTIFIERS.get(field) or noun_of(field)


def _extent(given: Sequence[_Holder], parts: Sequence[_Holder], *, is_exact: bool) -> str:
    if len(given) == len(parts):
        return ""
    if not is_exact:
        return " (in part)"
    paths = {part.path for part in given}
    others = [part for part in parts if part.path not in paths]
    names = _names(given, others)
    exceptions = _names(others, given)
    # The radio's own figure, which comes first, has no name to list it by.
    is_rule = parts[0].path in paths if not parts[0].name else len(exceptions) < len(names)
    return f" (except for {exceptions})" if is_rule else f" (only for {names})"


def _names(parts: Sequence[_Holder], others: Sequence[_Holder]) -> str:
    """A mode stands for its channels, unless it has some of the others."""
    divided = {part.mode for part in others}
    names = []
    for mode, alike in groupby(parts, key=lambda part: part.mode):
        own = [part.name for part in alike]
        if mode is None:
            names += own
        else:
            names.append(mode if mode and mode not in divided else f"{mode} {', '.join(own)}".strip())
    return "; ".join(names)
