"""What must be said of a document's supplements: those that no channel took, and the channels that they leave out."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ...notation import name_key
from ...reader.assembly import noun_of
from ...reader.grid import Spot
from ...reader.ledger import Fate, Question
from ...reader.places import place_of_cells
from ...reader.supplement import MEASURED, TOGETHER, About, Supplement
from ...rules.inputs import Basis, Exposure, Group, Row
from ...rules.inputs.marks import mark_of, markets_in
from ...rules.inputs.units import from_db, to_db
from ...rules.results import Finding, Severity
from ..appraisal import Appraisal
from ..merging.conditions import emission_of
from ..trial import Trial, times
from .laying import Laid
from .offers import INPUTS, Offers, severity
from .options import worse_antennas
from .traits import TECHNOLOGY, traits_of
from .whole import Whole

_MOST_NAMED = 4
_ROUNDING_DB = 0.051
_REMEDY = "Add its channels, or set this aside."


@dataclass
class Leftovers:
    offers: Offers
    laid: Laid
    whole: Whole
    # Of the whole device.
    trial: Trial
    # The FCC ID that the documents with channels give.
    reported_id: str
    questions: list[Question] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    dismissed: list[str] = field(default_factory=list)

    def added_to(self, appraisal: Appraisal) -> Appraisal:
        self._gather()
        asked = {spot: Fate.UNREAD for question in self.questions for spot in question.spots}
        return replace(
            appraisal,
            questions=[*appraisal.questions, *dict.fromkeys(self.questions)],
            findings=[*appraisal.findings, *self.findings],
            dismissed=[*appraisal.dismissed, *self.dismissed],
            fates=appraisal.fates | asked,
        )

    def _gather(self) -> None:
        self._account_for_each()
        for supplement, why in worse_antennas(self.offers, self.trial.rows):
            self._ask(supplement, why)
        for offer, radio in self.laid.partial:
            if offer.document is self.offers.document:
                self._say_partial(offer.supplement, radio)
        for offers, supplement, why in self.whole.doubtful:
            if offers is self.offers:
                self._ask(supplement, why)
        self._check_fcc_id()
        self._check_open_pairs()
        for name in ("tune_up", "gain_dbi"):
            self._check_siblings(name)

    def _account_for_each(self) -> None:
        taken = set(self.offers.chosen.values())
        for index, supplement in enumerate(self.offers.supplements):
            if supplement.name == MEASURED:
                self._check_measured(index, supplement)
            elif supplement.name == "antenna_type":
                if all(radio.antenna_type != supplement.value for radio in self.trial.device.radios):
                    self._dismiss(supplement, "no radio takes this antenna type")
            elif supplement.name in INPUTS:
                self._account_for(index, supplement, is_taken=index in taken)
                if supplement.name == "tune_up" and supplement.value.around_measured:
                    self._check_tolerance(index, supplement)

    def _ask(self, supplement: Supplement, why: str) -> None:
        self._ask_at(supplement.spots, supplement.place, supplement.text, why)

    def _ask_at(self, spots: tuple[Spot, ...], where: str, text: str, why: str) -> None:
        reading = self.offers.document.reading
        if reading.ledger.fates.get(spots[0]) is not Fate.SET_ASIDE:
            place = place_of_cells(reading.grids[spots[0].grid], spots)
            self.questions.append(Question(where, text, why, place, spots))

    def _ask_of_the_document(self, why: str) -> None:
        """At its first cell that gives nothing, so that no figure is lost if that is set aside."""
        reading = self.offers.document.reading
        giving = {spot for supplement in reading.supplements for spot in supplement.spots}
        cells = [(grid, line, spot) for grid in reading.grids for line in grid.lines for spot in line.spots]
        grid, line, spot = next((cell for cell in cells if cell[2] not in giving), cells[0])
        self._ask_at((spot,), grid.where(line), line.text, why)

    def _dismiss(self, supplement: Supplement, reason: str) -> None:
        self.dismissed.append(f"{supplement.place}: “{supplement.text}” was left out, since {reason}.")

    def _rows(self, index: int) -> list[Row]:
        places = {slot.place for slot in self.offers.fitted[index]}
        return [row for row in self.trial.rows if row.place in places]

    def _account_for(self, index: int, supplement: Supplement, *, is_taken: bool) -> None:
        about = supplement.about
        noun = noun_of(supplement.name)
        fitted = self.offers.fitted[index]
        named = " ".join(filter(None, (about.radio, about.mode, about.channel, about.antenna)))
        subject = f"This {noun}, for {named}," if named else f"This {noun}"
        is_of_a_radio = about.radio or TECHNOLOGY in traits_of(f"{about.mode} {about.context}")
        is_of_another_band = bool(about.bands_mhz) and not self.offers.fitter.fits(
            About(bands_mhz=about.bands_mhz), by_band=True
        )
        is_spare = self.offers.is_data_sheet or (is_of_another_band and not is_of_a_radio)
        if index in self.offers.unlike:
            self._ask(supplement, f"{subject} is not of the same kind of power as its channels, and was not used.")
        elif not fitted and not is_of_a_radio and self._is_no_nearer_than_the_coils(supplement):
            self._dismiss(supplement, "each coil is evaluated at this separation or nearer")
        elif not fitted and not (supplement.name == "gain_dbi" and is_spare):
            self._ask(supplement, f"{subject} fits no channel of the job, so it was not evaluated. {_REMEDY}")
        elif not fitted:
            self._dismiss(supplement, "the device has no channel that it is for")
        elif supplement.name == "tune_up" and (lacking := self.offers.fitter.lacking(about, list(fitted))):
            self._ask(supplement, f"{subject} is also for {lacking[0]}, which has no channel in the job. {_REMEDY}")
        elif is_taken and (others := self._markets_without(index, supplement)):
            why = f"{subject} is only for {about.markets}, and its channels are evaluated for {others} too."
            self._ask(supplement, f"{why} Give each market its own rows, or set this aside.")
        elif not is_taken:
            self._account_for_passed_over(index, supplement, subject)
        elif supplement.name == "tune_up":
            self._check_basis(index, supplement)
        elif supplement.name == "extremity_distance_mm" and supplement.is_doubtful:
            self._check_body(index, supplement)

    def _markets_without(self, index: int, supplement: Supplement) -> str:
        """Those in which one of its channels is evaluated, and for which the document gives no such figure."""
        lacking: set[str] = set()
        supplements = self.offers.supplements
        for slot in self.offers.fitted[index] if supplement.about.markets else ():
            rivals = (supplements[at] for at, fitted in self.offers.fitted.items() if slot in fitted)
            given = (markets_in(rival.about.markets) for rival in rivals if rival.name == supplement.name)
            lacking |= markets_in(self.offers.fitter.rows[slot.place].channel.markets).difference(*given)
        return mark_of(lacking & {assessment.rules.market.key for assessment in self.trial.assessments})

    def _is_no_nearer_than_the_coils(self, supplement: Supplement) -> bool:
        if supplement.name != "distance_mm" or self.trial.rows:
            return False
        claimed_mm = [coil.distance_mm for coil in self.trial.device.coils]
        return bool(claimed_mm) and all(each is not None and each <= supplement.value for each in claimed_mm)

    def _account_for_passed_over(self, index: int, supplement: Supplement, subject: str) -> None:
        name = INPUTS[supplement.name]
        rows = self.offers.fitter.rows
        rivals = [
            severity(name, self.offers.supplements[self.offers.chosen[name, slot]].value, rows[slot.place])
            - severity(name, supplement.value, rows[slot.place])
            for slot in self.offers.fitted[index]
        ]
        is_tolerance = name == "tune_up" and supplement.value.around_measured
        by_band = (other.value for other in self.offers.supplements if other.name == name and other.about.bands_mhz)
        sums_up = name == "gain_dbi" and not supplement.about.bands_mhz and supplement.value in by_band
        sums_up = sums_up or (name == "tune_up" and self._is_the_ports_total(index, supplement))
        if max(rivals) < -1e-9 and not is_tolerance and not sums_up:
            self._ask(
                supplement, f"{subject} gives a higher exposure than those that its channels took, and was not used."
            )
        else:
            self._dismiss(supplement, "another figure of the document holds for its channels, and is no lower")

    def _is_the_ports_total(self, index: int, supplement: Supplement) -> bool:
        totals_mw: dict[object, float] = defaultdict(float)
        for row in self._rows(index):
            totals_mw[emission_of(row)] += row.channel.level_mw or 0
        top_mw = supplement.value.top_mw(None) or 0
        return not supplement.about.antenna and top_mw <= min(totals_mw.values()) * from_db(_ROUNDING_DB)

    def _check_tolerance(self, index: int, supplement: Supplement) -> None:
        """The tune-ups that hold in its place may be targets, or have a narrower one."""
        short_db = {}
        for slot in self.offers.fitted[index]:
            offer = self.laid.standing.get(("tune_up", slot))
            own = offer.supplement.value if offer else None
            if offer and own and own.min_dbm is None and (own.plus_db is not None or offer.supplement.is_doubtful):
                short_db[slot.place] = max(float(supplement.value.plus_db - (own.plus_db or 0)), 0)
        worse = self.trial.changed(lambda row: times(row.channel, from_db(short_db.get(row.place, 0))))
        if any(short_db.values()) and self.trial.turns(worse):
            why = "The tune-ups may not include this, and with it the device would not pass. Set it aside if they do."
            self._ask(supplement, why)

    def _say_partial(self, supplement: Supplement, radio: str) -> None:
        why = f"This {noun_of(supplement.name)} is for only some channels of {radio}, which share one with the others"
        self._ask(supplement, f"{why}. It was not used: enter it by hand, and set this aside.")

    def _check_basis(self, index: int, supplement: Supplement) -> None:
        """A tune-up that does not say is usually conducted."""
        if supplement.basis or supplement.value.around_measured:
            return
        rows = [row for row in self._rows(index) if row.basis is not Basis.CONDUCTED and (row.gain_dbi or 0) > 0]
        if rows and self.trial.turns(self.trial.raised(rows, max(float(row.gain_dbi or 0) for row in rows))):
            why = "Its channels' powers are radiated, and it was taken to be so too. If it is conducted, add the gain."
            self._ask_of_the_document(f"{supplement.place}, “{supplement.text}”: {why}")

    def _check_body(self, index: int, supplement: Supplement) -> None:
        device = self.trial.device
        bare = {row.radio.name for row in self._rows(index) if Exposure.BODY not in row.radio.distances_mm}
        radios = (
            replace(radio, distance_mm=supplement.value) if radio.name in bare else radio for radio in device.radios
        )
        if bare and self.trial.turns(replace(device, radios=tuple(radios))):
            why = "Nothing gives a distance from the head and body, where this one would not pass."
            self._ask_of_the_document(f"{supplement.place}: {why} Set this aside if only the limbs come close.")

    def _check_measured(self, index: int, supplement: Supplement) -> None:
        levels_dbm = [row.channel.measured_dbm for row in self._rows(index) if row.channel.measured_dbm is not None]
        excess_db = float(supplement.value) - max(levels_dbm, default=-1000)
        is_changed = excess_db < -_ROUNDING_DB and self.offers.document.reading.is_own_form
        if not self.offers.fitted[index]:
            self._ask(supplement, f"This measured power fits no channel of the job. {_REMEDY}")
        elif excess_db > _ROUNDING_DB or is_changed:
            own = f"{max(levels_dbm):.2f} dBm" if levels_dbm else "none"
            self._ask(supplement, f"The highest that was measured on these channels is {own}. This was not used.")

    def _check_fcc_id(self) -> None:
        reading = self.offers.document.reading
        own = self.trial.device.fcc_id or self.reported_id
        if not own or not reading.fcc_ids or name_key(own) in map(name_key, reading.fcc_ids):
            return
        lines = ((grid, line) for grid in reading.grids for line in grid.lines)
        found = [(grid, line) for grid, line in lines if reading.fcc_ids[0] in line.text.upper()]
        if found and not re.search("contain|modul", found[0][1].text, re.I):
            grid, line = found[0]
            why = f"The job's FCC ID is {own}, so the document may be another's. Set this aside if it applies."
            self._ask_at(tuple(line.spots), grid.where(line), line.text, why)

    def _check_open_pairs(self) -> None:
        pairs = self.whole.open_pairs
        if not pairs or not any(supplement.name == TOGETHER for supplement in self.offers.supplements):
            return
        device = self.trial.device
        said = f"Nothing says whether {' and '.join(sorted(pairs[0]))} transmit together, so they were not summed."
        everything = replace(device, groups=(Group(tuple(member.name for member in device.members)),))
        if self.trial.turns(everything):
            self._ask_of_the_document(f"{said} Say which radios do, or set this aside if they never do.")
        else:
            self.findings.append(Finding("left-out", Severity.WARNING, said))

    def _check_siblings(self, name: str) -> None:
        """Channels that lack what the document gives to others."""
        given = {slot.place for own, slot in self.offers.chosen if own == name}
        if name == "gain_dbi":
            radios = {place.radio for place in given}
            lacking = [row for row in self.trial.rows if row.place.radio in radios and _lacks_gain(row)]
        else:
            lacking = [row for row in self.trial.rows if given and row.channel.tune_up is None]
        is_unused = name == "gain_dbi" and self.offers.is_data_sheet and not given
        if is_unused:
            said = "None of its gains is for a frequency or a radio of this device, so none was used."
            self.findings.append(Finding("left-out", Severity.WARNING, said))
        if not lacking:
            return
        said = f"It gives no {noun_of(name)} for {_named(lacking)}."
        margin_db = max(_margins_db([row for row in self.trial.rows if row.place in given]), default=0)
        if name == "tune_up" and self.trial.turns(self.trial.raised(lacking, margin_db)):
            why = f"{said} With the margin that the others have over their measured power, the device would not pass."
            self._ask_of_the_document(why)
        else:
            self.findings.append(Finding("left-out", Severity.WARNING, said))


def _lacks_gain(row: Row) -> bool:
    return row.gain_dbi is None and all(antenna.gain_dbi is None for antenna in row.radio.antennas)


def _margins_db(rows: Sequence[Row]) -> Iterator[float]:
    for row in rows:
        if row.channel.level_mw and row.channel.measured_dbm is not None:
            yield to_db(row.channel.level_mw) - row.channel.measured_dbm


def _named(rows: Sequence[Row]) -> str:
    by_mode: dict[str, list[Row]] = {}
    for row in rows:
        by_mode.setdefault(f"{row.radio.name} {row.mode.name}".strip(), []).append(row)
    names = [
        name if len(own) == len(own[0].mode.channels) else f"{name} at {', '.join(_frequencies(own))} MHz"
        for name, own in by_mode.items()
    ]
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return "; ".join(names[:_MOST_NAMED]) + more


def _frequencies(rows: Sequence[Row]) -> list[str]:
    return list(dict.fromkeys(f"{row.channel.frequency_mhz:f}" for row in rows))[:_MOST_NAMED]
