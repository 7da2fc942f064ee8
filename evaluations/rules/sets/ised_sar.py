"""RSS-102's exemption from SAR evaluation, and what differs between its issues."""

from bisect import bisect_right
from dataclasses import dataclass

from ..inputs import MOBILE_FROM_MM, Basis
from ..numbers import brief, figure
from ..output_power import output_mw, output_working
from ..route import Check, Grid, Method, Route, Unconfirmed, floor_choice
from ..source import Source
from .ised_tables import DISTANCES_MM, Table

INTERPOLATE_DISTANCE = "interpolate-distance"
LOWEST_MHZ = 10
TABLE_UNCONFIRMED = {
    "frequency": "linear interpolation between the frequency rows",
    "distance": "linear interpolation between the distance columns",
    "limb": "the factor 2.5 for limb-worn devices",
    "controlled": "the factor 5 for controlled use",
    "above-5800": "the exemption limit from 5800 to 6000 MHz, where the table has no row",
    "duty": "time-averaging the output power by its duty cycle",
}


@dataclass(frozen=True)
class Issue:
    number: int
    table: Table
    sar_clause: str
    eirp_clause: str
    table_unconfirmed: bool

    @property
    def name(self) -> str:
        return f"RSS-102 Issue {self.number}"

    def unconfirmed(self, key: str) -> Unconfirmed:
        if key == "sum":
            clause = "RSS-102 Issue 6, 7.1.8 and 8.2" if self.number == 6 else self.name
            return Unconfirmed(f"ised-{self.number}-sum", "the total exposure ratio of several transmitters", clause)
        value = TABLE_UNCONFIRMED.get(key, "the table of SAR exemption limits")
        return Unconfirmed(f"ised-{self.number}-{key}", value, f"{self.name}, {self.sar_clause}")


def reaches_below_6_ghz(source: Source) -> bool:
    """Notice 2021-DRS0005 needs the whole channel above it."""
    return source.frequency_mhz <= 6000 or source.lower_edge_mhz < 6000


def _table_mhz(source: Source) -> float:
    return min(source.frequency_mhz, 6000)


def _line(x: float, x0: float, y0: float, x1: float, y1: float) -> float:
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


class SarTable(Route):
    """Issue 5, 2.5.1; Issue 6, 6.3."""

    key = "sar-table"
    name = "SAR exemption"
    scope = f"10 MHz to 6 GHz, under {MOBILE_FROM_MM} mm"
    heading = "Exemption from routine SAR evaluation"
    powers = (Basis.CONDUCTED, Basis.EIRP)
    passed = "Exempt from routine SAR evaluation."
    failed = "SAR evaluation is required"

    def __init__(self, issue: Issue) -> None:
        self.issue = issue
        self.citation = f"{issue.name}, {issue.sar_clause}"

    def _rows_around(self, column: int, mhz: float) -> list[tuple[int, int]]:
        """The two nearest rows, each as its frequency and its limit."""
        rows = list(self.issue.table)
        upper = min(max(bisect_right(rows, mhz), 1), len(rows) - 1)
        return [(row, self.issue.table[row][column]) for row in rows[upper - 1 : upper + 1]]

    def _in_column_mw(self, column: int, mhz: float) -> float:
        (f0, p0), (f1, p1) = self._rows_around(column, mhz)
        on_line = _line(max(mhz, f0), f0, p0, f1, p1)
        return min(on_line, p1) if mhz > f1 else on_line

    def _column(self, source: Source) -> int:
        return bisect_right(DISTANCES_MM, source.floored_mm) - 1

    def _between_columns(self, source: Source) -> bool:
        return source.floored_mm < DISTANCES_MM[-1] and source.floored_mm not in DISTANCES_MM

    def _interpolates(self, source: Source) -> bool:
        return self._between_columns(source) and INTERPOLATE_DISTANCE in source.options

    def _table_mw(self, source: Source) -> float:
        column = self._column(source)
        mhz = _table_mhz(source)
        nearer_mw = self._in_column_mw(column, mhz)
        if not self._interpolates(source):
            return nearer_mw
        farther_mw = self._in_column_mw(column + 1, mhz)
        return _line(source.floored_mm, DISTANCES_MM[column], nearer_mw, DISTANCES_MM[column + 1], farther_mw)

    def _factor(self, source: Source) -> float:
        return 2.5 if source.extremity else 5 if source.occupational else 1

    def check(self, source: Source) -> Check | None:
        mhz, factor = source.frequency_mhz, self._factor(source)
        if mhz < LOWEST_MHZ or not reaches_below_6_ghz(source):
            return None
        relied_on = {
            "table": self.issue.table_unconfirmed,
            "frequency": 300 < mhz < 5800 and mhz not in self.issue.table,
            "distance": self._interpolates(source),
            "limb": factor == 2.5,
            "controlled": factor == 5,
            "above-5800": mhz > 5800,
            "duty": source.duty_percent < 100,
        }
        choices = {
            "Between two distances of the table, the limit is interpolated linearly.": self._interpolates(source),
            "Between two distances of the table, the smaller one is used.": (
                self._between_columns(source) and not self._interpolates(source)
            ),
            "Above 5800 MHz, the limit is the lower of that row and the line extended from 3500 MHz.": mhz > 5800,
            "A channel that starts below 6 GHz takes this table at 6000 MHz, though its centre lies above.": mhz > 6000,
            "The limb factor is applied without the factor for controlled use.": (
                source.extremity and source.occupational
            ),
        }
        return Check(
            output_mw(source),
            factor * self._table_mw(source),
            output_mw(source),
            source.floored_mm,
            unconfirmed=tuple(self.issue.unconfirmed(key) for key, used in relied_on.items() if used),
            choices=floor_choice(source) + tuple(choice for choice, made in choices.items() if made),
        )

    def method(self) -> Method:
        head = ["MHz", "≤ 5 mm", *(f"{mm} mm" for mm in DISTANCES_MM[1:-1]), "≥ 50 mm"]
        rows = [["≤ 300" if mhz == 300 else str(mhz), *map(str, row)] for mhz, row in self.issue.table.items()]
        return [
            "Within 20 cm, a channel needs no routine SAR evaluation when its output power is at most the limit "
            "below, in mW. The output power is the higher of the conducted power and the EIRP, time-averaged and "
            "with tune-up tolerance.",
            Grid(head, rows),
            "Between two frequencies the limit is interpolated linearly. It is multiplied by 2.5 for a limb-worn "
            "device, or by 5 for controlled use.",
        ]

    def working(self, source: Source, check: Check) -> str:
        steps = []
        factor = self._factor(source)
        mhz = _table_mhz(source)
        for column in range(self._column(source), self._column(source) + 1 + self._interpolates(source)):
            (f0, p0), (f1, p1) = self._rows_around(column, mhz)
            line = f"{p0} + ({p1} − {p0}) × ({brief(mhz)} − {f0})/({f1} − {f0})"
            how = "" if mhz <= f0 or mhz == f1 else f"{line} = " if mhz < f1 else f"min({p1}, {line}) = "
            steps.append(f"at {DISTANCES_MM[column]} mm, {how}{figure(self._in_column_mw(column, mhz))} mW")
        if len(steps) > 1:
            steps.append(f"at {brief(check.distance_mm)} mm, {figure(self._table_mw(source))} mW")
        if factor != 1:
            steps.append(f"× {brief(factor)} = {self.shown(check)[1]} mW")
        return f"Limit {'; '.join(steps)}; {output_working(source)}"
