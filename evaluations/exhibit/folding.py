"""The short form's tables, in fewer lines and with every figure. `reader.own.unfolding` undoes this."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ..reader.own.unfolding import BETWEEN, MANY_PORTS, NAMING, ONE_PORT
from .blocks import TableRow, table, with_minus, with_ranges_alike
from .document_data import Block, Table


def folded(blocks: Iterable[Block]) -> Iterator[Block]:
    """A channel's antennas share a row."""
    for block in blocks:
        yield _with_ports_in_a_row(_with_mode_column(block)) if block["kind"] == "table" else block


def stacked(blocks: Iterable[Block]) -> Iterator[Block]:
    """Tables that follow each other with the same columns become one, in which their captions are bands."""
    unbanded = (_with_mode_column(block) if block["kind"] == "table" else block for block in blocks)
    for head, run in groupby(unbanded, key=_shared_head):
        alike = list(run)
        tables = [block for block in alike if block["kind"] == "table"]
        if head is None or len(tables) == 1:
            yield from alike
            continue
        rows = [replace(row, band=own["caption"]) for own in tables for row in _rows_of(own)]
        yield table("", with_ranges_alike(rows))


def _shared_head(block: Block) -> list[str] | None:
    return block["head"] if block["kind"] == "table" and block["caption"] and "constants" not in block else None


def _rows_of(block: Table) -> list[TableRow]:
    return [
        TableRow(dict(zip(block["head"], row["cells"], strict=True)), band["name"], row["marked"])
        for band in block["bands"]
        for row in band["rows"]
    ]


def _with_rows(block: Table, rows: Sequence[TableRow]) -> Table:
    found = table(block["caption"], rows)
    return {**block, "head": found["head"], "bands": found["bands"]}


def _with_mode_column(block: Table) -> Table:
    if not any(band["name"] for band in block["bands"]):
        return block
    return _with_rows(block, [TableRow({"Mode": row.band, **row.cells}, "", row.marked) for row in _rows_of(block)])


def _with_ports_in_a_row(block: Table) -> Table:
    rows = _rows_of(block)
    if any(";" in text for row in rows for name, text in row.cells.items() if name not in NAMING):
        return block
    alike = defaultdict(list)
    for at, row in enumerate(rows):
        alike[tuple(map(row.cells.get, NAMING)) if row.cells.get(ONE_PORT) else at].append(row)
    is_ambiguous = any(len({row.cells.get(ONE_PORT) for row in ports}) < len(ports) for ports in alike.values())
    if is_ambiguous or len(alike) == len(rows):
        return block
    return _with_rows(block, [TableRow(_listed(ports)) for ports in alike.values()])


def _listed(ports: Sequence[TableRow]) -> dict[str, str]:
    cells = {}
    for name in ports[0].cells:
        texts = [row.cells[name] for row in ports]
        if name == ONE_PORT:
            cells[MANY_PORTS] = BETWEEN.join(texts)
        elif name in NAMING:
            cells[name] = texts[0]
        else:
            cells[name] = with_minus(BETWEEN.join(text or "–" for text in texts) if len(set(texts)) > 1 else texts[0])
    return cells
