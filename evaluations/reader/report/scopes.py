"""Which channels a stated gain or power is for, by the words beside it."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...rules.inputs import technologies_in
from ...rules.inputs.bands import bands_named
from ..headings.report_figures import spans_in
from .level import Level, is_near
from .modes import traits_of, uplinks_named

_RANGES_MHZ = {"2.4": (2400, 2500), "5": (4900, 5925), "6": (5925, 7125)}
# A band may be named by its channels' centres, or by its edges.
_MARGIN = Decimal("0.005")


def scoped(text: str, figures: Sequence[re.Match[str]]) -> Iterator[tuple[re.Match[str], str]]:
    """Each figure with its words: those before it, or those after it in "2 dBi for 2.4 GHz, 3 dBi for 5 GHz"."""
    edges = [0, *(edge for figure in figures for edge in figure.span()), len(text)]
    between = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    is_named_after = _names_any(between[-1]) and bool(re.match(r"\)? ?(?:for\b|at\b|in\b|on\b|[@(])", between[-1]))
    scope = ""
    for index, figure in enumerate(figures):
        own = between[index + 1] if is_named_after else between[index]
        # In "5 GHz: Ant 1: 2 dBi, Ant 2: 3 dBi" the band goes with both.
        if _names_any(own) or is_named_after:
            scope = own
            yield figure, f"{own} {'directional' * ('directional' in between[index])}"
        else:
            yield figure, f"{scope.replace('directional', '')} {own}"


def covers(scope: str, level: Level) -> bool | None:
    """None if the words name no technology and no band."""
    mhz = level.frequency_mhz
    if not _names_any(scope) or mhz is None:
        return None
    given, own = traits_of(scope), traits_of(level.mode)
    if spans := list(spans_in(scope)):
        is_in_band = any(
            is_near(mhz, low) if low == high else low * (1 - _MARGIN) <= mhz <= high * (1 + _MARGIN)
            for low, high, _ in spans
        )
    elif "range" in given and not re.search(r"5g ?nr", scope):
        is_in_band = any(_RANGES_MHZ[name][0] <= mhz <= _RANGES_MHZ[name][1] for name in given["range"])
        # "BT and 5 GHz WLAN": the band goes with the technology that has several.
        is_in_band = is_in_band or (len(given.get("technology", ())) > 1 and mhz < _RANGES_MHZ["2.4"][1])
    elif "band" not in own and (uplinks := uplinks_named(scope)):
        is_in_band = any(low * (1 - _MARGIN) <= mhz <= high * (1 + _MARGIN) for low, high in uplinks)
    else:
        is_in_band = "band" not in given or "band" not in own or bool(given["band"] & own["band"])
    if "technology" in given and "technology" in own:
        return is_in_band and bool(given["technology"] & own["technology"])
    could_send = [technology.could_send(level.mode, float(mhz)) for technology in technologies_in(scope)]
    return is_in_band and (not could_send or any(could_send))


def in_part_named(scope: str, level: Level) -> bool | None:
    """None unless the words name parts of the 5 GHz band, as "5.2G" and "U-NII-3" do."""
    bands = bands_named(scope) if "range" in traits_of(scope) and not any(spans_in(scope)) else ()
    if not bands or level.frequency_mhz is None or not all(band.name.startswith("U-NII") for band in bands):
        return None
    return any(band.low_mhz <= level.frequency_mhz <= band.high_mhz for band in bands)


def _names_any(text: str) -> bool:
    return bool(traits_of(text).keys() - {"width"}) or any(spans_in(text))
