"""Whether a file says in so many words that two bands are on the air together: LTE and NR, or two of Wi-Fi."""

import re
from collections.abc import Sequence

from ...notation import fold
from ...rules.inputs import transmitters_of
from ...rules.inputs.technology import CELLULAR
from ...rules.inputs.uplinks import NR_SIDE, names_two_uplinks
from ..grid import Grid
from . import Entry

_WIFI_BAND = r"(?<![\d.,])(2[.,]4|5|6)(?:[.,]\d)? ?g(?:hz)?(?![a-z])"
_AT_ONCE = r"simultaneous|same time|concurrent|together|co-?locat|\bdbdc\b|g(?:hz)?(?: \w+)? ?\+"


def says_wifi_bands_add(text: str) -> bool:
    folded = fold(text)
    is_denied = re.search(r"\b(?:not|never|no|cannot|unable)\b|n't", folded)
    return bool(re.search(_AT_ONCE, folded)) and len(set(re.findall(_WIFI_BAND, folded))) > 1 and not is_denied


def settle_uplinks(entries: list[Entry], grids: Sequence[Grid], notes: list[str]) -> None:
    if all(each.canonical and each.radio for each in entries):
        return
    channels = [(f"{each.radio} {each.names}".strip(), float(each.frequency_mhz or 0)) for each in entries]
    sides = {CELLULAR.name, NR_SIDE} & set(transmitters_of("", channels, two_uplinks=True))
    if not sides:
        return
    where = _where_named(grids)
    if where and len(sides) > 1:
        notes.append(f"{where}: the file has LTE and NR transmit at once (EN-DC), so they are separate radios.")
        for entry in entries:
            entry.two_uplinks = True
    elif where:
        notes.append(
            f"{where}: the file names EN-DC, and its rows do not give LTE and NR apart. Each power was taken as all "
            "that is sent at once. If it is one uplink's, give the other its own radio."
        )
    elif len(sides) > 1:
        notes.append("Nothing in the file has LTE and NR transmit at once. If they do, each must be a radio.")


def _where_named(grids: Sequence[Grid]) -> str:
    for grid in (each for each in grids if not each.hidden):
        if names_two_uplinks(fold(grid.sheet)):
            return f"Sheet “{grid.sheet}”"
        for line in grid.lines:
            if names_two_uplinks(fold(line.text)):
                return grid.where(line)
    return ""
