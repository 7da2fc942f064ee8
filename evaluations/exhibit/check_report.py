"""The check of someone's exhibit as a short document."""

from collections.abc import Iterator, Sequence

from ..checking import CheckedRow, CheckedTable, Report, State
from .blocks import Block, TableRow, heading, paragraph, table
from .document_data import Document

TITLE = "CHECK OF AN RF EXPOSURE EXHIBIT"
ABOUT = (
    "This check holds the document's printed figures to the inputs that it states. It does not verify those inputs, "
    "says nothing of what is listed as not checked, and is no approval."
)
_MOST_ITEMS = 60
# Beyond this, only the rows with a finding are printed.
_MOST_ROWS = 40


def _list(items: Sequence[str]) -> Block:
    more = [f"And {len(items) - _MOST_ITEMS:,} more."] if len(items) > _MOST_ITEMS else []
    return {"kind": "list", "items": [*items[:_MOST_ITEMS], *more]}


def _findings(report: Report) -> Iterator[Block]:
    for number, fault in enumerate(report.faults[:_MOST_ITEMS], 1):
        yield paragraph(f"{number}. {fault.kind}{'' if fault.certain else ', to ask about'}: {fault.title}", "band")
        yield paragraph(f"{fault.detail} ({fault.where})" if fault.where else fault.detail)
    if len(report.faults) > _MOST_ITEMS:
        yield paragraph(f"And {len(report.faults) - _MOST_ITEMS:,} more.")


def _row(row: CheckedRow, of_table: CheckedTable) -> TableRow:
    cells = {"Row": row.name}
    for name, cell in zip(of_table.headings, row.cells, strict=True):
        while name in cells:
            name += " "
        wrong = ", wrong" if cell.state is State.WRONG else ""
        cells[name] = f"{cell.text} [{cell.ours}]{wrong}" if cell.ours else ""
    cells["Our verdict"] = row.verdict.label if row.verdict else ""
    return TableRow(cells, marked=any(cell.state is State.WRONG for cell in row.cells))


def _figures(report: Report) -> Iterator[Block]:
    is_short = report.row_count <= _MOST_ROWS
    yield heading("The printed figures, with ours in brackets")
    if not is_short:
        yield paragraph(f"Of {report.row_count:,} rows, only those with a finding are listed.")
    for each in report.tables:
        rows = [row for row in each.rows if any(cell.ours for cell in row.cells) and (is_short or row.is_marked)]
        if rows:
            yield table(each.where, [_row(row, each) for row in rows[:_MOST_ITEMS]])


def check_document(report: Report, name: str, facts: dict[str, str], notes: Sequence[str]) -> Document:
    blocks = [heading(report.headline), paragraph(report.scope), *_findings(report)]
    if report.conclusion:
        blocks += [heading("The document's conclusion"), paragraph(report.conclusion)]
    if report.gaps:
        blocks += [heading("Not checked"), _list([f"{gap.title}. {gap.detail}" for gap in report.gaps])]
    if report.figure_count:
        blocks += _figures(report)
    if notes:
        blocks += [heading("How it was read"), _list(notes)]
    return {
        "title": TITLE,
        "identifier": name,
        "marking": "Arithmetic check",
        "described": list(facts.items()),
        "blocks": [*blocks, paragraph(ABOUT, "small")],
    }
