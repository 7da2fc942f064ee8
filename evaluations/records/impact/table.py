"""The list as a table, for a spreadsheet."""

from collections.abc import Iterable
from decimal import Decimal

from ...intake.export import Cell
from ...rules.numbers import round_half_up
from .listing import Row
from .prospects import Prospect

_HEADINGS = (
    *("Report", "Device", "Product", "Applicant", "Market", "From", "To", "Verdict before", "Verdict after", "Turns"),
    *("Margin before (dB)", "Margin after (dB)", "Margin lost (dB)", "New findings on a grant", "Remarks"),
)


def table_of(prospect: Prospect, rows: Iterable[Row]) -> list[list[Cell]]:
    return [list(_HEADINGS), *(_cells(prospect, row) for row in rows)]


def _cells(prospect: Prospect, row: Row) -> list[Cell]:
    report, effect = row
    after = effect.after
    return [
        report.number,
        report.device_name,
        report.identity.get("product", ""),
        report.identity.get("applicant", ""),
        report.market_name,
        effect.origin,
        prospect.title,
        effect.before.verdict.label,
        after.verdict.label if after else "Unknown",
        effect.turns.value if effect.turns else "",
        _rounded(effect.before.margin_db),
        _rounded(after.margin_db if after else None),
        _rounded(effect.margin_lost_db),
        " ".join(effect.findings),
        " ".join([*row.remarks, *report.notes]),
    ]


def _rounded(level_db: float | None) -> Decimal | None:
    return None if level_db is None else round_half_up(level_db, 2)
