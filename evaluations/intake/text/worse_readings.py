"""For each doubt, the device as it would be if the document meant the worse thing."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ...notation import fold
from ...reader.choices import describe
from ...reader.columns import Column
from ...reader.headings import Meaning, words
from ...reader.layout import Passage
from ...reader.ledger import Answer
from ...reader.read import Reading
from ...rules.chargers import with_power_transfer
from ...rules.inputs import (
    FLOOR_MM,
    MOBILE_FROM_MM,
    Basis,
    Channel,
    Derived,
    Device,
    Group,
    Mode,
    Place,
    Population,
    Radio,
    Row,
    TuneUp,
    technologies_in,
)
from ...rules.inputs.band_names import band_of, bands_listed, uplink_mhz
from ...rules.inputs.technology import CELLULAR, Technology
from ...rules.inputs.units import DIPOLE_GAIN_DBI, to_db
from ...rules.inputs.uplinks import names_two_uplinks
from ..trial import PIECE, Trial

# What is taken where the document gives no figure. Each is at the high end of what is usual.
_ANTENNAS = 4
_PEAK_OVER_AVERAGE_GAIN_DB = 4
_TOLERANCE_DB = 2
_WIDTH_MHZ = 80
_UNLISTED_POWER = TuneUp(max_dbm=Decimal(27))
_UNLISTED_GAIN_DBI = Decimal(3)
_UPLINK_OVER_DOWNLINK = Decimal("0.8")
# Exhibits list only their worst channel, so a row in a neighbouring band will do.
_NEIGHBOURING = 0.15
_WIDEST_BAND = 1.25
_FAR_OVER_DB = 60


class Said(NamedTuple):
    term: str
    sentence: str
    passage: Passage


class Worse(NamedTuple):
    device: Device
    why: str
    answers: tuple[Answer, ...] = ()
    # The table and the column that the answers are for.
    column: tuple[int, Column] | None = None


@dataclass
class Reread:
    reading: Reading
    trial: Trial
    # Where each of the file's channels stands in the device.
    places: dict[Place, Place]

    def columns(self, *meanings: Meaning) -> list[tuple[int, Column]]:
        tables = enumerate(columns for _, columns in self.reading.tables)
        return [(at, column) for at, columns in tables for column in columns.inputs(*meanings) if not column.chosen]

    def rows_of(self, columns: list[tuple[int, Column]]) -> list[Row]:
        tables = {at for at, _ in columns}
        places = {self.places[place] for place, origin in self.reading.origins.items() if origin.tables & tables}
        return [row for row in self.trial.rows if row.place in places]

    def with_radios(self, rows: list[Row], change: Callable[[Radio], Radio]) -> Device:
        names = {row.radio.name for row in rows}
        radios = (change(radio) if radio.name in names else radio for radio in self.trial.device.radios)
        return replace(self.trial.device, radios=tuple(radios))

    @cached_property
    def antenna_count(self) -> int:
        text = fold(" ".join(passage.text for passage in self.reading.passages))
        counts = re.findall(
            r"\b([2-9]|[1-6]\d) ?(?:[x×] ?\d\b|t\d[rs]|tx\b|carrier|chain|antenna|element|module)", text
        )
        return max(map(int, counts), default=_ANTENNAS)

    @cached_property
    def single_rows(self) -> list[Row]:
        return [row for row in self.trial.rows if not row.radio.antennas]


def radiated(reread: Reread, said: Said) -> Worse | None:
    checked = {
        printed.cell[0] for _, printed in reread.reading.printed if printed.what is Derived.EIRP and printed.cell
    }
    named = {at for at, column in reread.columns(*words.POWERS) if column.heading.basis}
    columns = [(at, column) for at, column in reread.columns(*words.POWERS) if at not in named]
    stated = {name for name, mode in reread.reading.stated if mode is None}
    rows = [row for row in reread.rows_of(columns) if row.basis is Basis.CONDUCTED and row.radio.name not in stated]
    if any(column.suspect for _, column in columns):
        return None
    if not rows or checked or re.search(r"e\.?i?\.?r\.?p\.?(?: \(\w+\))? ?=", said.sentence):
        return None
    basis = Basis.EIRP if re.search(r"i\.?r|isotrop", said.term) else Basis.ERP
    device = reread.with_radios(
        rows, lambda radio: replace(radio, power_basis=basis, gain_dbi=radio.gain_dbi or Decimal(0))
    )
    headings = [replace(columns[-1][1].heading, basis=kind) for kind in (Basis.EIRP, Basis.ERP, None)]
    answers = tuple(Answer(describe(heading), "column", describe(heading)) for heading in headings)
    return Worse(device, "The powers were taken as conducted. Are they radiated, as EIRP or ERP?", answers, columns[-1])


def _in_another_unit(reread: Reread, unit: str, more_db: Callable[[float], float], is_explicit: bool) -> Worse | None:
    columns = [pair for pair in reread.columns(Meaning.GAIN) if pair[1].heading.unit != unit]
    columns = [pair for pair in columns if is_explicit or not pair[1].heading.says("<dbi>|<numeric>|<dbd>|gain_dbi")]
    rows = [row for row in reread.rows_of(columns) if row.gain_dbi is not None and row.basis is Basis.CONDUCTED]
    if not rows:
        return None
    device = reread.trial.with_gains(rows, more_db)
    headings = [replace(columns[0][1].heading, unit=name) for name in (unit, "dbi")]
    answers = tuple(Answer(describe(heading), "column", describe(heading)) for heading in headings)
    why = f"The gains were taken to be in dBi. Are they {'over a dipole, in dBd' if unit == 'dbd' else 'numeric'}?"
    return Worse(device, why, answers, columns[0])


def over_a_dipole(reread: Reread, said: Said) -> Worse | None:
    is_explicit = (
        bool(re.search(r"relative|referenc|\bover\b|in dbd|^dbd$", said.sentence)) and "=" not in said.sentence
    )
    return _in_another_unit(reread, "dbd", lambda gain: gain + DIPOLE_GAIN_DBI, is_explicit=is_explicit)


def numeric_gain(reread: Reread, said: Said) -> Worse | None:
    return _in_another_unit(reread, "numeric", lambda gain: to_db(gain) if gain > 0 else gain, is_explicit=False)


def peak_gain(reread: Reread, said: Said) -> Worse | None:
    if re.search(r"peak|max", said.sentence) or any(
        c.heading.says("peak|max") for _, c in reread.columns(Meaning.GAIN)
    ):
        return None
    device = reread.trial.with_gains(reread.trial.rows, lambda gain: gain + _PEAK_OVER_AVERAGE_GAIN_DB)
    return Worse(device, "Exposure goes by an antenna's peak gain, which is above its average. Give the peak.")


def several(reread: Reread, said: Said) -> Worse | None:
    is_loose = re.match(r"(?:each|every)\b(?!.*(?:chain|carrier|element))", said.term)
    if is_loose and not re.search(r"power|value|level|figure|gain|output|\bdbm|\bmw|watt|listed|table", said.sentence):
        return None
    if re.search("gain|增益|gewinn", said.sentence) and "power" not in said.sentence:
        return array_gain(reread, said)
    columns = reread.columns(*words.POWERS)
    if not reread.single_rows or any(column.heading.says(words.SAYS_TOTAL) for _, column in columns):
        return None
    why = "The powers were taken as all that is sent. If they are per antenna, carrier or module, give their total."
    return Worse(reread.trial.raised(reread.single_rows, to_db(reread.antenna_count)), why)


def array_gain(reread: Reread, said: Said) -> Worse | None:
    rows = [row for row in reread.single_rows if row.mode.directional_gain_dbi is None]
    columns = reread.columns(Meaning.GAIN)
    if not rows or any(column.heading.says(words.SAYS_DIRECTIONAL) for _, column in columns):
        return None
    why = "The gain was taken as that of the whole array. If it is one antenna's, give the directional gain."
    return Worse(reread.trial.with_gains(rows, lambda gain: gain + to_db(reread.antenna_count)), why)


def in_dbw(reread: Reread, said: Said) -> Worse | None:
    if "=" in said.sentence or any(column.heading.unit == "dbw" for _, column in reread.columns(*words.POWERS)):
        return None
    why = "The powers were not taken to be in dBW. If they are, say so in their heading."
    return Worse(reread.trial.raised(reread.trial.rows, to_db(1000)), why)


def per_bandwidth(reread: Reread, said: Said) -> Worse | None:
    if re.search("density|psd", said.sentence) or any(c.heading.per_mhz for _, c in reread.columns(*words.POWERS)):
        return None
    why = "The powers were taken as totals. If they are levels per bandwidth, say so in their heading."
    return Worse(reread.trial.raised(reread.trial.rows, to_db(_WIDTH_MHZ)), why)


def no_duty_cycle(reread: Reread, said: Said) -> Worse | None:
    columns = reread.columns(Meaning.DUTY)
    is_supplied = any(supplement.name == "duty_percent" for supplement in reread.reading.supplements)
    rows = [
        row for row in (reread.trial.rows if is_supplied else reread.rows_of(columns)) if row.mode.duty_percent < 100
    ]
    # A sentence that only gives the duty cycle, or works with it, is judged by its figure.
    gives_it = (said.term == "duty" or "=" in said.sentence) and re.search(r"\d ?%|log ?\(", said.sentence)
    is_of_the_test = re.search(r"was (?:set|configured|programmed) to|test mode", said.sentence)
    if not rows or is_of_the_test or (gives_it and not re.search("includ|alread|appl", said.sentence)):
        return None

    def always_on(radio: Radio) -> Radio:
        return replace(radio, modes=tuple(replace(mode, duty_percent=Decimal(100)) for mode in radio.modes))

    why = "The duty cycle was applied. It must not be if the powers are averaged already, or if the radio can stay on."
    if not columns:
        return Worse(reread.with_radios(rows, always_on), why)
    answers = (Answer("Apply no duty cycle", "column", Meaning.IGNORED),)
    return Worse(reread.with_radios(rows, always_on), why, answers, columns[0])


def tolerance(reread: Reread, said: Said) -> Worse | None:
    tune_ups = ((row, row.channel.tune_up) for row in reread.trial.rows)
    rows = [row for row, tune_up in tune_ups if tune_up is None or tune_up.is_bare_maximum]
    why = "The powers were taken as maxima. If their tolerance is still to be added, put it in the table."
    return Worse(reread.trial.raised(rows, _TOLERANCE_DB), why) if rows else None


def together(reread: Reread, said: Said) -> Worse | None:
    device = reread.trial.device
    is_a_title = re.fullmatch(r"[\W\d]*simultaneous(?: \w+){0,3}\W*", said.sentence) and " and " not in said.sentence
    if is_a_title or re.search(
        r"(?:with|sold|used?|packed) together|together with (?:the|its|an?) (?!\w*(?:band|radio))", said.sentence
    ):
        return None
    if said.term == "nsa" and not names_two_uplinks(said.sentence):
        return None
    # A sentence that names two technologies speaks of those, and not of the bands of one.
    is_of_bands = len(technologies_in(said.sentence)) < 2 or re.search(r"bands|-band|aggregat|en-?dc", said.sentence)
    pieces = {radio.name: _bands_of(radio) if is_of_bands else [radio] for radio in device.radios}
    radios = tuple(piece for own in pieces.values() for piece in own)
    is_said_apart = device.never_together and len(device.members) > 1
    if len(radios) == len(device.radios) and not is_said_apart:
        return None
    members = {name: [piece.name for piece in own] for name, own in pieces.items()}
    members |= {coil.name: [coil.name] for coil in device.coils}
    beside = [group.radios for group in device.groups] or [tuple(members)]
    groups = [*([piece for name in names for piece in members[name]] for names in beside), *members.values()]
    summed = tuple(Group(tuple(names)) for names in groups if names[1:])
    worse = Device(radios, population=device.population, groups=summed, coils=device.coils)
    if is_said_apart:
        return Worse(worse, "The radios are declared never to transmit together, and the text may say that they do.")
    answers = (Answer("They transmit together", "bands_together", "yes"),)
    return Worse(
        worse, "A radio's bands were taken to be on the air one at a time. Do they transmit together?", answers
    )


def _bands_of(radio: Radio) -> list[Radio]:
    modes: dict[str, dict[str, Mode]] = {}
    for row in radio.rows():
        of_band = modes.setdefault(band_of(row.mode.name, float(row.channel.frequency_mhz)), {})
        mode = of_band.get(row.mode.name, replace(row.mode, channels=()))
        of_band[row.mode.name] = replace(mode, channels=(*mode.channels, row.channel))
    if len(modes) < 2:
        return [radio]
    return [
        replace(radio, name=f"{radio.name}{PIECE}{at}", modes=tuple(own.values()))
        for at, own in enumerate(modes.values())
    ]


def _is_cellular(row: Row) -> bool:
    return bool(row.mode.cellular_band) or CELLULAR in technologies_in(f"{row.radio.name} {row.mode.name}")


def cellular_band(reread: Reread, said: Said) -> Worse | None:
    rows = [row for row in reread.trial.rows if _is_cellular(row) or fold(row.mode.name) == said.sentence]
    rows = [row for row in rows if CELLULAR.could_send(row.mode.name, float(row.channel.frequency_mhz))]
    frequencies_mhz = {float(row.channel.frequency_mhz) for row in reread.trial.device.rows()}
    uplinks = {number: uplink_mhz(number) for number in bands_listed(said.sentence)}
    lacking = [n for n, (low, high) in uplinks.items() if not any(low <= mhz <= high for mhz in frequencies_mhz)]
    if not rows or not lacking:
        return None
    number = min(lacking, key=uplink_mhz)
    low_mhz, high_mhz = uplinks[number]
    named = {row.place for row in rows if number in bands_listed(row.mode.name)} or {row.place for row in rows}
    moved = Decimal(str(low_mhz))
    device = reread.trial.changed(
        lambda row: replace(row.channel, frequency_mhz=moved) if row.place in named else row.channel
    )
    return Worse(device, f"Band {number} has no row in its uplink, {low_mhz:g} to {high_mhz:g} MHz. Give it one.")


def uplink(reread: Reread, said: Said) -> Worse | None:
    columns = [
        pair
        for pair in reread.columns(Meaning.FREQUENCY)
        if not said.passage.is_name or pair[1].text == said.passage.text
    ]
    places = {row.place for row in reread.rows_of(columns) if _is_cellular(row) and not row.mode.cellular_band}
    if not places or not re.search("freq|hz|channel|[频頻]", said.sentence):
        return None

    def lowered(row: Row) -> Channel:
        return (
            replace(row.channel, frequency_mhz=row.channel.frequency_mhz * _UPLINK_OVER_DOWNLINK)
            if row.place in places
            else row.channel
        )

    return Worse(reread.trial.changed(lowered), "A downlink is what the radio receives. Give the uplink's frequencies.")


def radio_with_no_row(reread: Reread, said: Said) -> Worse | None:
    device = reread.trial.device
    rows = list(device.rows())
    if re.search(
        r"\brx\b|receiv|downlink|passive|gps|gnss|glonass|analy[sz]er|tester|calibrat|limit|§|\bkdb\b", said.sentence
    ):
        return None
    if named := technologies_in(said.term):
        frequency_mhz = named[0].bands_mhz[0][0]
        has_row = any(_may_be_of(row, named[0]) for row in rows)
    else:
        edges_mhz = [float(figure) * (1000 if "ghz" in said.term else 1) for figure in re.findall(r"[\d.]+", said.term)]
        frequency_mhz = (edges_mhz[0] + edges_mhz[-1]) / 2
        is_a_band = 0 < edges_mhz[0] <= edges_mhz[-1] <= edges_mhz[0] * _WIDEST_BAND
        has_row = not is_a_band or any(
            abs(float(row.channel.frequency_mhz) / frequency_mhz - 1)
            < _NEIGHBOURING * (1 + (frequency_mhz == 5000) / 3)
            for row in rows
        )
    if has_row:
        return None
    nearest_mm = min((mm for radio in device.radios for mm in radio.distances_mm.values()), default=Decimal(FLOOR_MM))
    channel = Channel(Decimal(str(frequency_mhz)), tune_up=_UNLISTED_POWER)
    gain_dbi = max([_UNLISTED_GAIN_DBI, *(row.gain_dbi for row in rows if row.gain_dbi is not None)])
    added = Radio(f"{PIECE}unlisted", (Mode("", (channel,)),), gain_dbi=gain_dbi, distance_mm=nearest_mm)
    worse = Device((*device.radios, added), population=device.population)
    return Worse(
        worse, "The text names this radio or band, and it has no row in the tables. Give it one if it transmits."
    )


def _may_be_of(row: Row, technology: Technology) -> bool:
    own = technologies_in(row.mode.name) or technologies_in(row.radio.name)
    alike = {"NFC", "RFID"} if technology.name in ("NFC", "RFID") else {technology.name}
    if own:
        return any(known.name in alike for known in own)
    return technology.could_send(row.mode.name, float(row.channel.frequency_mhz))


def _is_kept_off(radio: Radio, from_mm: float) -> bool:
    """Whether the radio, or one of its antenna options, is evaluated at least so far from people."""
    options_mm = (distance_mm for _, distance_mm in radio.option_distance_mm or ())
    return max([min(radio.distances_mm.values(), default=0), *options_mm]) >= from_mm


def touching(reread: Reread, said: Said, from_mm: float = FLOOR_MM + 1) -> Worse | None:
    # A sentence that gives a distance is judged by that.
    if re.search(r"\d ?(?:[cm]m|inch)", said.sentence):
        return None
    rows = [row for row in reread.trial.rows if _is_kept_off(row.radio, from_mm)]
    if not rows:
        return None

    def at_the_floor(radio: Radio) -> Radio:
        antennas = tuple(replace(antenna, distance_mm=None, positions_mm=None) for antenna in radio.antennas)
        return replace(
            radio, distance_mm=Decimal(FLOOR_MM), positions_mm=None, antennas=antennas, option_distance_mm=None
        )

    return Worse(
        reread.with_radios(rows, at_the_floor), "The device may touch the body, and a greater distance is evaluated."
    )


def portable(reread: Reread, said: Said) -> Worse | None:
    found = touching(reread, said, MOBILE_FROM_MM)
    why = f"The device may be used within {MOBILE_FROM_MM / 10:g} cm of people, and is evaluated further off."
    return found and found._replace(why=why)


def failing(reread: Reread, said: Said) -> Worse | None:
    """The document's own result is a fail."""
    if figure := re.match(r"[\d.]+", said.term):
        is_of_limbs = re.search("10[- ]?g|extremit|limb", said.sentence)
        limit = 1 if "kg" not in said.term else 4 if is_of_limbs else 1.6
        if reread.trial.device.population is Population.OCCUPATIONAL:
            limit *= 5
        is_a_limit = float(figure[0]).is_integer() or re.search(r"limit\D*$", said.sentence.partition(said.term)[0])
        if float(figure[0]) <= limit or is_a_limit:
            return None
    why = "By the document's own word the device may fail, and its inputs pass. Find what they lack, or set this aside."
    return Worse(reread.trial.raised(reread.trial.rows, _FAR_OVER_DB), why)


def charger(reread: Reread, said: Said) -> Worse | None:
    device = reread.with_radios(reread.trial.rows, lambda radio: with_power_transfer(radio, "yes"))
    if device == reread.trial.device:
        return None
    return Worse(
        device, "If the radio is a wireless charger, its fields must be measured. Set this aside if it is not."
    )
