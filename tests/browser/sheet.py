"""A device of one radio as plain text, read straight from the boxes of the page or the rows of the database."""

import re
from typing import NamedTuple

from evaluations.models import Channel

FIGURES = ("gain_dbi", "distance_mm", "extremity_distance_mm", "sar_1g_w_kg")
FIELDS = (*FIGURES, "antenna_type")
CELLS = ("mode", "label", "frequency_mhz", "antenna_port", "peak_dbm", "tune_up", "duty_percent")
_BOXES = """() => {
    const texts = (box, key) => Object.fromEntries(
        [...box.querySelectorAll(`[data-${key}]`)].map((input) => [input.dataset[key], input.value]));
    const lines = (table) => [...document.querySelectorAll(`${table} tbody tr`)].map((line) => texts(line, "name"));
    return [texts(document.querySelector("section.radio"), "field"), lines(".antennas"), lines(".sheet")];
}"""


class Fact(NamedTuple):
    """One thing that a sheet says. `part` is the same for a row or an antenna wherever it stands."""

    part: tuple
    name: str
    text: str


def number_of(antenna_name):
    """The tests' names all start like "Ant 2". A radio with no list of antennas has the first."""
    return int(re.match(r"Ant (\d+)", antenna_name or "Ant 1")[1])


class Sheet(NamedTuple):
    fields: dict
    antennas: list
    rows: list

    @property
    def facts(self):
        """Neither moving the radio's figures to its first antenna, nor repeating a mode's duty cycle, changes them."""
        facts = set()
        for name, text in self.fields.items():
            facts.add(Fact(("antenna", 1) if name in FIGURES and not self.antennas else ("radio",), name, text))
        for antenna in self.antennas:
            part = ("antenna", number_of(antenna["name"]))
            facts |= {Fact(part, name, text) for name, text in antenna.items() if text != "Ant 1"}
        for row in self.rows:
            part = ("row", row["label"], number_of(row["antenna_port"]))
            facts |= {Fact(part, name, row[name]) for name in ("mode", "frequency_mhz", "peak_dbm", "tune_up")}
            facts.add(Fact(("mode", row["mode"]), "duty_percent", row["duty_percent"]))
        return {fact for fact in facts if fact.text}

    @property
    def in_any_order(self):
        """The database keeps a mode's rows together, and its duty cycle once."""
        duties = {row["mode"]: row["duty_percent"] for row in self.rows if row["duty_percent"]}
        rows = [list((row | {"duty_percent": duties.get(row["mode"], "")}).values()) for row in self.rows]
        return self.fields, self.antennas, sorted(row for row in rows if any(row))


def tidied(text):
    return text.replace("+-", "±")


def _sheet(fields, antennas, rows):
    def texts(part, names):
        return {name: tidied(part.get(name, "")) for name in names}

    rows = [texts(row, CELLS) for row in rows]
    for row in rows:
        if row["duty_percent"] == "100":
            row["duty_percent"] = ""
    return Sheet(texts(fields, FIELDS), [texts(each, ("name", *FIGURES)) for each in antennas], rows)


def shown(page):
    return _sheet(*page.evaluate(_BOXES))


def stored_parts():
    """Each channel's key, with its part."""
    channels = Channel.objects.values_list("pk", "label", "antenna_port")
    return {key: ("row", label, number_of(port)) for key, label, port in channels}


def stored(device):
    radio = device.radios.get()
    channels = Channel.objects.filter(mode__radio=radio).select_related("mode")
    rows = [vars(each) | {"mode": each.mode.name, "duty_percent": each.mode.duty_percent} for each in channels]
    return _sheet(vars(radio), list(radio.antennas.values()), rows)
