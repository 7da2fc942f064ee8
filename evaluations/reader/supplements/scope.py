"""Which channels a cell is about, by the names in its row or column and by what stands above its table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import technologies_in
from ..headings import Heading, Meaning
from ..headings.market_words import mark_in, mark_of_heading
from ..supplement import About
from .bands import Band, bands_in
from .labels import PORT, names_channels


class Key(NamedTuple):
    """A cell that says which channels its row or its column is about."""

    heading: Heading
    text: str


@dataclass
class Scope:
    is_data_sheet: bool = False
    # Our own form has no captions, and its names are the device's, whatever they look like.
    is_form: bool = False
    caption: str = ""
    # Those that a data sheet has named last.
    bands: tuple[Band, ...] = ()

    def about(self, keys: Sequence[Key], heading: str = "") -> About:
        def named(*meanings: Meaning) -> str:
            return " ".join(key.text for key in keys if key.heading.meaning in meanings and key.text)

        radio = named(Meaning.RADIO)
        mode = named(Meaning.MODE, Meaning.DETAIL)
        antenna = named(Meaning.ANTENNA, Meaning.PORT)
        # An antenna may be named after its radio.
        of_radio = antenna if not self.is_form and (technologies_in(antenna) or bands_in(antenna)) else ""
        qualifier = " ".join(filter(names_channels, (named(Meaning.IGNORED), heading, of_radio)))
        own = f"{radio} {mode} {qualifier}"
        caption = "" if _contradicts(self.caption, own) else self.caption
        stated = tuple(band for key in keys for band in self._bands_of(key))
        implied = bands_in(own, as_points=self.is_data_sheet) or self.bands or bands_in(caption)
        port = re.search(PORT, fold(qualifier))
        channel = re.search(r"\bch(?:annel)? ?\d+", fold(qualifier))
        return About(
            radio=radio,
            mode=mode,
            channel=named(Meaning.CHANNEL) or (channel[0] if channel else ""),
            antenna=("" if of_radio else antenna) or (port[0] if port else ""),
            bands_mhz=stated or (() if self.is_form else implied),
            context=f"{qualifier} {caption}".strip(),
            markets=mark_in(named(Meaning.OWN)) or ("" if self.is_form else mark_of_heading(heading)),
        )

    def _bands_of(self, key: Key) -> Iterator[Band]:
        if key.heading.meaning is Meaning.FREQUENCY:
            yield from bands_in(key.text, key.heading.unit, as_points=self.is_data_sheet)


def _contradicts(caption: str, own: str) -> bool:
    """Whether a row is of another technology than the caption above it, or of one that has no such band."""
    named = set(technologies_in(own))
    if named and technologies_in(caption):
        return named.isdisjoint(technologies_in(caption))
    middles_mhz = [float(low + high) / 2 for low, high in bands_in(caption)]
    return bool(named and middles_mhz) and not any(one.could_send("", mhz) for one in named for mhz in middles_mhz)
