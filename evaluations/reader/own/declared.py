"""Our exhibit's tables of antennas, modes, reported SAR and separations, back to inputs."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from ... import notation
from ...notation import Style, is_empty
from ...rules.inputs import InputError, NamedFigures, Separation
from ..assembly import Entry
from ..assembly.values import FigureName, ListName, Values
from ..grid import Grid, Line, TableError

ANTENNAS = "Antennas and distances"
CONSTANTS = "In every row: "
OPTION = "Alternative antenna"
_ModeName = Literal[FigureName, "mimo", "cellular_band"]
_OF_MODE: dict[str, _ModeName] = {
    "Signals": "mimo",
    "Streams": "streams",
    "Declared gain (dBi)": "directional_gain_dbi",
    "Cellular band": "cellular_band",
    "EIRP limit (dBm)": "eirp_limit_dbm",
}
_OF_ANTENNA: dict[str, FigureName] = {
    "Gain (dBi)": "radio_gain_dbi",
    "Head and body (mm)": "distance_mm",
    "Extremity (mm)": "extremity_distance_mm",
    "Cable loss (dB)": "cable_loss_db",
    "1-g SAR (W/kg)": "sar_1g_w_kg",
    "10-g SAR (W/kg)": "sar_10g_w_kg",
}
_OF_A_PLAIN_RADIO = ("radio_gain_dbi", "distance_mm", "extremity_distance_mm", "cable_loss_db")
_OF_OPTION: dict[str, ListName] = {
    "Gain (dBi)": "antenna_list_dbi",
    "Cable loss (dB)": "option_loss_db",
    "Power reduction (dB)": "option_reduction_db",
    "Head and body (mm)": "option_distance_mm",
}
_NAMING = ("Radio", "Antenna", "Mode", "Position")


@dataclass
class Declarations:
    # By radio and port. The radio's own are under the port "".
    antennas: dict[tuple[str, str], Values] = field(default_factory=lambda: defaultdict(Values))
    # By radio and mode. A short form's table of antennas gives those of every mode, under None.
    modes: dict[tuple[str, str | None], Values] = field(default_factory=lambda: defaultdict(Values))
    separations: list[Separation] = field(default_factory=list)
    # The radios that have no antenna.
    modules: list[str] = field(default_factory=list)

    @property
    def radios(self) -> set[str]:
        """Without those of one plain antenna, whose rows only repeat what their tables of results give."""
        with_modes = {radio for radio, _ in self.modes}
        return {
            radio
            for (radio, port), values in self.antennas.items()
            if port or values.keys() - set(_OF_A_PLAIN_RADIO) or radio in with_modes or radio in self.modules
        }

    def gain_of(self, radio: str) -> Decimal | None:
        return self.antennas.get((radio, ""), {}).get("radio_gain_dbi")

    def check_plain(self, radio: str, entries: list[Entry], gain_dbi: Decimal | None) -> None:
        """`gain_dbi` is the radio's highest."""
        listed = self.antennas.get((radio, ""), {})
        for name in listed.keys() - {"radio_gain_dbi"}:
            if any(entry.values.get(name) != listed.get(name) for entry in entries):
                raise TableError(f"{entries[0].where}: “{ANTENNAS}” gives {radio} another distance.")
        if listed.get("radio_gain_dbi", gain_dbi) != gain_dbi:
            raise TableError(f"{entries[0].where}: “{ANTENNAS}” gives {radio} another gain.")

    def read(self, grid: Grid, lines: list[Line]) -> None:
        headings: list[str] = []
        for line in (line for line in lines if len(line.filled) > 1):
            if is_declared_header(line):
                headings = line.cells
                continue
            try:
                if len(line.cells) != len(headings):
                    raise InputError("This row does not fit its table. Is a page missing?")
                self._take({name: cell for name, cell in zip(headings, line.cells, strict=True) if not is_empty(cell)})
            except (InputError, KeyError) as error:
                why = error if isinstance(error, InputError) else f"We print no such row: see {error}."
                raise TableError(f"{grid.where(line)}, “{line.text[:80]}”: {why}") from None

    def _take(self, cells: dict[str, str]) -> None:
        radio, position = cells["Radio"], cells.get("Position", "")
        if "Other radio" in cells:
            distance_mm = figure_in(cells["Between the peaks (mm)"])
            self.separations.append(Separation((radio, cells["Other radio"]), distance_mm, position))
            return
        own = self.antennas[radio, cells.get("Antenna", "")]
        if OPTION in cells:
            self._take_option(radio, cells)
            return
        is_of_antenna = any(heading.endswith("(mm)") or heading == "Gain (dBi)" for heading in cells)
        for heading, text in ((heading, text) for heading, text in cells.items() if heading not in _NAMING):
            if name := _OF_MODE.get(heading):
                _take_of_mode(self.modes[radio, None if is_of_antenna else cells.get("Mode", "")], name, text)
            elif to := re.fullmatch(r"To (.+) \(mm\)", heading):
                _add_named(own, "positions_mm", to[1], text)
            elif position:
                _add_named(own, "position_sar_w_kg", position, text)
            else:
                own[_OF_ANTENNA[heading]] = figure_in(text)

    def _take_option(self, radio: str, cells: dict[str, str]) -> None:
        own = self.antennas[radio, ""]
        others = cells.keys() - {"Radio", OPTION, "Gain (dBi)"}
        if others and any(port for name, port in self.antennas if name == radio):
            # The row has only the nearest port's distance, whether or not that is the alternative's own.
            raise InputError("Alternatives for a radio with several antennas cannot be read back. Use its export.")
        _add_named(own, "antenna_list_dbi", cells[OPTION], cells["Gain (dBi)"])
        for heading in (heading for heading in cells if heading in others):
            if heading in _OF_OPTION:
                _add_named(own, _OF_OPTION[heading], cells[OPTION], cells[heading])
            elif not (to := re.fullmatch(r"To (.+) \(mm\)", heading)):
                own[_OF_ANTENNA[heading]] = figure_in(cells[heading])
            elif to[1] not in dict(own.get("positions_mm") or ()):
                _add_named(own, "positions_mm", to[1], cells[heading])

    def apply(self, radio: str, entries: list[Entry]) -> Iterator[Entry]:
        """Completes the radio's entries, and gives one for each of its antennas."""
        of_radio = Values(radio_gain_dbi=None) | self.antennas[radio, ""]
        if (distances_mm := of_radio.get("option_distance_mm")) and not of_radio.get("positions_mm"):
            # With only alternatives, the radio has no row. It needs a distance, which none of them then uses.
            of_radio.setdefault("distance_mm", min(distance_mm for _, distance_mm in distances_mm))
        if radio in self.modules:
            of_radio["at_highest_gain"] = True
        for entry in entries:
            entry.values |= self.modes.get((radio, entry.mode)) or self.modes.get((radio, None), {})
            if not entry.has("antenna_port"):
                entry.values |= of_radio
        for (name, port), own in self.antennas.items():
            if name == radio and port:
                values = of_radio | own | {"antenna_port": port}
                first = entries[0]
                yield Entry(
                    first.where,
                    first.table,
                    canonical=True,
                    radio=radio,
                    names_radio=True,
                    values=values,
                    row=first.row,
                )


def is_declared_header(line: Line) -> bool:
    """A radio may itself be named "Radio"."""
    if line.cells[0] != "Radio" or any(map(notation.is_numeric, line.filled)):
        return False
    return line.cells[-1].endswith(")") or line.cells[-1] in _OF_MODE


def figure_in(text: str) -> Decimal:
    return notation.figures(text, Style("", ".", certain=True))[0].value


def _take_of_mode(values: Values, name: _ModeName, text: str) -> None:
    if name == "mimo":
        values["mimo"] = notation.mimo(text)
    elif name == "cellular_band":
        values["cellular_band"] = str(text)
    else:
        values[name] = figure_in(text)


def _add_named(values: Values, field_name: ListName, name: str, text: str) -> None:
    values[field_name] = NamedFigures((*(values.get(field_name) or ()), (name, figure_in(text))))
