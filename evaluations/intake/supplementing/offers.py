"""What one document offers each channel: of its supplements that fit, the most exact, and of those the worst."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from ...reader.document_kinds import DocumentKind
from ...reader.loci import Loci, Locus
from ...reader.supplement import MEASURED, About, Supplement
from ...rules.inputs import Row
from ...rules.inputs.named import NamedFigures
from ..answers import Document
from .fitting import Fit, Fitter, Slot
from .traits import TECHNOLOGY, traits_of

# The inputs that channels take. Distances by position stand in for the one distance.
INPUTS = {
    **{name: name for name in ("tune_up", "gain_dbi", "antenna_type", "duty_percent")},
    **{name: name for name in ("distance_mm", "extremity_distance_mm")},
    "positions_mm": "distance_mm",
}
_OF_A_MODE = ("tune_up", "duty_percent", MEASURED)


class Offer(NamedTuple):
    document: Document
    supplement: Supplement
    locus: Locus
    # From the data sheet of an antenna that is sold for another of the device's radios.
    is_weak: bool = False


def severity(name: str, value: Any, row: Row) -> float:
    """Higher for the value that gives the higher exposure."""
    if name == "tune_up":
        return value.top_mw(row.channel.measured_dbm) or 0.0
    if isinstance(value, NamedFigures):
        return -float(min(distance_mm for _, distance_mm in value))
    if name.endswith("distance_mm"):
        return -float(value)
    return 0.0 if isinstance(value, str) else float(value)


@dataclass
class Offers:
    document: Document
    fitter: Fitter
    # The slots that each supplement fits, by its index.
    fitted: dict[int, dict[Slot, Fit]] = field(default_factory=dict)
    # Tune-ups that are of another kind of power than their channels.
    unlike: set[int] = field(default_factory=set)

    @property
    def supplements(self) -> Sequence[Supplement]:
        return self.document.reading.supplements

    @property
    def is_data_sheet(self) -> bool:
        return self.document.kind is DocumentKind.DATA_SHEET

    @cached_property
    def _loci(self) -> Loci:
        return Loci(self.document.reading.grids)

    def locus(self, supplement: Supplement) -> Locus:
        return self._loci.of(supplement.spots, supplement.place)

    @cached_property
    def chosen(self) -> dict[tuple[str, Slot], int]:
        """The index of the supplement that holds, by the input and the slot."""
        rivals: dict[tuple[str, Slot], list[tuple[int, Fit]]] = defaultdict(list)
        for index, supplement in enumerate(self.supplements):
            if supplement.name in INPUTS or supplement.name == MEASURED:
                self.fitted[index] = dict(self._fits(index, supplement))
                for slot, fit in self.fitted[index].items() if supplement.name in INPUTS else ():
                    rivals[INPUTS[supplement.name], slot].append((index, fit))
        self._add_neighbours(rivals)
        return {(name, slot): self._best(name, slot, found) for (name, slot), found in rivals.items()}

    def offers(self) -> dict[tuple[str, Slot], Offer]:
        loci = {index: self.locus(self.supplements[index]) for index in set(self.chosen.values())}
        return {
            (name, slot): Offer(self.document, self.supplements[index], loci[index], self._is_weak(index, slot))
            for (name, slot), index in self.chosen.items()
        }

    def _about(self, supplement: Supplement) -> About:
        about = supplement.about
        if self.is_data_sheet and about.bands_mhz:
            # An antenna has its gain at a frequency, whatever it is sold for.
            return About(antenna=about.antenna, bands_mhz=about.bands_mhz, markets=about.markets)
        return about

    def _fits(self, index: int, supplement: Supplement) -> dict[Slot, Fit]:
        about = self._about(supplement)
        is_form = self.document.reading.is_own_form
        by_band = supplement.name in ("gain_dbi", "antenna_type") and not is_form
        fits = self.fitter.fits(about, by_band=by_band and not (about.mode and about.channel), is_exact=is_form)
        if is_form and not about.mode and supplement.name in _OF_A_MODE:
            # The form's row for a mode that has no name.
            fits = {slot: fit for slot, fit in fits.items() if not self.fitter.rows[slot.place].mode.name} or fits
        if supplement.name != "tune_up":
            return fits
        usable = {slot: fit for slot, fit in fits.items() if _is_of_its_kind(supplement, self.fitter.rows[slot.place])}
        if len(usable) < len(fits):
            self.unlike.add(index)
        return usable

    def _add_neighbours(self, rivals: dict[tuple[str, Slot], list[tuple[int, Fit]]]) -> None:
        if self.document.reading.is_own_form:
            return
        abouts = [self._about(found) if found.name == "gain_dbi" else About() for found in self.supplements]
        for slot in self.fitter.slots:
            if ("gain_dbi", slot) not in rivals:
                for index in self.fitter.around(slot, abouts):
                    self.fitted[index][slot] = Fit(frozenset(), is_loose=True)
                    rivals["gain_dbi", slot].append((index, self.fitted[index][slot]))

    def _best(self, name: str, slot: Slot, rivals: Sequence[tuple[int, Fit]]) -> int:
        row = self.fitter.rows[slot.place]
        if name == "tune_up":
            rivals = [rival for rival in rivals if not self.supplements[rival[0]].value.around_measured] or rivals
        if self.is_data_sheet:
            # "Up to 5 dBi" in its introduction is the best of its bands.
            rivals = [rival for rival in rivals if self.supplements[rival[0]].about.bands_mhz] or rivals
        kinds = {fit.matched for _, fit in rivals}
        exact = [index for index, fit in rivals if not any(fit.matched < other for other in kinds)]
        if self.document.reading.is_own_form and name == "gain_dbi":
            # A row that was added for a radio is another antenna that may be fitted.
            exact += [index for index, fit in rivals if "radio" in fit.matched]
        return max(
            exact,
            key=lambda index: (not self._is_weak(index, slot), severity(name, self.supplements[index].value, row)),
        )

    def _is_weak(self, index: int, slot: Slot) -> bool:
        about = self.supplements[index].about
        technologies = traits_of(f"{about.radio} {about.mode} {about.context}").get(TECHNOLOGY)
        if not self.is_data_sheet or not technologies:
            return False
        meant = replace(self._about(self.supplements[index]), context=" / ".join(sorted(technologies)))
        slots = self.fitter.fits(meant, by_band=True)
        return bool(slots) and slot not in slots


def _is_of_its_kind(tune_up: Supplement, row: Row) -> bool:
    if tune_up.value.around_measured:
        return True
    is_total = bool(row.radio.antennas) and not row.channel.antenna_port
    if (is_total and tune_up.about.antenna) or (tune_up.is_share and not row.channel.antenna_port):
        return False
    return tune_up.basis in (None, row.basis)
