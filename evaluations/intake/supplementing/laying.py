"""Lay the documents' supplements over the channels. A blank is filled, and a figure that differs is a dispute."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from ...reader.assembly.tune_ups import allows
from ...reader.document_kinds import DocumentKind
from ...reader.loci import Locus
from ...rules.inputs import Basis, Device, Place, Radio, Row
from ...rules.inputs.paths import Input, Located, located_rows
from ..combining import Combined
from ..disputes import STORED, Claim, Clash, Dispute, disputes_of
from ..merging.conditions import is_stronger, outgrows_its_reports
from ..merging.fittings import fittings_kept, reports_of, unfitted, without_reports
from ..sources import Found, sources_in
from ..trial import Trial
from .fitting import Fitter, Slot
from .offers import Offer, Offers, severity
from .writing import current, written

_Key = tuple[str, Slot]
_SAME_GAIN_DB = 0.005
# A maximum in mW is rounded.
_SAME_POWER = 0.005
_ALWAYS_ON = Decimal(100)
_LOWERS = re.compile(r"(?:cable|feeder) loss|power (?:reduction|back-?off)", re.IGNORECASE)


@dataclass
class Laid:
    radios: list[Radio]
    offers: list[Offers] = field(default_factory=list)
    disputes: list[Dispute] = field(default_factory=list)
    # The offers whose value a slot has now, a declaration's first.
    standing: dict[_Key, Offer] = field(default_factory=dict)
    # Those that cover only a part of the antenna or the mode that would have to take them, each with its radio.
    partial: list[tuple[Offer, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def sources(self, device: Device) -> dict[str, Found]:
        rows = {located.row.place: located for located in located_rows(device)} if self.standing else {}
        sources: dict[str, Found] = {}
        for (_, slot), offer in self.standing.items():
            if found := _input_of(rows[slot.place], slot.port, offer.supplement.name, offer.supplement.value):
                sources.setdefault(found.path, Found(offer.document, offer.locus))
        return sources


def _input_of(located: Located, port: str, name: str, value: object) -> Input | None:
    parts = tuple(pair for pair in located.parts if ".antennas." not in pair[0] or pair[1].name == port)
    return located._replace(parts=parts).first(name, value=value)


def lay(combined: Combined, settled: Mapping[str, str], trial_of: Callable[[Sequence[Radio]], Trial]) -> Laid:
    documents = [landed.document for landed in combined.landed if landed.document.reading.supplements]
    if not documents:
        return Laid(combined.radios)
    fitter = Fitter(combined.radios)
    documents.sort(key=lambda document: (document.kind is not DocumentKind.DECLARATION, document.name))
    offers = [Offers(document, fitter) for document in documents]
    layer = _Layer(combined, fitter, Laid([], offers))
    laid = layer.lay(settled)
    if not layer.unsure:
        return laid
    trial = trial_of(written(laid.radios, dict.fromkeys(layer.unsure, _ALWAYS_ON)))
    deciding = {layer.part(*key) for key in layer.unsure if trial.fails(key[1].place)}
    return _Layer(combined, fitter, Laid([], offers), deciding).lay(settled)


@dataclass
class _Layer:
    combined: Combined
    fitter: Fitter
    laid: Laid
    # The modes that do not pass without their duty cycle, once that has been tried.
    deciding: set[object] | None = None
    # The duty cycles that may be wrong for their channels. A stored power may be averaged over time already.
    unsure: list[_Key] = field(default_factory=list)

    @cached_property
    def _located(self) -> dict[object, Located]:
        return {located.row.place: located for located in located_rows(Device(tuple(self.combined.radios)))}

    @cached_property
    def _sources(self) -> dict[str, Found]:
        return sources_in(Device(tuple(self.combined.radios)), self.combined.landed)

    def lay(self, settled: Mapping[str, str]) -> Laid:
        offered: dict[_Key, list[Offer]] = defaultdict(list)
        for offers in self.laid.offers:
            for key, offer in self._for_whole_parts(offers.offers()).items():
                offered[key].append(offer)
        self.unsure = [key for key, offers in offered.items() if self._is_unsure(key, offers)]
        unsure = set(self.unsure)
        claims = {key: list(self._claims(key, offers, is_unsure=key in unsure)) for key, offers in offered.items()}
        disputed = [key for key, own in claims.items() if self._disagree(key, own)]
        self.laid.disputes, chosen = disputes_of([self._clash(key, claims[key]) for key in disputed], settled)
        decided = {disputed[index]: claim for index, claim in chosen.items()}
        values = {}
        for key, own in claims.items():
            old = current(key[0], self._row(key), key[1].port)
            value = (decided.get(key) or self._worst(key, own)).value if own else old
            if value != old:
                values[key] = value
            if agreeing := [offer for offer in offered[key] if offer.supplement.value == value]:
                self.laid.standing[key] = agreeing[0]
        self.laid.radios = written(self.combined.radios, values)
        self._drop_outgrown_reports(values)
        self._note_losses_left_out()
        self.laid.notes = list(dict.fromkeys(self.laid.notes))
        return self.laid

    def _drop_outgrown_reports(self, values: Mapping[_Key, Any]) -> None:
        """A tune-up that only fills a blank is what a reported result was scaled to."""
        rows = {row.place: row for at, radio in enumerate(self.laid.radios) for row in radio.rows(at)}
        replaced = (key for key in values if current(key[0], self._row(key), key[1].port) is not None)
        for key in replaced:
            at = key[1].place.radio
            old, new = self._row(key), rows[key[1].place]
            if at is not None and outgrows_its_reports(old, new):
                self.laid.radios[at] = without_reports(self.laid.radios[at])
                self.laid.notes.append(
                    f"The {reports_of(old.radio)} of {old.radio.name} is for less power or a greater distance than it "
                    "has now, so it was dropped."
                )
            if is_stronger(new, old) and (kept := fittings_kept(new, new._replace(radio=unfitted(new.radio)))):
                self.laid.notes.append(
                    f"The power or gain of {old.radio.name} has risen, and it keeps its {', '.join(kept)}. "
                    "Check that this still holds."
                )

    def _note_losses_left_out(self) -> None:
        for document in {offer.document.name: offer.document for offer in self._standing_gains()}.values():
            cells = (cell for grid in document.reading.grids for line in grid.lines for cell in line.cells)
            if any(_LOWERS.match(cell) for cell in cells):
                self.laid.notes.append(
                    f"No cable loss or power reduction was taken from “{document.name}”, since another document gives "
                    "the channels. Enter them in the editor, or put the antennas' table in that document."
                )

    def _standing_gains(self) -> Iterator[Offer]:
        return (offer for (name, _), offer in self.laid.standing.items() if name == "gain_dbi")

    @cached_property
    def _stored(self) -> set[Place]:
        return set(self.combined.stored)

    def _is_unsure(self, key: _Key, offers: Sequence[Offer]) -> bool:
        if key[0] != "duty_percent" or self._row(key).mode.duty_percent < _ALWAYS_ON:
            return False
        return key[1].place in self._stored or all(offer.supplement.is_doubtful for offer in offers)

    def _row(self, key: _Key) -> Row:
        return self.fitter.rows[key[1].place]

    def part(self, name: str, slot: Slot) -> object:
        """What holds the input: its slots can have only one value."""
        if name == "duty_percent":
            return name, slot.place.radio, id(self.fitter.rows[slot.place].mode)
        if name == "tune_up":
            return name, slot.place
        return (name, slot) if name == "gain_dbi" else (name, slot.place.radio, slot.port)

    def _for_whole_parts(self, offers: Mapping[_Key, Offer]) -> dict[_Key, Offer]:
        """The worst of a part's offers holds for all of its slots. A part that is covered only in part takes none."""
        parts: dict[object, list[_Key]] = defaultdict(list)
        for name in dict.fromkeys(name for name, _ in offers):
            for slot in self.fitter.slots:
                parts[self.part(name, slot)].append((name, slot))
        whole: dict[_Key, Offer] = {}
        for keys in parts.values():
            given = [key for key in keys if key in offers]
            if not given:
                continue
            worst = offers[max(given, key=lambda key: severity(key[0], offers[key].supplement.value, self._row(key)))]
            if len(given) == len(keys) or keys[0][0] == "antenna_type":
                whole |= dict.fromkeys(keys, worst)
            else:
                self.laid.partial.append((worst, self._row(keys[0]).radio.name))
        return whole

    def _claims(self, key: _Key, offers: Sequence[Offer], *, is_unsure: bool) -> Iterator[Claim]:
        name = key[0]
        row = self._row(key)
        decides = is_unsure and self.part(*key) in (self.deciding or ())
        if is_unsure and not decides and all(offer.supplement.is_doubtful for offer in offers):
            self.laid.notes.append(
                f"The duty cycle of {offers[0].supplement.value} % in “{offers[0].document.name}” may not always hold, "
                f"and {row.radio.name} passes without it. It was not used."
            )
            return
        old = self._claim_of_the_channel(key, decides=decides)
        is_own = old is not None and any(offer.document.name == old.document for offer in offers)
        strong = [offer for offer in offers if not offer.is_weak]
        usable = strong or ([] if old else offers)
        if name == "antenna_type":
            # It is no figure, and has many spellings. Only a customer corrects it.
            usable = [offer for offer in usable if not old or offer.document.reading.is_own_form][:1]
            old = None if usable else old
        if old and not is_own:
            yield old
        for offer in offers:
            value = offer.supplement.value
            if offer not in usable:
                self._note_passed_over(key, offer)
            elif not (name == "tune_up" and value.around_measured and _needs_no_tolerance(row, value, usable)):
                yield Claim(offer.document.name, offer.locus, value)
            if offer.is_weak and offer in usable and name == "gain_dbi":
                self.laid.notes.append(
                    f"{row.radio.name} has no gain of its own, and takes that of “{offer.document.name}”, which does "
                    "not name it."
                )

    def _note_passed_over(self, key: _Key, offer: Offer) -> None:
        if key[0] == "gain_dbi":
            self.laid.notes.append(
                f"“{offer.document.name}” is for another radio's antenna, so {self._row(key).radio.name} does not take "
                "its gain."
            )

    def _claim_of_the_channel(self, key: _Key, *, decides: bool) -> Claim | None:
        name, slot = key
        value = current(name, self._row(key), slot.port)
        if value is None:
            return None
        located = self._located[slot.place]
        found = _input_of(located, slot.port, name, value) or located.first("positions_mm", "antenna_list_dbi")
        if source := self._sources.get(found.path if found else ""):
            return Claim(source.document.name, source.locus, value)
        named = self.combined.source_names.get((located.row.radio.name, located.row.mode.name))
        if name == "duty_percent" and value == _ALWAYS_ON and not decides and not (named and named.powers):
            # Nobody has said so.
            return None
        givers = [landed.document.name for landed in self.combined.landed if slot.place in landed.places.values()]
        return Claim(givers[0] if givers and slot.place not in self._stored else STORED, Locus(), value, found)

    def _disagree(self, key: _Key, claims: Sequence[Claim]) -> bool:
        return any(not _agree(key[0], claims[0].value, claim.value, self._row(key)) for claim in claims[1:])

    def _worst(self, key: _Key, claims: Sequence[Claim]) -> Claim:
        name = key[0]
        row = self._row(key)
        # The conducted power is worked back from a radiated one, and is the higher for a lower gain.
        sign = -1 if name == "gain_dbi" and row.basis is not Basis.CONDUCTED else 1
        declared = {
            offers.document.name for offers in self.laid.offers if offers.document.kind is DocumentKind.DECLARATION
        }
        return max(
            claims, key=lambda claim: (round(sign * severity(name, claim.value, row), 9), claim.document in declared)
        )

    def _clash(self, key: _Key, claims: Sequence[Claim]) -> Clash:
        row = self._row(key)
        radio = f"{row.radio.name}, {key[1].port}" if key[1].port else row.radio.name
        name = radio if key[0].endswith("distance_mm") else row.name
        return Clash(key[0], row.radio.name, name, tuple(claims))


def _needs_no_tolerance(row: Row, tolerance: Any, offers: Sequence[Offer]) -> bool:
    tune_ups = [row.channel.tune_up, *(offer.supplement.value for offer in offers)]
    has_room = any(own and not own.around_measured and allows(own, tolerance) for own in tune_ups)
    return row.channel.measured_dbm is None or has_room


def _agree(name: str, one: Any, other: Any, row: Row) -> bool:
    if name == "tune_up":
        slack = _SAME_POWER if one.max_mw or other.max_mw else 1e-9
        return math.isclose(severity(name, one, row), severity(name, other, row), rel_tol=slack)
    if name == "gain_dbi":
        return bool(abs(one - other) <= _SAME_GAIN_DB)
    if type(one) is not type(other):
        # One distance, and a list by position.
        return severity(name, one, row) == severity(name, other, row)
    return bool(one == other)
