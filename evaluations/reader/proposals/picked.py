"""The channel that a person picked from a document's sentences, with the results that they print for it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import Basis, Derived, InputError, Printed, technologies_in
from ..assembly import Entry
from ..assembly.values import Values
from ..choices import Picked
from ..grid import Grid, Line
from ..layout import Kind, Statement
from .bands import at_edges
from .frequencies import spans_given
from .mentions import power_text

_N = r"\d+(?:[.,]\d+)?"
_FIELD = r"mw/cm\^?2|w/m\^?2|v/m"
_COMPARED = re.compile(
    rf"(?:=|\bis|:) ?(?P<result>{_N}) ?(?P<unit>{_FIELD})?,? ?(?:[<≤>≥]=?|(?:which is )?(?:less|lower) than) ?"
    rf"(?P<limit>{_N})(?![\d.,]* ?(?:db|[mu]?w\b(?!/)|[cm]m|[kmg]hz))"
)
_DENSITY = re.compile(rf"(?:=|\bis|:) ?(?P<result>{_N}) ?(?P<unit>{_FIELD})")
_MOST_RESULTS = 20


def errors_in(picked: Picked) -> dict[str, str]:
    errors = {}
    for name in picked._fields:
        try:
            spans_given(picked.frequency) if name == "frequency" else _values(name, picked)
        except InputError as error:
            errors[name] = str(error)
    return errors


def note_on(picked: Picked) -> str:
    units = {"power": "", "tolerance": " dB", "frequency": " MHz", "gain": " dBi", "distance": " mm"}
    parts = [
        f"{name} {text}{'' if text[-1].isalpha() else units[name]}" for name, text in picked._asdict().items() if text
    ]
    return f"The file has no channel table. One channel was put together on importing: {', '.join(parts)}."


def entries_of(
    picked: Picked, grids: Sequence[Grid], lines: Sequence[Line], statements: Sequence[Statement]
) -> list[Entry]:
    """One for each of its frequencies. `picked` must have no errors."""
    values = _power(picked.power) | _values("tolerance", picked) | _values("gain", picked) | _values("distance", picked)
    powers = [each for each in statements if each.kind is Kind.POWER and power_text(each) == picked.power]
    if powers and "peak_dbm" in values and "tune_up" not in values and re.search("tune|toleran", powers[0].clause):
        del values["peak_dbm"]
        values["tune_up"] = notation.tune_up(_figure_and_basis(picked.power)[0], Style(mark="."))
    used = powers + [
        each
        for each in statements
        for kind, name in ((Kind.GAIN, "gain_dbi"), (Kind.DISTANCE, "distance_mm"))
        if each.kind is kind and each.value == values.get(name)
    ]
    line = powers[0].passage.line if powers else None
    entry = Entry(grids[line.grid].where(line) if line else "The channel", 0, canonical=False, values=values)
    entry.radio, entry.tables = _radio(powers, lines), frozenset([0])
    entry.spots = [spot for each in used for spot in each.passage.spots]
    entry.printed = [each for line in lines for each in _results(line, grids[line.grid])][:_MOST_RESULTS]
    return at_edges(entry, spans_given(picked.frequency))


def _values(name: str, picked: Picked) -> Values:
    text = getattr(picked, name)
    if name == "power":
        return _power(text)
    if not text:
        return {}
    if name == "gain":
        return {"gain_dbi": notation.quantity("gain_dbi", text, Style("dbi"))}
    if name == "distance":
        return {"distance_mm": notation.quantity("distance_mm", text, Style("mm"))}
    if re.search("[±~+]", fold(picked.power).lstrip("+")):
        raise InputError("The power has its tolerance already. Leave this empty.")
    tolerance = notation.tune_up(text if re.match(r"±|\+.*/", fold(text)) else f"±{text.lstrip('+')}", Style("dbm"))
    return {"tune_up": tolerance}


def _figure_and_basis(text: str) -> tuple[str, Basis]:
    named = re.fullmatch(r"(.*?) ?\(?(conducted|eirp|erp)\)?", fold(text))
    return (named[1], Basis(named[2])) if named else (fold(text), Basis.CONDUCTED)


def _power(text: str) -> Values:
    figure, basis = _figure_and_basis(text)
    if "dbuv" in figure:
        if not (at := re.fullmatch(r"(.+?) ?(?:@|at) ?(.+)", figure)):
            raise InputError("Say at what distance it was measured: 95.2 dBµV/m at 3 m.")
        return {
            "field_dbuv_m": notation.quantity("field_dbuv_m", at[1], Style()),
            "field_distance_m": notation.quantity("field_distance_m", at[2], Style("m")),
        }
    if not re.search(r"db[mw]|\d ?[mu]?w\b", figure):
        raise InputError("Give a power with its unit, such as 9.2 dBm, 8.3 mW or 10 dBm EIRP.")
    if re.search("[±~+]", figure.lstrip("+")):
        return {"tune_up": notation.tune_up(figure, Style("dbm")), "power_basis": basis}
    return {"peak_dbm": notation.quantity("peak_dbm", figure, Style()), "power_basis": basis}


def _radio(powers: Sequence[Statement], lines: Sequence[Line]) -> str:
    """The technology named beside the power, or else the only one in the document."""
    texts = [each.clause for each in powers[:1]] + [" ".join(line.text[:300] for line in lines[:300])]
    return next((named[0].name for named in map(technologies_in, texts) if len(named) == 1), "")


def _results(line: Line, grid: Grid) -> Iterator[Printed]:
    text = fold(line.text[:2000])
    found = list(_COMPARED.finditer(text))
    found = found or [each for each in _DENSITY.finditer(text) if not re.search("limit|level", text[: each.start()])]
    for match in found:
        unit = (match["unit"] or "").replace("^", "")
        for name, what in (("result", Derived.RESULT), ("limit", Derived.LIMIT)):
            if figure := match.groupdict().get(name):
                index = next((at for at, cell in enumerate(line.cells) if figure in fold(cell)), 0)
                with suppress(InputError):
                    value = notation.number(figure, Style(mark="," if "," in figure else "."))
                    yield Printed(what, value, unit, grid.where(line), cell=line.spot(index))
