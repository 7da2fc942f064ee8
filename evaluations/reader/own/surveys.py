"""Our exhibit's surveys, back to coils and the figures that stand beside their readings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from ...notation import is_empty
from ...rules.inputs import Coil, Derived, InputError, Printed, Reading
from ..grid import Grid, Line, Spot, TableError
from ..surveys.found import PrintedField, Surveyed
from ..surveys.traits import Shown
from .declared import CONSTANTS, figure_in

FIELDS = "Measured fields"
_SURVEY = "Survey of "
_FIGURES_OF_COIL = {
    "Output power (W)": "coil_power_w",
    "Separation (mm)": "distance_mm",
    "Probe size (mm)": "probe_size_mm",
}
_TEXTS_OF_COIL = {"Probe": "probe", "Calibrated": "probe_calibrated", "Uncertainty": "uncertainty"}
_TEXTS_OF_READING = {"Position": "probe_position", "Load": "load"}
_FIGURES_OF_READING = {
    "Probe distance (mm)": "probe_distance_mm",
    "f (MHz)": "frequency_mhz",
    "E (V/m)": "e_v_m",
    "B (µT)": "b_ut",
    "H (dBµA/m)": "h_dbua_m",
    "H (A/m)": "h_a_m",
}
_PRINTED = {
    "E limit (V/m)": ("E", Shown.LIMIT, "v/m"),
    "H limit (A/m)": ("H", Shown.LIMIT, "a/m"),
    "E / limit (%)": ("E", Shown.PERCENT, "%"),
    "H / limit (%)": ("H", Shown.PERCENT, "%"),
    # Only where it was converted from another unit.
    "H (A/m)": ("H", Shown.MAXIMUM, "a/m"),
}
_AFTER_READINGS = re.compile("► marks |Each limit is |A level L |Highest sums$|The six conditions |No readings ")
_CONTACT = {"It touches": "yes", "It does not touch": "no"}
_NO_VALUE = ("not given", "none")


def surveys_in(grid: Grid, section: list[Line], opening: str, shown: int | None) -> Surveyed:
    """`opening` is the text of the exhibit's first page, which counts the readings. A short form has `shown`."""
    starts = [at for at, line in enumerate(section) if line.text.startswith(_SURVEY) and len(set(line.filled)) == 1]
    readers = [_Survey(grid, section[start:end]) for start, end in pairwise([*starts, len(section)])]
    coils = tuple(reader.coil() for reader in readers)
    count = sum(len(coil.readings) for coil in coils)
    if found := re.search(r"^Coils (.*?)\s\(([\d,]+)\sreadings?\)$", opening, re.M | re.S):
        names = "; ".join(coil.name for coil in coils)
        stated = shown or int(found[2].replace(",", ""))
        if (names, count) != (found[1].replace("\n", " "), stated):
            raise TableError(f"This exhibit speaks of {stated} readings, and has {count}. Is a page missing?")
    printed = tuple(figure for reader in readers for figure in reader.printed())
    return Surveyed(coils, printed=printed, spots=frozenset(spot for reader in readers for spot in reader.spots))


@dataclass
class _Survey:
    grid: Grid
    lines: list[Line]
    # The cells that give its inputs.
    spots: list[Spot] = field(default_factory=list)
    # By its heading and its cell, the readings that a derived figure speaks of.
    _beside: dict[tuple[str, str, Spot, str], list[int]] = field(default_factory=dict)

    @property
    def _name(self) -> str:
        return self.lines[0].filled[0].removeprefix(_SURVEY)

    def coil(self) -> Coil:
        try:
            return Coil(self._name, tuple(self._readings()), **self._set_up())
        except (InputError, KeyError, TypeError, ValueError) as error:
            why = error if isinstance(error, InputError) else "Its tables are not as we print them."
            raise TableError(f"{self.grid.where(self.lines[0])}, the survey of {self._name}: {why}") from None

    def printed(self) -> Iterator[PrintedField]:
        for (heading, text, spot, where), indexes in self._beside.items():
            measured, shown, unit = _PRINTED[heading]
            what = Derived.LIMIT if shown is Shown.LIMIT else Derived.RESULT
            printed = Printed(what, figure_in(text), unit, f"{where}, “{heading}”", cell=spot)
            yield PrintedField(self._name, tuple(indexes), measured, shown, printed)

    def _set_up(self) -> dict[str, Any]:
        header, row = self.lines[1:3]
        cells = _given(dict(zip(header.cells, row.cells, strict=True)))
        self.spots += row.spots
        inputs: dict[str, Any] = {name: figure_in(cells[key]) for key, name in _FIGURES_OF_COIL.items() if key in cells}
        inputs |= {name: str(cells[key]) for key, name in _TEXTS_OF_COIL.items() if key in cells}
        inputs["power_transfer"] = {"Power transfer": "", "Communication only": "no"}[cells["Use"]]
        inputs["with_all_coils"] = "Other coils" in cells
        text = " ".join(line.text for line in self.lines)
        if contact := re.search("|".join(_CONTACT), text):
            inputs["client_touches"] = _CONTACT[contact[0]]
        if inquiry := re.search("The FCC has answered inquiry (.+?), so the sums alone decide", text):
            inputs["fcc_inquiry"] = inquiry[1]
        return inputs

    def _readings(self) -> Iterator[Reading]:
        headings: list[str] = []
        above: list[Line] = []
        count = 0
        for line in self.lines[3:]:
            if _AFTER_READINGS.match(line.text):
                break
            if line.cells[0] == "Position" and any(cell.endswith(")") for cell in line.cells):
                headings = line.cells
            elif headings:
                cells = {name: (cell, line) for name, cell in zip(headings, line.cells, strict=True)}
                yield self._reading(_constants(above) | cells, headings, count)
                self.spots += line.spots
                count += 1
            elif above or line.text.startswith(CONSTANTS):
                above.append(line)

    def _reading(self, cells: dict[str, tuple[str, Line]], headings: list[str], index: int) -> Reading:
        texts = _given({name: cell.removeprefix("►").strip() for name, (cell, _) in cells.items()})
        inputs: dict[str, Any] = {}
        is_converted = "B (µT)" in texts or "H (dBµA/m)" in texts
        for heading, text in texts.items():
            if heading in _PRINTED and (heading != "H (A/m)" or is_converted):
                line = cells[heading][1]
                spot = line.spot(headings.index(heading)) if heading in headings else line.spots[0]
                figure_in(text)
                self._beside.setdefault((heading, text, spot, self.grid.where(line)), []).append(index)
            elif heading in _TEXTS_OF_READING:
                inputs[_TEXTS_OF_READING[heading]] = text
            elif heading == "f (kHz)":
                inputs["frequency_mhz"] = figure_in(text).scaleb(-3)
            elif heading != "Verdict":
                inputs[_FIGURES_OF_READING[heading]] = figure_in(text)
        return Reading(**inputs)


def _given(cells: dict[str, str]) -> dict[str, str]:
    # "none" may be the name of a load.
    return {
        name: cell
        for name, cell in cells.items()
        if (name == "Load" and cell not in ("", "–")) or not (is_empty(cell) or cell in _NO_VALUE)
    }


def _constants(lines: list[Line]) -> dict[str, tuple[str, Line]]:
    text = " ".join(line.text for line in lines).removeprefix(CONSTANTS).removesuffix(".")
    pairs = (pair.partition(" = ") for pair in re.split(r"; (?=[^;=]+\) = )", text) if pair)
    return {name: (value, lines[0]) for name, _, value in pairs}
