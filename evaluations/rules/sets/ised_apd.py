"""Issue 6's exemption above 6 GHz, by the lab's own table. We have not read its clause, so each choice is cautious."""

from bisect import bisect_left, bisect_right

from ..entered_table import TABLE_12, TABLE_12_CLAUSE, entry_of, read_table
from ..inputs import MOBILE_FROM_MM, Basis, plain
from ..numbers import against
from ..output_power import output_mw, output_working
from ..results import Term
from ..route import Check, Grid, Method, Route, Unconfirmed, floor_choice
from ..source import Source
from .ised_sar import reaches_below_6_ghz

TABLE_12_SUM = Unconfirmed(
    "ised-6-table-12-sum", "the term in a sum of a radio that is exempt by Table 12", "RSS-102 Issue 6, 8.2"
)
# The term of exactly 1 mW under the 1 mW exemption. Without this floor, more power would give a smaller term.
_LEAST_TERM = 0.1
_NEIGHBOURS = "Table 12 is not interpolated: the lowest limit of the rows and columns around a channel is used."
_LAST_COLUMN = "Beyond the last distance of Table 12, the limit at that distance is used."
_NO_FACTOR = "No limit of Table 12 is raised for limbs or for controlled use."
_CENTRE = "The whole 99 % bandwidth is taken to lie within Table 12; only the channel frequency is checked."
_TERM = (
    "A radio that is exempt by Table 12 adds its reported power density, if it has one. Otherwise it adds its whole "
    f"ratio to the table's limit, and at least {_LEAST_TERM}."
)


class ApdTable(Route):
    key = "apd-table"
    name = "Absorbed power density exemption"
    citation = f"{TABLE_12_CLAUSE}, as entered by the lab"
    heading = "Exemption from absorbed power density evaluation"
    powers = (Basis.CONDUCTED, Basis.EIRP)
    passed = "Exempt from routine absorbed power density evaluation, by Table 12 as the lab entered it."
    failed = "A power density evaluation is required"

    def __init__(self, figures: str, by_duty: Unconfirmed) -> None:
        self._table = table = read_table(figures)
        self._rows_mhz = [float(frequency_ghz * 1000) for frequency_ghz in table.frequencies_ghz]
        self._columns_mm = [float(distance_mm) for distance_mm in table.distances_mm]
        self._by_duty = by_duty
        # Its key is the lab's entry itself: it raises no warning, and is withdrawn by any change of a figure.
        self._entry = Unconfirmed(entry_of(TABLE_12, figures), "the lab's entry of Table 12", TABLE_12_CLAUSE)
        self.range = f"{plain(table.frequencies_ghz[0])} to {plain(table.frequencies_ghz[-1])} GHz"
        self.scope = f"{self.range}, under {MOBILE_FROM_MM} mm"

    def _rows_around(self, source: Source) -> range:
        """From the row at or below the channel's lower edge to that at or above its upper. Empty outside the table."""
        first = bisect_right(self._rows_mhz, source.lower_edge_mhz) - 1
        last = bisect_left(self._rows_mhz, source.upper_edge_mhz)
        return range(first, last + 1) if first >= 0 and last < len(self._rows_mhz) else range(0)

    def _column(self, source: Source) -> int:
        """The nearer of the two, whose limit is never the higher."""
        return bisect_right(self._columns_mm, source.floored_mm) - 1

    def check(self, source: Source) -> Check | None:
        rows = self._rows_around(source)
        column = self._column(source)
        if source.mobile or reaches_below_6_ghz(source) or not rows or column < 0:
            return None
        is_beyond = source.floored_mm > self._columns_mm[-1]
        choices = {
            _NEIGHBOURS: len(rows) > 1 or not (is_beyond or source.floored_mm in self._columns_mm),
            _LAST_COLUMN: is_beyond,
            _NO_FACTOR: source.extremity or source.occupational,
            _CENTRE: not source.bandwidth_mhz,
        }
        return Check(
            output_mw(source),
            float(min(self._table.limits_mw[row][column] for row in rows)),
            output_mw(source),
            source.floored_mm,
            unconfirmed=(self._entry, self._by_duty) if source.duty_percent < 100 else (self._entry,),
            choices=floor_choice(source) + tuple(choice for choice, is_made in choices.items() if is_made),
        )

    def term(self, check: Check) -> Term:
        value, limit = against(check.value, check.limit)
        working = f"max({_LEAST_TERM}, {value} mW / {limit} mW)"
        return Term(max(_LEAST_TERM, check.ratio), working, (*check.unconfirmed, TABLE_12_SUM), (*check.choices, _TERM))

    def method(self) -> Method:
        head, *rows = self._table.rows
        return [
            "Within 20 cm, a channel that lies wholly within the frequencies below is exempt when its output power "
            "is at most the limit, in mW. The output power is the higher of the conducted power and the EIRP, "
            "time-averaged and with tune-up tolerance. The lab entered this table from its own copy of the standard.",
            Grid(head, rows),
        ]

    def working(self, source: Source, check: Check) -> str:
        table = self._table
        column = self._column(source)
        cells = [
            f"{plain(table.limits_mw[row][column])} mW at {plain(table.frequencies_ghz[row])} GHz"
            for row in self._rows_around(source)
        ]
        limit = cells[0] if len(cells) == 1 else f"min({', '.join(cells)})"
        return f"Limit at {plain(table.distances_mm[column])} mm, {limit}; {output_working(source)}"
