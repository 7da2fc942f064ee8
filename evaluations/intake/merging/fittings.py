"""What lowers a radio's exposure beside its powers: reported results, losses, antenna options and its housing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from ...rules.fitting import has_option_figures
from ...rules.inputs import MOBILE_FROM_MM, NamedFigures, Radio, Row
from ...rules.inputs.radio import OPTION_FIGURES

_NO_SAR: dict[str, Any] = dict.fromkeys(("sar_1g_w_kg", "sar_10g_w_kg", "position_sar_w_kg"))
_UNFITTED: dict[str, Any] = {
    **dict.fromkeys(("cable_loss_db", "option_loss_db", "option_reduction_db")),
    "eirp_as_power": False,
    "housing": "",
}
_NOUNS = {
    "cable_loss_db": "cable loss",
    "option_loss_db": "antennas' cable losses",
    "option_reduction_db": "antennas' power reductions",
    "eirp_as_power": "EIRP in place of the power",
    "housing": "housing",
}


def without_reports(radio: Radio) -> Radio:
    """Without its reported SAR and power density."""
    antennas = tuple(replace(antenna, **_NO_SAR) for antenna in radio.antennas)
    return replace(radio, antennas=antennas, density_w_m2=None, **_NO_SAR)


def reports_of(radio: Radio) -> str:
    """Those that it has, in words."""
    has_sar = any(vars(part)[name] is not None for part in (radio, *radio.antennas) for name in _NO_SAR)
    return " and ".join([*["SAR"] * has_sar, *["power density"] * (radio.density_w_m2 is not None)])


def unfitted(radio: Radio) -> Radio:
    """As a channel that only another document gives may have it."""
    antennas = tuple(replace(antenna, cable_loss_db=None) for antenna in radio.antennas)
    return replace(without_reports(replace(radio, antennas=antennas)), **_UNFITTED)


def fittings_kept(stored: Row, new: Row) -> list[str]:
    """In words, those of the stored row that the new one does not give."""
    own, others = ({**vars(row.radio), "cable_loss_db": row.loss_db} for row in (stored, new))
    return [noun for name, noun in _NOUNS.items() if own[name] and not others[name]]


def with_values(radio: Radio, values: Mapping[str, Any]) -> Radio:
    """An option's figures go when it leaves the list."""
    fields = {**vars(radio), **values}
    return replace(radio, **{**values, **_options_in(fields["antenna_list_dbi"], fields)})


def options_overlaid(over: Mapping[str, Any], under: Mapping[str, Any]) -> dict[str, Any]:
    """The options of two sets of a radio's values. What `under` says of another antenna or distance is dropped."""
    listed = over.get("antenna_list_dbi") or under.get("antenna_list_dbi") or NamedFigures(())
    same = NamedFigures(tuple(pair for pair in under.get("antenna_list_dbi") or () if listed.get(pair[0]) == pair[1]))
    kept = _options_in(same, under)
    distance_mm, old_mm = over.get("distance_mm"), under.get("distance_mm")
    if distance_mm is not None and (old_mm is None or distance_mm < old_mm):
        kept["option_distance_mm"] = no_further_than(kept["option_distance_mm"], distance_mm)
    return {name: over.get(name) or kept[name] for name in OPTION_FIGURES}


def no_further_than(distances_mm: NamedFigures | None, most_mm: Any) -> NamedFigures | None:
    pairs = tuple(pair for pair in distances_mm or () if pair[1] <= most_mm)
    return NamedFigures(pairs) if pairs else None


def _options_in(listed: NamedFigures | None, values: Mapping[str, Any]) -> dict[str, NamedFigures | None]:
    found = {}
    for name in OPTION_FIGURES:
        pairs = tuple(pair for pair in values.get(name) or () if listed and listed.get(pair[0]) is not None)
        found[name] = NamedFigures(pairs) if pairs else None
    return found


class _Option(NamedTuple):
    """Of each figure, a higher one means a higher exposure."""

    eirp_db: float
    power_db: float
    nearness_mm: float

    def is_at_least(self, other: "_Option") -> bool:
        # From 20 cm the gain counts, so a nearer antenna may pass where it failed.
        is_alike = (-self.nearness_mm >= MOBILE_FROM_MM) == (-other.nearness_mm >= MOBILE_FROM_MM)
        return is_alike and all(own >= theirs - 1e-9 for own, theirs in zip(self, other, strict=True))


def _options_of(row: Row) -> list[_Option]:
    radio = row.radio
    nearest_mm = min(row.sides_mm.values(), default=0)
    options = []
    for name, gain_dbi in radio.antenna_list_dbi or ():
        loss_db, reduction_db, distance_mm = (
            vars(radio)[field].get(name) if vars(radio)[field] else None for field in OPTION_FIGURES
        )
        power_db = -float(reduction_db or 0)
        net_dbi = float(gain_dbi - (row.loss_db if loss_db is None else loss_db))
        options.append(
            _Option(net_dbi + power_db, power_db, -float(nearest_mm if distance_mm is None else distance_mm))
        )
    if row.channel.gain_dbi is not None or not options:
        options.append(_Option(float((row.channel.gain_dbi or 0) - row.loss_db), 0, -float(nearest_mm)))
    return options


def has_worse_options(one: Row, other: Row) -> bool:
    """Whether, for each antenna that `other` may have, `one` may have one that gives as high an exposure."""
    if not has_option_figures(one.radio) and not has_option_figures(other.radio):
        return True
    own = _options_of(one)
    return all(any(option.is_at_least(theirs) for option in own) for theirs in _options_of(other))
